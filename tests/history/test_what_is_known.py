"""One made-up history for each way in which something that is known could be lost."""

import json

import pytest
from msgspec.structs import replace

from menusel.cli import main
from menusel.diet import questions
from menusel.diet.verdicts.bearing import is_respelling
from menusel.planning.editing import edits
from menusel.planning.merging import merged
from menusel.planning.model.event import Dish, Event, Guest, OrderLine
from menusel.planning.model.identities import identified
from menusel.planning.model.terms import Package, Slot, Terms
from menusel.planning.own_order import actions
from menusel.planning.own_order.order_status import order_status
from menusel.planning.plan import make_plan
from menusel.planning.settling import caterer_questions, ticks
from menusel.planning.settling.suitability import grid
from menusel.planning.survey import survey
from menusel.reading.dishes.reading import DISHES
from menusel.reading.draft import Draft, pasted
from menusel.reading.guests.reading import GUESTS
from menusel.reading.preview import Source
from menusel.reading.summary import counts_after
from menusel.reports import handouts
from menusel.reports.handouts.contents import Contents
from menusel.reports.words import changes
from menusel.storage import event_file
from tests.events import EU, event, from_version_2, offered, ruled

ADA = Guest("Ada", allergies="peanuts")
NOODLES = Dish("Noodles", "4", description="rice, corriander, lime")


def party(*dishes, guests=(ADA,)):
    return identified(Event(guests=guests, dishes=dishes, answers=(EU,)))


def edited(start, table, /, **fields):
    first, *others = getattr(start, table)
    return edits.with_edited_rows(start, table, (replace(first, **fields), *others))


def answered(start, prefix, *values):
    question = next(q for q in survey(start).questions if q.key.startswith(prefix))
    return edits.with_answers(start, [questions.answer(question, values)])


def ticked(start, dish="Noodles", tag="peanut allergy"):
    return ticks.ticked(start, grid(survey(start)).cell(dish, tag))


def brought_in(start, text, way, kind=DISHES, **settings):
    draft = Draft(kind, pasted(text), start.readings)
    if settings:
        draft.read_again(**settings)
    return draft.brought_in(start, draft.corrected(draft.result), way)


def placed(start, *lines):
    return actions.placed_on(actions.made_own(start, lines), "2027-05-03")


@pytest.mark.parametrize("way", ["add", "merge"])
def test_a_second_menus_legend_says_nothing_of_the_first(way):
    start = answered(party(Dish("Noodles", "4", ("N",))), "code:n", "contains nuts")
    later = brought_in(start, "Dal (N) £8\nLamb curry £9\n\nN = peanut free", way)
    assert offered(later) == {"Ada": {"Dal"}}


@pytest.mark.parametrize("way", ["merge", "replace"])
@pytest.mark.parametrize("name", ["Noodles", "Noodles (N)"])
def test_a_newer_legend_does_not_lift_what_the_planner_said_of_a_dish(way, name):
    start = party(Dish(name, "4", ("N",)))
    start = answered(start, "code:n", "contains nuts")
    later = brought_in(start, "Noodles (N) £8\nDal (N) £9\n\nN = peanut free", way)
    assert offered(later) == {"Ada": {"Dal"}}
    for given in survey(later).answers_given:
        later = edits.without_answer(later, given) if "earlier answer" in given.summary else later
    assert len(offered(later)["Ada"]) == 2


def test_each_menu_is_asked_about_by_itself_and_a_newer_edition_is_not_asked_again():
    celiac = (Guest("Cy", allergies="celery"),)
    start = party(Dish("Soup", "4", contains=("milk",)), guests=celiac)
    later = brought_in(start, "Dish,Serves,Contains\nTart,4,egg", "add")
    (question,) = survey(later).questions
    assert (offered(later)["Cy"], question.text[:22]) == ({"Soup"}, "On the menu with Tart:")
    assert offered(answered(later, "allergen-list", "us"))["Cy"] == {"Soup"}
    assert offered(answered(later, "allergen-list", "eu"))["Cy"] == {"Soup", "Tart"}
    newer = brought_in(start, "Dish,Serves,Contains\nSoup,4,milk\nTart,4,egg", "merge")
    assert offered(newer)["Cy"] == {"Soup", "Tart"}


