import pytest
from msgspec.structs import replace

from menusel.diet.questions import answer
from menusel.planning.editing import edits
from menusel.planning.model import cells
from menusel.planning.model.event import Dish, Event, Guest, Settings
from menusel.planning.survey import survey
from tests.events import event, offered

MENU = "name,serves,diet,contains\nStew,4,,beef\nDal,2,vegan,none"
SOUP = Dish("Soup", "2")


@pytest.mark.parametrize(
    ("guests", "dishes", "message"),
    [
        ([], [SOUP], "Guests: There are no guests. Add"),
        ([Guest("A", attending="no")], [SOUP], "Every guest has declined"),
        ([Guest("A")], [], "Dishes: There are no dishes. Add"),
        ([Guest("A")], [Dish("Soup", "0")], "Dishes, row 1: Serves is “0”. Type"),
        ([Guest("A")], [Dish("Soup", "lots")], "Dishes, row 1: Serves is “lots”. Type"),
        ([Guest("A")], [Dish("Soup", "2026-08-10")], "turned a range into a date"),
        (
            [Guest("A")],
            [SOUP, Dish("Pie", unit="half tray")],
            "how many people one “half tray” feeds",
        ),
        ([Guest("A")], [SOUP, Dish(serves="3")], "Dishes, row 2: The name is missing"),
        ([Guest("A")], [SOUP, Dish("soup ", "3")], "row 2: “soup” is listed twice. Rename"),
        (
            [Guest("A", can_eat=("Suop",))],
            [SOUP],
            "row 1: Under Can eat, “Suop” is not one of the dishes. Did you mean “Soup”?",
        ),
        ([Guest("A"), Guest("B", "-1")], [SOUP], "Guests, row 2: Count is “-1”"),
        ([Guest("A", portion="0.3")], [SOUP], "steps of 0.25"),
        ([Guest("A")], [replace(SOUP, at_least="3", at_most="2")], "At most is 2"),
        ([Guest("A")], [SOUP, Dish("Pie", "1", course="Dessert")], "“Soup” has no course"),
        ([Guest("A")], [replace(SOUP, price="£1"), Dish("Pie", "1", price="$2")], "one currency"),
    ],
)
def test_a_fault_names_its_row_and_remedy(guests, dishes, message):
    (problem,) = survey(Event(guests=tuple(guests), dishes=tuple(dishes))).rows.problems
    assert message in str(problem)


def test_a_missing_price_is_never_zero():
    found = survey(
        Event(
            guests=(Guest("A"),),
            dishes=(replace(SOUP, price="Market price"),),
            settings=Settings(minimise="cost"),
        )
    )
    assert "has no price" in found.rows.problems[0].text


@pytest.mark.parametrize(
    ("text", "hundredths"),
    [
        ("$1,045.00", 104500),
        ("1.045,50 €", 104550),
        ("4,5", 450),
        ("EUR 12", 1200),
        ("£3 each", 300),
        ("POA", None),
    ],
)
def test_prices(text, hundredths):
    assert cells.price(text)[0] == hundredths


@pytest.mark.parametrize("text", ["1.045", "10-12", "-4", "£5 per person"])
def test_a_price_that_could_be_misread_is_refused(text):
    with pytest.raises(cells.CellError):
        cells.price(text)


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("Serves 8–10", (8, True)),
        ("2 people", (2, False)),
        ("6.0", (6, False)),
        ("four to six", (4, True)),
    ],
)
def test_a_range_counts_as_its_low_end(text, size):
    assert cells.serving_size(text)[:2] == size


def test_can_eat_is_still_subject_to_the_diet_and_takes_names_with_commas():
    found = event(
        'name,diet,can eat\nA,vegan,Stew; Dal\nB,,"fish, chips"', MENU + '\n"Fish, chips",1,,fish'
    )
    assert offered(found) == {"A": {"Dal"}, "B": {"Fish, chips"}}


def test_the_undecided_are_counted_and_a_switch_includes_them():
    found = event("name,count,rsvp\nA,1,yes\nB,2,maybe\nC,4,declined", MENU)
    assert (survey(found).heads, survey(found).rows.left_out) == (
        1,
        {"undecided": 2, "no": 4, "no meal": 0},
    )
    assert survey(edits.with_settings(found, include_undecided=True)).heads == 3


def test_a_question_is_asked_once_for_all_whom_it_concerns():
    found = event('name,diet\nA,no mushrooms\nB,"vegan, no mushroom"\nC,Ask Jo\nD,ask jo', MENU)
    reading, mushroom = survey(found).questions
    assert (mushroom.text, mushroom.dishes) == ("Which dishes have mushroom?", ("Stew", "Dal"))
    assert survey(found).who_wrote(reading) == ["C", "D"]
    settled = edits.with_answers(
        found, [answer(reading, ["vegan"]), answer(mushroom, ["no"], "Dal")]
    )
    assert offered(settled) == {name: {"Dal"} for name in "ABCD"}
    assert settled.guests == found.guests
    assert survey(settled).questions[0].dishes == ("Stew",)


