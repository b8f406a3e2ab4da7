"""What is asked, in what order, and when the asking stops."""

import random

import pytest
from msgspec.structs import replace

from menusel.diet.records import Question
from menusel.planning.course import courses
from menusel.planning.editing import edits
from menusel.planning.model.event import Dish, Guest, OrderLine
from menusel.planning.model.terms import PlateEntry
from menusel.planning.plan import make_plan
from menusel.planning.settling.agenda import agenda, deferred, is_provisional
from menusel.planning.settling.caterer_questions import open_asks
from menusel.planning.settling.gaps import Gap, confirmed, likeliest_first, none_of_them
from menusel.planning.settling.whole_menu import Dislike, Unconfirmed, unconfirmed
from menusel.planning.survey import survey
from menusel.reading.dishes.reading import DISHES
from menusel.reading.menu_statements import statements_in
from menusel.reading.preview import Source
from menusel.reports.words import asking as words
from menusel.reports.words.emails import order_email
from tests.events import offered
from tests.meals.menus import barbecue, data, meal

PRIYA, REST = Guest("Priya", allergies="nuts"), Guest("Rest", "20")
MAINS = tuple(Dish(name, "1", course="Main") for name in ("Satay", "Beef stew", "Dal", "Paella"))


def next_question(event):
    listed = agenda(survey(event))
    return next(iter(listed.still_to_ask(listed.open)), None)


def names(gap, ordered=None):
    menu = gap.course.survey.rows.menu
    return [menu[each.position].name for each in likeliest_first(gap, ordered)]


def confirm(event, dish):
    gap = next_question(event)
    return confirmed(event, likeliest_first(gap)[names(gap).index(dish)])


def email(event):
    return order_email(make_plan(event).recommended.order).body


def test_the_need_of_most_guests_comes_first_and_one_dish_each_ends_the_asking():
    event = meal([PRIYA, Guest("Vegans", "3", diet="vegan"), REST], MAINS)
    assert words.text(next_question(event)) == (
        "3 guests are vegan and have no main yet. Is one of these vegan?"
    )
    assert names(next_question(event))[0] == "Dal"
    event = confirm(event, "Dal")
    assert words.text(next_question(event)) == (
        "Priya has a nut allergy and no main yet. Is one of these free of nuts?"
    )
    event = confirm(event, "Beef stew")
    assert offered(event)["Priya"] == {"Beef stew"}
    assert data(event)["questions"] == []


def test_dishes_in_the_order_come_first_and_those_that_often_have_the_food_last():
    event = meal([Guest("Cal", diet="coeliac"), REST], [Dish("Lasagne", "1"), *MAINS[1:3]])
    assert names(next_question(event))[-1] == "Lasagne"
    for dish in ("Dal", "Beef stew"):
        assert names(next_question(event), [dish])[0] == dish
        assert names(next_question(replace(event, order=(OrderLine(dish, "5"),))))[0] == dish


def test_none_of_them_gives_a_separate_meal_and_says_nothing_of_the_dishes():
    guests = [Guest("Mo", allergies="milk"), Guest("Vi", diet="vegan", allergies="egg"), REST]
    event = meal(guests, [MAINS[2]])
    for _ in range(2):
        event = none_of_them(event, next_question(event))
    assert not is_provisional(survey(event))
    assert [guest["name"] for guest in data(event)["unfed"]] == ["Mo", "Vi"]
    assert survey(event).rules.summary(0).contains == ()
    vegan = edits.with_rows(event, "guests", [Guest("Al", diet="vegan")], add=True)
    assert names(next_question(vegan)) == ["Dal"]


def test_what_is_left_for_the_caterer_stays_open_and_is_in_the_email_and_the_sheet():
    event = meal([PRIYA, Guest("Lu", allergies="sesame"), REST], MAINS[1:3])
    event = confirm(deferred(event, next_question(event), ""), "Dal")
    assert next_question(event) is None
    assert is_provisional(survey(event))
    assert "Is it free of nuts" in email(event)
    assert "free of sesame" not in email(event)
    assert sum("nuts" in ask.text for ask in open_asks(survey(event))) == 2