def test_what_one_caterers_tray_feeds_says_nothing_of_anothers():
    start = answered(party(Dish("Dal", unit="tray")), "serves:", "20")
    later = brought_in(start, "Dish,Unit\nPie,tray", "add")
    assert [question.dishes for question in survey(later).rows.dishes.unsized] == [("Pie",)]
    menu = survey(answered(later, "serves:", "6")).rows.menu
    assert [item.offers[0].serves for item in menu] == [20, 6]


@pytest.mark.parametrize(
    ("own", "result"),
    [
        ("rice, coriander, lime", "rice, coriander, lime, crushed peanuts"),
        ("Mild. rice, corriander, lime", "Mild. rice, corriander, lime, crushed peanuts"),
        ("Our favourite", "Our favourite. rice, corriander, lime, crushed peanuts"),
    ],
)
def test_a_newer_description_is_seen_under_a_hand_edit(own, result):
    start = ticked(edited(party(NOODLES), "dishes", description=own))
    assert merged(start, "dishes", [NOODLES]).event == start
    newer = replace(NOODLES, description=f"{NOODLES.description}, crushed peanuts")
    merge = merged(start, "dishes", [newer])
    assert (merge.event.dishes[0].description, offered(merge.event)) == (result, {"Ada": set()})
    assert merge.changed[0].warnings == ("peanuts",)
    assert "What you said in its favour no longer holds" in merge.changed[0].details


def test_a_yes_outlasts_a_price_and_a_spelling_unless_that_reveals_the_food():
    start = ticked(party(NOODLES))
    assert offered(edited(start, "dishes", description="Rice, coriander; lime.", price="9"))["Ada"]
    start = ticked(party(replace(NOODLES, description="rice, paenutt")))
    assert not offered(edited(start, "dishes", description="rice, peanutt"))["Ada"]


@pytest.mark.parametrize(
    ("old", "new"), [("butter", "batter"), ("no nuts", "nuts"), ("ham", "jam")]
)
def test_another_word_is_not_a_spelling(old, new):
    assert not is_respelling(old, new)


@pytest.mark.parametrize("clear", [ticked, lambda e: ruled(e, "Ada", "Noodles", suits=True)])
def test_a_yes_lapses_with_an_answer_about_one_of_its_terms(clear):
    start = clear(party(Dish("Noodles", "4", contains=("TBC",))))
    assert offered(start)["Ada"]
    assert not offered(answered(start, "term:", "peanuts"))["Ada"]


def test_a_tick_for_vegans_lapses_with_a_cross_for_vegetarians():
    guests = Guest("Vi", diet="vegan"), Guest("Bo", diet="vegetarian")
    start = ticked(party(NOODLES, guests=guests), tag="vegan")
    later = ticks.crossed(start, grid(survey(start)).cell("Noodles", "vegetarian"))
    assert offered(later) == {"Vi": set(), "Bo": set()}


def test_an_answer_that_a_dish_has_a_food_outlasts_edits_deletion_and_replacement():
    start = answered(party(Dish("Noodles", "4", contains=("TBC",))), "term:", "peanuts")
    safe = "Dish,Serves,Contains,Diet\nNoodles,4,none,peanut-free"
    for later in (
        edited(start, "dishes", description="new", contains=("none",)),
        brought_in(start, safe, "replace"),
        brought_in(brought_in(start, "Dish,Serves\nPie,4", "replace"), safe, "add"),
        brought_in(edited(start, "dishes", name="Ramen"), safe, "replace"),
    ):
        assert offered(later) == {"Ada": set()}


def test_a_ticked_dish_that_takes_a_deleted_ones_name_takes_its_cross():
    start = party(Dish("Rice", "4"), Dish("Pot", "4"))
    start = ticked(ticks.crossed(start, grid(survey(start)).cell("Pot", "peanut allergy")), "Rice")
    later = edits.with_edited_rows(start, "dishes", start.dishes[:1])
    assert offered(edited(later, "dishes", name="Pot")) == {"Ada": set()}