def overruled(found, *, suits, dish, guest=""):
    known = survey(found)
    return edits.with_overrule(
        found, known.kinds[0], known.rows.menu[dish], suits=suits, guest=guest
    )


def test_an_overrule_can_be_for_one_guest_or_all_with_those_needs():
    found = event("name,diet\nA,vegan\nB,vegan", MENU)
    assert offered(overruled(found, suits=True, dish=0, guest="A")) == {
        "A": {"Stew", "Dal"},
        "B": {"Dal"},
    }
    assert offered(overruled(found, suits=False, dish=1)) == {"A": set(), "B": set()}


def test_a_yes_lapses_when_the_dish_or_the_needs_change_and_a_no_does_not():
    found = event("name,diet\nA,vegan", MENU)
    ruled = overruled(overruled(found, suits=True, dish=0), suits=False, dish=1)
    new_dishes = tuple(replace(dish, may_contain=("sesame",)) for dish in found.dishes)
    assert offered(ruled) == {"A": {"Stew"}}
    assert offered(replace(ruled, dishes=new_dishes)) == {"A": set()}
    assert offered(replace(ruled, guests=(Guest("A", diet="vegan", allergies="egg"),))) == {
        "A": set()
    }


def test_a_yes_lapses_when_the_planner_then_says_that_the_dish_has_the_food():
    found = event("name,diet\nA,kiwi allergy", MENU)
    (question,) = survey(found).questions
    ruled = overruled(found, suits=True, dish=0)
    assert offered(ruled) == {"A": {"Stew"}}
    assert offered(edits.with_answers(ruled, [answer(question, ["yes"], "Stew")])) == {"A": set()}


def test_a_no_follows_a_corrected_name():
    ruled = overruled(event("name\nAnn", MENU), suits=False, dish=0, guest="Ann")
    stew, dal = ruled.dishes
    ruled = edits.with_edited_rows(ruled, "dishes", (replace(stew, name="Hotpot"), dal))
    ruled = edits.with_edited_rows(ruled, "guests", (replace(ruled.guests[0], name="Ann Lee"),))
    assert offered(ruled) == {"Ann Lee": {"Dal"}}


def test_an_allergy_that_is_pasted_as_several_tags_stays_an_allergy():
    found = survey(Event(guests=(Guest(tags=("allergic to peanuts", "milk", "no pork")),)))
    assert found.kinds[0].needs == "Milk allergy, peanut allergy, no pork"


def test_answers_about_a_menu_do_not_pass_to_another():
    found = event("name,diet\nA,no mushrooms", MENU)
    (question,) = survey(found).questions
    settled = edits.with_answers(
        found, [answer(question, ["no"], dish) for dish in question.dishes]
    )
    stew, dal = found.dishes
    assert offered(
        edits.with_rows(settled, "dishes", [replace(stew, contains=("lamb",)), dal])
    ) == {"A": {"Dal"}}
    assert edits.with_rows(settled, "dishes", [SOUP]).answers == ()


KIDS_MENU = "Dish,Serves,Contains\nKids noodles,1,peanuts\nStew,1,beef"


@pytest.mark.parametrize("can_eat", ["", "Stew"])
def test_an_allergen_is_named_beside_any_other_bar_to_a_dish(can_eat):
    (kind,) = survey(event(f"Name,Allergies,Can eat\nAda,peanuts,{can_eat}", KIDS_MENU)).kinds
    assert "peanuts" in kind.verdicts[0].reason
    assert ("Can eat" if can_eat else "children") in kind.verdicts[0].reason


def test_a_ruling_on_childrens_needs_does_not_give_their_dish_to_adults():
    found = event("Name,Allergies,Portion\nAda,peanuts,\nTom,peanuts,0.5\nBo,,", KIDS_MENU)
    kinds = {party.name: kind for party, kind in survey(found).guests}
    noodles = survey(found).rows.menu[0]
    for name in ("Tom", "Bo"):
        found = edits.with_overrule(found, kinds[name], noodles, suits=True)
    assert {name for name, dishes in offered(found).items() if noodles.name in dishes} == {
        "Tom",
        "Bo",
    }


def test_a_withheld_label_leaves_no_doubt_where_the_contents_explain_it():
    menu = "name,serves,diet,allergens\nOne,1,gluten-free,milk\nTwo,1,,wheat\nThree,1,,milk"
    rules = survey(event("name\nA", menu)).rules
    assert [rules.summary(k).complete for k in range(3)] == [True, True, False]
