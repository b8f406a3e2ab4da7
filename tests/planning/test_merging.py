import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from menusel.planning.editing import edits
from menusel.planning.merging import Decisions, merged
from menusel.planning.model.event import Dish, Event, Guest, Reply, Size
from menusel.planning.model.identities import identified
from menusel.planning.survey import survey
from menusel.reading.draft import Draft, pasted
from menusel.reading.guests.reading import GUESTS as GUEST_LIST
from menusel.reports.merges import merge_text
from tests.events import EU, offered

MENU = (
    Dish("Penne", "1", ("vegan",), ("wheat",)),
    Dish("Satay", "1", ("vegan",), ("peanuts",)),
    Dish("Stew", "1", (), ("beef", "celery")),
)


def listing(*guests, dishes=MENU):
    return identified(Event(guests=guests, dishes=dishes, answers=(EU,)))


def edited(event, table="guests", /, **changes):
    first, *others = getattr(event, table)
    return edits.with_edited_rows(event, table, (replace(first, **changes), *others))


def names(changes):
    return [change.row.name for change in changes]


def test_a_merge_says_who_is_new_changed_and_missing_with_allergies_first():
    event = listing(Guest("Ada"), Guest("Bo"), Guest("Cy"), Guest("Dee", diet="vegan"))
    newer = [
        Guest("Ada", attending="no"),
        Guest("Bo", allergies="peanuts"),
        Guest("DEE", diet="Vegan."),
        Guest("Eli"),
    ]
    merge = merged(event, "guests", newer)
    assert (names(merge.added), names(merge.changed)) == (["Eli"], ["Bo", "Ada"])
    assert ([guest.name for guest in merge.missing], names(merge.unchanged)) == (["Cy"], ["Dee"])
    assert merge_text(merge).splitlines()[2:4] == ["New allergies:", "  Bo: peanut allergy"]
    assert list(offered(merge.event)) == ["Bo", "Cy", "Dee", "Eli"]
    assert [guest.id for guest in merge.event.guests[:4]] == [guest.id for guest in event.guests]


def test_the_missing_stay_unless_the_planner_says_that_they_are_not_coming():
    event = listing(Guest("Ada"), Guest("Bo"))
    merge = merged(event, "guests", [Guest("Ada")], Decisions(gone={event.guests[1].id}))
    assert [guest.attending for guest in merge.event.guests] == ["yes", "no"]


@pytest.mark.parametrize("words", ["", "None", "vegetarian"])
def test_newer_words_never_erase_a_need(words):
    merge = merged(
        listing(Guest("Ada", diet="peanut allergy")), "guests", [Guest("Ada", diet=words)]
    )
    assert "Satay" not in offered(merge.event)["Ada"]
    assert "Penne" in offered(merge.event)["Ada"]


def test_a_need_goes_only_when_the_planner_lifts_it():
    event, newer = listing(Guest("Ada", diet="vegan")), [Guest("Ada", diet="none")]
    assert merged(event, "guests", newer).changed[0].kept == ("vegan",)
    lifted = merged(event, "guests", newer, Decisions(lifted={(event.guests[0].id, "vegan")}))
    assert "Stew" in offered(lifted.event)["Ada"]


def test_words_that_were_not_understood_stay_to_be_reviewed():
    merge = merged(
        listing(Guest("Ada", diet="see my email??")), "guests", [Guest("Ada", diet="vegan")]
    )
    assert offered(merge.event) == {"Ada": set()}


def test_hand_edits_stay_and_a_hand_added_guest_is_not_missing():
    event = edited(
        listing(Guest("Ada Marhs", table="1")), name="Ada Marsh", table="7", diet="coeliac"
    )
    event = edits.with_edited_rows(event, "guests", (*event.guests, Guest("The band")))
    merge = merged(event, "guests", [Guest("Ada Marhs", table="2", diet="vegan")])
    assert (merge.event.guests[0].name, merge.event.guests[0].table) == ("Ada Marsh", "7")
    assert offered(merge.event)["Ada Marsh"] == {"Satay"}
    assert "Table: the file says 2, but your edit stays" in merge.changed[0].details
    assert merge.missing == merge.added == []