def test_an_optional_or_left_out_course_is_never_open():
    naan = Dish("Naan", "1", ("N",), course="Bread")
    dishes = [Dish("Dal", "1", ("vegan",), course="Main"), naan]
    event = meal([Guest("Vi", diet="vegan"), REST], dishes)
    assert data(event)["questions"] == []
    code = agenda(survey(event)).optional[0]
    assert "“N”" in code.text
    assert "“N”" in email(deferred(event, code, ""))
    unsized = (dishes[0], replace(naan, serves=""))
    left_out = replace(event, dishes=unsized, plate=(PlateEntry("Bread", 0),))
    assert not is_provisional(survey(left_out))


def test_a_dish_without_a_label_is_asked_about_first_for_the_guest_who_chose_it():
    dishes = [
        Dish("Sea bass", "1", ("gluten-free",), description="with samphire"),
        Dish("Risotto", "1", ("vegetarian",)),
        Dish("Beef", "1"),
        Dish("Soup", "1", description="not suitable for pescatarians"),
    ]
    event = meal([Guest("Ruth", diet="pescatarian", choices=("Sea bass",))], dishes)
    assert [v.suits for v in survey(event).kinds[0].verdicts] == ["unknown", "yes", "no", "no"]
    assert names(next_question(event)) == ["Sea bass"]
    assert not is_provisional(survey(confirm(event, "Sea bass")))
    assert next_question(none_of_them(event, next_question(event))).key.startswith("clash:")
    lacking = meal([replace(PRIYA, choices=("Risotto",))], dishes)
    assert names(next_question(lacking))[0] == "Risotto"


def test_a_choice_with_only_one_answer_is_no_question():
    dishes = [Dish("Beef", "1"), Dish("Kids pasta", "1", ("vegan",)), Dish("Kids sausage", "1")]
    guests = [
        Guest("Kit", diet="vegan", choices=("Kids meal",)),
        Guest("Vi", diet="vegan", choices=("Beef",)),
    ]
    planned = data(meal(guests, dishes))
    assert (planned["questions"], [guest["name"] for guest in planned["unfed"]]) == ([], ["Vi"])
    assert planned["courses"][0]["recommended"]["order"] == {"Kids pasta": 1}


def test_a_dish_that_a_package_could_swap_in_is_offered():
    event = barbecue([REST, Guest("Sam", allergies="sesame")])
    meats = next_question(event)
    (spare, *_) = meats.course.unpicked
    assert not any(course.unfed for course in courses(survey(confirm(event, spare.name))))


def test_a_dislike_is_settled_at_once_and_clears_nothing_for_an_allergy():
    guests = Guest("Han", allergies="just don't like mushrooms"), Guest("Al", allergies="mushrooms")
    event = meal(guests, [*MAINS[1:3], Dish("Mushroom pie", "1", course="Main")])
    (dislike,) = (asked for asked in agenda(survey(event)).open if isinstance(asked, Dislike))
    event = dislike.settled(event, by_description=True)
    assert offered(event) == {"Han": {"Beef stew", "Dal"}, "Al": set()}
    assert "1 guest: dislikes mushroom" in email(event)
    assert "1 guest: mushroom allergy" in email(event)


LEGEND = "(V) vegetarian (VG) vegan (GF) gluten free (N) contains nuts"
CURRIES = "Chicken korma (N) £9 each\nLamb bhuna £9 each\nDal £7 each\nPork vindaloo £9 each\n"


def with_menu(guests, text):
    preview = DISHES.read(Source(text.encode(), "menu.txt"))
    return edits.with_answers(
        meal(guests, preview.rows), [*preview.answers, *statements_in(preview)]
    )