def test_no_dish_is_cleared_by_a_change_to_another():
    menu = "name,serves,diet,contains\nOne,1,gluten-free,milk\nTwo,1,,milk"
    start = event("name,allergies\nCal,coeliac", menu)
    assert offered(edits.with_edited_rows(start, "dishes", start.dishes[1:])) == {"Cal": set()}
    start = party(Dish("Stew", "4", contains=("beef",)))
    later = edits.with_edited_rows(
        start, "dishes", (*start.dishes, Dish("Tart", "4", (), ("egg",)))
    )
    assert offered(later) == {"Ada": {"Tart"}}
    assert offered(answered(later, "lists-allergens", "yes")) == {"Ada": {"Stew", "Tart"}}


@pytest.mark.parametrize(
    ("was", "now", "is_banned"),
    [
        ("peanut allergy", "nut allergy", True),
        ("vegetarian", "vegan", True),
        ("no milk", "vegan", True),
        ("no egg", "egg allergy", True),
        ("", "vegan", True),
        ("peanut allergy", "vegan", False),
    ],
)
def test_a_ban_follows_a_guest_whose_needs_grow(was, now, is_banned):
    guests = Guest("Ada", diet=was), Guest("Vi", diet="vegan")
    start = party(Dish("Dal", "4", ("vegan",), ("none",)), guests=guests)
    later = edited(ruled(start, "Ada", "Dal", suits=False), "guests", diet=now)
    assert offered(later) == {"Ada": set() if is_banned else {"Dal"}, "Vi": {"Dal"}}


def test_a_yes_for_other_guests_does_not_lift_a_ban_until_it_is_given_for_this_one():
    start = party(NOODLES, guests=(ADA, Guest("Vi", diet="vegan", allergies="peanuts")))
    start = ruled(ruled(start, "Ada", "Noodles", suits=False), "Vi", "Noodles", suits=True)
    later = edited(start, "guests", diet="vegan")
    assert offered(later) == {"Ada": set(), "Vi": {"Noodles"}}
    assert offered(ruled(later, "Ada", "Noodles", suits=True))["Ada"] == {"Noodles"}


def test_a_ban_waits_for_a_deleted_guest():
    start = ruled(party(NOODLES, guests=(Guest("Bo"),)), "Bo", "Noodles", suits=False, alone=True)
    later = brought_in(brought_in(start, "Name\nCy", "replace", GUESTS), "Name\nBo", "add", GUESTS)
    assert offered(later) == {"Cy": {"Noodles"}, "Bo": set()}


def test_a_guests_answer_and_ruling_follow_a_corrected_name():
    guests = (Guest("Ada Lnud", diet="vegan", choices=("Beef",)),)
    start = party(Dish("Beef", "1"), Dish("Dal", "1"), guests=guests)
    start = answered(ruled(start, "Ada Lnud", "Dal", suits=True, alone=True), "clash:", "Dal")
    found = survey(edited(start, "guests", name="Ada Lund"))
    assert (found.questions, found.choices[0]) == ((), [{1}])


@pytest.mark.parametrize(
    "newer",
    [
        "Dish,Unit,Serves\nLasagne,full tray,16",
        "Dish,Unit,Serves\nLasagne,half tray,16",
        "Dish,Serves\nLasagne,16",
    ],
)
@pytest.mark.parametrize("way", ["merge", "replace"])
def test_a_placed_order_keeps_the_size_that_was_bought(newer, way):
    start = party(Dish("Lasagne", "8", unit="half tray"), guests=(Guest("All", "24"),))
    start = placed(start, OrderLine("Lasagne", "3"))
    assert order_status(survey(brought_in(start, newer, way))).holds
    later = edited(brought_in(start, newer, way), "guests", count="40")
    own = order_status(survey(later))
    assert (own.holds, own.now.served.courses[0].servings) == (False, 24)
    assert changes.message(own.additions).startswith("+1 Lasagne")
    told = order_status(survey(actions.told(later, own.additions)))
    assert (told.holds, told.now.served.courses[0].servings) == (True, 40)