def test_people_are_matched_by_id_or_address_before_their_names():
    twins = Guest("Sam Lee", diet="vegan", email="a@example.org"), Guest("Sam Lee", reference="T2")
    newer = [
        Guest("Sam Lee", reference="t2", table="2"),
        Guest("Lee, Sam", email="A@example.org", table="1"),
    ]
    merge = merged(listing(*twins), "guests", newer)
    assert [(g.diet, g.table) for g in merge.event.guests] == [("vegan", "1"), ("", "2")]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (Guest("Jon Smithe"), Guest("John Smithe")),
        (Guest("Ada Marsh", reference="7"), Guest("Bo Reyes", reference="7")),
        (Guest("Sam Lee", email="a@example.org"), Guest("Sam Lee", email="b@example.org")),
    ],
)
def test_an_unclear_match_is_asked_and_nobody_is_lost_meanwhile(old, new):
    event = listing(old)
    merge = merged(event, "guests", [new])
    assert (len(merge.unclear), len(merge.event.guests)) == (1, 2)
    for said, rows in ((event.guests[0].id, 1), (None, 2)):
        settled = merged(event, "guests", [new], Decisions({0: said}))
        assert (settled.unclear, len(settled.event.guests)) == ([], rows)


GUESTS = st.lists(
    st.builds(
        Guest,
        name=st.sampled_from(["Ada", "Bo", "Cy Dunn", "Cy Dunne", "Guest 1", ""]),
        count=st.just("1"),
        diet=st.sampled_from(["", "None", "vegan", "no gluten", "hmm?"]),
        allergies=st.sampled_from(["", "no", "peanuts"]),
        table=st.sampled_from(["", "1"]),
    ),
    min_size=1,
    max_size=5,
)


@settings(max_examples=150)
@given(GUESTS, GUESTS)
def test_no_merge_offers_anyone_more_and_the_same_list_changes_nothing(old, new):
    def menus(event):
        return {party.guest.id: kind.can_eat for party, kind in survey(event).guests}

    event = listing(*old)
    after = menus(merged(event, "guests", new).event)
    assert all(after[number] <= dishes for number, dishes in menus(event).items())
    assert merged(event, "guests", old).event == event


def test_a_newer_menu_keeps_hand_edits_and_tells_of_new_allergens():
    event = edited(listing(Guest("Ada", allergies="sesame")), "dishes", popularity="5", serves="2")
    newer = [replace(MENU[0], contains=("wheat", "sesame"), price="9"), MENU[1], Dish("Dal", "1")]
    merge = merged(event, "dishes", newer)
    penne = merge.event.dishes[0]
    assert (penne.popularity, penne.serves, penne.price) == ("5", "2", "9")
    assert (merge.changed[0].warnings, names(merge.added)) == (("sesame",), ["Dal"])
    assert offered(merge.event) == {"Ada": {"Satay", "Stew"}}


def test_a_withdrawn_label_goes_but_a_blank_erases_no_allergen():
    event = listing(Guest("Ada", diet="vegan"), Guest("Bo", allergies="peanuts"))
    merge = merged(event, "dishes", [MENU[0], Dish("Satay", "1"), MENU[2]])
    assert offered(merge.event) == {"Ada": {"Penne"}, "Bo": {"Penne", "Stew"}}
    assert merge.event.dishes[1].also_has == ("peanuts",)


def test_a_price_list_withdraws_nothing_and_a_new_unit_brings_its_own_figures():
    trays = Dish(
        "Dal",
        "8",
        ("vegan",),
        price="40",
        unit="half tray",
        other_sizes=(Size("full tray", "18", "70"),),
    )
    (dish,) = merged(
        listing(dishes=(trays,)), "dishes", [Dish("Dal", price="75", unit="pot")]
    ).event.dishes
    assert (dish.labels, dish.sizes) == (("vegan",), (Size("pot", "", "75"),))


def newer(event, text, **decisions):
    """A pasted list, merged as the page would."""
    draft = Draft(GUEST_LIST, pasted(text))
    draft.decide(**decisions)
    return draft.merge(event, draft.result, draft.decisions)


def read(text):
    return newer(listing(), text).event


def test_each_need_is_lifted_by_itself_and_a_blank_is_shown_but_is_no_change():
    event = read("Name,Diet\nAda,vegan and peanut allergy\nBo,vegan")
    text, ada = "Name,Diet\nAda,\nBo,vegan", event.guests[0]
    merge = newer(event, text)
    assert (merge.event, merge.changed) == (event, [])
    assert set(merge.kept) == {(ada, "vegan"), (ada, "peanut allergy")}
    assert offered(newer(event, text, lifted={(ada.id, "vegan")}).event)["Ada"] == {"Penne", "Stew"}
    assert newer(event, "Name,Table\nAda,1\nBo,2").kept == []