@pytest.mark.parametrize(
    "line", ["(N) contains nuts", "N = contains nuts, V = vegan", "Dishes with nuts are marked N."]
)
def test_unmarked_dishes_are_cleared_only_once_that_is_confirmed_and_only_on_that_menu(line):
    event = with_menu([PRIYA], f"{CURRIES}Chicken with pesto £9 each\n\n{line}")
    event = edits.with_rows(event, "dishes", [Dish("Biryani", "1")], add=True)
    (asked,) = (x for x in agenda(survey(event)).open if isinstance(x, Unconfirmed))
    assert (asked.statement.words, offered(event)["Priya"]) == (line, set())
    assert offered(asked.confirmed(event))["Priya"] == {"Lamb bhuna", "Dal", "Pork vindaloo"}
    for settled in (asked.confirmed(event), asked.declined(event)):
        listed = agenda(survey(settled))
        assert not any(isinstance(x, Unconfirmed) for x in (*listed.open, *listed.optional))


@pytest.mark.parametrize(
    ("line", "dishes"),
    [
        ("All our meat is halal", {"Chicken korma", "Lamb bhuna", "Dal"}),
        ("Our chicken is certified halal", {"Chicken korma"}),
        ("Most of our meat is halal", set()),
        ("Not all our meat is halal", set()),
        ("All our meat is halal on request", set()),
        ("All our meat is halal except the lamb", set()),
    ],
)
def test_a_statement_on_halal_meat_covers_what_it_says(line, dishes):
    event = with_menu([Guest("Isla", diet="halal")], f"{CURRIES}\n{line}. {LEGEND}")
    assert offered(event)["Isla"] == set()
    for asked in unconfirmed(survey(event)):
        event = asked.confirmed(event)
    assert offered(event)["Isla"] == dishes


def test_a_mark_that_no_dish_has_clears_nothing():
    event = with_menu([PRIYA], "Korma £9 each\nDal £7 each\n\nDishes with nuts are marked N.")
    assert survey(event).rules.statements == []


NEEDS = """vegan; vegetarian; halal or vegetarian; kosher; coeliac; nut allergy; no milk;
lactose intolerant; no pork; hate mushrooms; shellfish allergy; low FODMAP; no teff"""
NAMES = "Dal; Margherita; Salmon; Pad thai; Beef pie; Walnut tart; Soup; Kids pasta; Paella"


@pytest.mark.parametrize("seed", range(30))
def test_any_answers_end_the_asking_and_only_a_confirmation_serves_a_dish(seed):
    draw = random.Random(seed)
    needs, labels = " ".join(NEEDS.split()).split("; "), ["vegan", "gluten-free", "halal"]
    menu = draw.sample(NAMES.split("; "), 6)
    dishes = [
        Dish(
            name,
            "1",
            tuple(draw.sample(labels, draw.randrange(2))),
            course=draw.choice(["Starter", "Main"]),
            variants=tuple(draw.sample(["vegan", "gluten-free base"], draw.randrange(2))),
        )
        for name in menu
    ]
    guests = [
        Guest(f"G{k}", tags=tuple(draw.sample(needs, draw.randint(1, 3))), choices=(choice,))
        for k, choice in enumerate(draw.choices(menu, k=5))
    ]
    event = meal(guests, dishes)
    for _ in range(60):
        if (asked := next_question(event)) is None:
            break
        assert words.with_dishes(asked)
        before = offered(event)
        if isinstance(asked, Gap) and draw.random() < 0.6:
            candidate = draw.choice(asked.candidates)
            event = confirmed(event, candidate)
            dish = asked.course.survey.rows.menu[candidate.position].name
            assert all(dish in offered(event)[party.name] for party, _ in asked.guests)
        elif isinstance(asked, Dislike):
            event = asked.settled(event, by_description=draw.random() < 0.5)
        else:
            is_gap = not isinstance(asked, Question)
            event = none_of_them(event, asked) if is_gap else deferred(event, asked, "")
            assert all(now <= before[name] for name, now in offered(event).items())
    assert next_question(event) is None