def test_a_unit_that_turns_out_to_feed_fewer_is_believed():
    start = party(Dish("Lasagne", "8", unit="half tray"), guests=(Guest("All", "24"),))
    later = edited(placed(start, OrderLine("Lasagne", "3")), "dishes", serves="6")
    assert order_status(survey(later)).now.served.courses[0].servings == 18


def test_a_placed_package_keeps_its_price_and_heads():
    def terms(price, minimum):
        return Terms(packages=(Package("Feast", price, minimum, (Slot("Mains", 1, ("Pie",)),)),))

    start = replace(party(Dish("Pie"), guests=(Guest("All", "10"),)), terms=terms("£20", "5"))
    start = placed(start, OrderLine("Pie", "10"))
    for newer in (terms("£30", "25"), Terms()):
        later = edits.with_rows(start, "dishes", [Dish("Pie", "8", price="£50")], terms=newer)
        (package,) = order_status(survey(later)).now.served.bill.packages
        assert (package.heads, package.cost) == (10, 20000)


def test_the_columns_that_were_set_are_used_again_and_the_preview_counts_the_result():
    first, second = "Name,Diet,Q3\nAda,,0\nBo,vegan,0\nCy,,1", "Name,Q3,Diet\nAda,1,\nBo,1,vegan"
    start = brought_in(party(NOODLES), first, "replace", GUESTS, roles={"Q3": "attending"})
    for readings, coming in ((start.readings, 3), ((), 1)):
        draft = Draft(GUESTS, pasted(second), readings)
        merge = draft.merge(start, draft.result, draft.decisions)
        assert survey(merge.event).heads == coming
        assert counts_after(merge).startswith(f"After a merge: {coming} coming")
    other_shape = Draft(GUESTS, pasted("Guest,Table,Q3\nAda,1,0"), start.readings)
    assert other_shape.result.rows[0].attending == "yes"


def test_an_encoding_is_used_again_only_where_one_is_needed():
    text = "Name,Diet\nЁж,vegan"
    draft = Draft(GUESTS, Source(text.encode("koi8-r"), "list.csv", encoding="koi8-r"))
    readings = draft.brought_in(Event(), draft.result, "replace").readings
    for encoding in ("koi8-r", "utf-8"):
        again = Draft(GUESTS, Source(text.encode(encoding), "list.csv"), readings)
        assert again.result.rows[0].name == "Ёж"


@pytest.mark.parametrize("column", ["Adult or child", "Ticket type"])
def test_a_change_between_child_and_adult_is_taken_unless_the_file_does_not_say(column):
    def portion(start):
        return survey(start).rows.parties[0].portion

    child, adult = (f"Name,{column}\nKit,{age}\nBo,Adult" for age in ("Child", "Adult"))
    start = brought_in(party(NOODLES), child, "replace", GUESTS)
    assert portion(brought_in(start, "Name,Table\nKit,1", "merge", GUESTS)) == 2
    grown = brought_in(start, adult, "merge", GUESTS)
    assert (portion(grown), grown.guests[0].child) == (4, False)
    assert portion(brought_in(grown, child, "merge", GUESTS)) == 2


def test_a_label_says_whose_word_each_claim_is():
    guests = Guest("Vi", diet="vegan"), Guest("Ha", diet="halal")
    start = party(Dish("Dal", "4", ("gluten-free",)), guests=guests)
    (ask,) = (a for a in caterer_questions.open_asks(survey(start)) if "halal" in a.text)
    reply = caterer_questions.CatererReply(2, ask.dish, ask.text, "Yes", "", ask.ref)
    later = ticked(caterer_questions.settle(start, [reply]).event, "Dal", "vegan")
    contents = Contents(make_plan(later), "plated")
    assert list(contents.sources.values()) == [
        "Per the caterer's labels: free of gluten. Per the caterer's replies: halal. "
        "Per the organiser's own word: vegan."
    ]
    for name, make in handouts.FILES.items():
        assert not name.endswith(".html") or b"organiser" in make(contents)
    plain = Contents(make_plan(replace(start, guests=(Guest("Bo"),))), "plated")
    assert (plain.per, *plain.sources.values()) == (
        "the caterer's labels",
        "Per the caterer's labels.",
    )