def test_a_file_with_no_replies_brings_nobody_back_unless_the_planner_says_so():
    event, seating = read("Name,RSVP,Allergies\nAda,No,peanuts\nBo,Yes,"), "Name,Table\nAda,1\nBo,1"
    assert list(offered(newer(event, seating).event)) == ["Bo"]
    for merge in (
        newer(event, seating, listed_are_coming=True),
        newer(event, "Name,RSVP\nAda,Yes\nBo,Yes"),
    ):
        assert list(offered(merge.event)) == ["Ada", "Bo"]
        assert merge.changed[0].warnings == ("peanut allergy",)


@pytest.mark.parametrize("known_by", ["Notes", "Ticket ID"])
def test_an_unnamed_companion_follows_their_host_and_can_gain_a_name(known_by):
    header = f"Name,Plus one,{known_by}\n"
    ada, bo = ("T1", "T2") if known_by == "Ticket ID" else ("", "")
    event = read(f"{header}Ada Lee,Yes,{ada}\nAda Leo,No,{bo}")
    merge = newer(event, f"{header}Ada Leo,Yes,{bo}\nAda Lee,Cy Dunn,{ada}")
    assert (names(merge.added), merge.missing, merge.unclear) == (["Guest of Ada Leo"], [], [])
    assert [(g.name, g.id) for g in merge.event.guests][1] == ("Cy Dunn", event.guests[1].id)
    assert len(merge.event.guests) == 4


def test_a_new_companion_is_known_again_and_their_number_can_fall_to_one():
    event = read("Name,Extra guests\nAda,0\nBo,0")
    event = newer(event, "Name,Extra guests\nAda,2\nBo,0").event
    assert [guest.name for guest in event.guests] == ["Ada", "Guest of Ada", "Bo"]
    merge = newer(event, "Name,Extra guests\nAda,1\nBo,0")
    assert (survey(merge.event).heads, merge.added) == (3, [])
    assert newer(merge.event, "Name,Extra guests\nAda,1\nBo,0").changed == []


def test_replies_merge_meal_by_meal():
    def replies(**said):
        return tuple(Reply(meal, attending) for meal, attending in said.items())

    event = listing(Guest("Ada", replies=replies(Tea="no", Lunch="yes", Dinner="yes")))
    event = edited(event, replies=replies(Tea="no", Lunch="no", Dinner="yes"))
    merge = merged(event, "guests", [Guest("Ada", replies=replies(Lunch="yes", Dinner="no"))])
    assert merge.event.guests[0].replies == replies(Tea="no", Lunch="no", Dinner="no")
    assert merge.changed[0].details == ("Dinner: not coming (was coming)",)


def test_a_menu_for_one_meal_leaves_the_others_and_shares_only_a_dish_that_is_the_same():
    event = listing(dishes=tuple(replace(dish, meals=("Lunch",)) for dish in MENU))
    dinner = [Dish("Penne", meals=("Dinner",)), Dish("Stew", "1", ("vegan",), meals=("Dinner",))]
    merge = merged(event, "dishes", dinner)
    assert (merge.missing, merge.unclear) == ([], [])
    penne, _, stew, other = merge.event.dishes
    assert (penne.meals, penne.card) == (("Lunch", "Dinner"), MENU[0].card)
    assert (stew, other.name) == (event.dishes[2], "Stew (at Dinner)")
    dropped = merged(merge.event, "dishes", dinner[1:], Decisions(gone={penne.id}))
    assert [d.meals for d in dropped.event.dishes] == [("Lunch",)] * 3 + [("Dinner",)]


def test_a_newer_list_keeps_an_intolerance_as_it_is_and_never_makes_a_dislike_of_an_allergy():
    event = listing(Guest("Ada", allergies="lactose intolerant"), Guest("Bo", allergies="celery"))
    newer = [Guest("Ada", allergies="lactose intolerance!"), Guest("Bo", allergies="I hate celery")]
    guests = survey(merged(event, "guests", newer).event).guests
    assert [kind.needs for _, kind in guests] == ["Lactose intolerance", "Celery allergy"]