def test_a_version_2_yes_lapses_only_if_a_term_was_answered_with_a_food_that_matters():
    start = party(Dish("Noodles", "4", contains=("TBC",)))
    yes = {
        "needs": ["peanut allergy"],
        "dish": "Noodles",
        "suits": True,
        "basis": " | TBC" + " | " * 4,
    }
    for food, suited in (("peanuts", set()), ("mustard", {"Noodles"})):
        said = questions.answer(questions.contents("TBC", (), "Noodles"), [food])
        opened = from_version_2(replace(start, answers=(said,)), yes)
        assert (offered(opened)["Ada"], survey(opened).overrules[0].lapsed) == (suited, not suited)


def test_a_version_2_answer_against_a_deleted_dish_waits_for_it():
    said = questions.answer(questions.has_food("peanuts", "Pie"), ["yes"], "Pie")
    opened = from_version_2(replace(party(NOODLES), answers=(said,)))
    later = brought_in(opened, "Dish,Serves,Diet\nPie,4,peanut-free", "add")
    assert offered(later) == {"Ada": set()}


def test_the_command_merges_a_list_and_a_menu_together(tmp_path, capsys):
    path, guests, menu = (tmp_path / name for name in ("event.json", "list.csv", "menu.txt"))
    path.write_bytes(event_file.encode(ticked(party(NOODLES))))
    guests.write_text("Name,Q3\nAda,1\nBo,0")
    menu.write_text("Noodles - rice, crushed peanuts £8\nDal £7")
    files = ["--menu", str(menu), str(guests), "--column", "Q3=attending", "--out", str(path)]
    assert main(["update", str(path), *files, "--json"]) == 0
    added = json.loads(capsys.readouterr().out)["added"]
    assert [(x["table"], x["name"]) for x in added] == [("guests", "Bo"), ("dishes", "Dal")]
    guests.write_text("Name,Q3\nAda,1\nBo,1\nCy,0")
    assert main(["update", str(path), str(guests), "--out", str(path)]) == 0
    assert "“Q3” is “attending”" in capsys.readouterr().err
    assert offered(event_file.decode(path.read_bytes(), "e")) == {
        "Ada": set(),
        "Bo": {"Noodles", "Dal"},
    }
    assert main(["update", str(path), "--out", str(path)]) == 2


@pytest.mark.parametrize(
    ("crossed", "need"),
    [("milk allergy", "lactose intolerant"), ("wheat allergy", "coeliac"), ("vegetarian", "vegan")],
)
def test_a_cross_outweighs_a_label_for_every_need_that_it_bears_on(crossed, need):
    guests = Guest("Ada", diet=crossed), Guest("Bo", diet=need)
    start = party(Dish("Lentil pot", "4", ("vegan", "gluten-free")), guests=guests)
    assert offered(start)["Bo"] == {"Lentil pot"}
    later = ticks.crossed(start, grid(survey(start)).cell("Lentil pot", crossed))
    assert offered(later)["Bo"] == set()


def test_a_yes_that_has_lapsed_does_not_return_with_the_old_words():
    changed = edited(ticked(party(NOODLES)), "dishes", description="rice, crushed peanuts")
    assert offered(edited(changed, "dishes", description=NOODLES.description)) == {"Ada": set()}


def test_a_near_namesake_with_peanuts_is_warned_of_and_lapses_the_yes():
    start = ticked(party(replace(NOODLES, name="Sesame rice noodles")), "Sesame rice noodles")
    newer = Dish("Sesame rice noodels", "4", description="rice, lime, crushed peanuts")
    merge = merged(start, "dishes", [newer])
    assert (len(merge.unclear), merge.added[0].warnings) == (1, ("peanuts",))
    assert offered(merge.event) == {"Ada": set()}


def test_a_name_that_brings_another_food_reopens_every_allergen():
    start = ticked(party(Dish("Lamb roast", "4")), "Lamb roast")
    assert offered(edited(start, "dishes", name="Slow lamb roast")) == {"Ada": {"Slow lamb roast"}}
    assert offered(edited(start, "dishes", name="Lamb korma")) == {"Ada": set()}
