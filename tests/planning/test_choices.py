import pytest
from msgspec.structs import replace

from menusel.diet.questions import answer
from menusel.planning.editing import edits
from menusel.planning.model.event import Dish, Event, Guest
from menusel.planning.model.identities import identified
from menusel.planning.plan import make_plan
from menusel.planning.survey import survey
from menusel.reports.data import plan_data
from menusel.reports.words import serving as serving_words
from tests.events import EU

MENU = (
    Dish("Beef carpaccio", "1", contains=("beef",), course="Starter"),
    Dish("Tomato soup", "1", ("vegan",), ("celery",), course="Starter"),
    Dish("Roast sirloin", "1", contains=("beef",), course="Main"),
    Dish("Pan-fried salmon", "1", ("pescatarian",), ("fish",), course="Main"),
    Dish("Mushroom risotto", "1", ("vegetarian",), ("milk",), course="Main"),
    Dish("Mushroom wellington", "1", ("vegan",), ("wheat",), course="Main"),
    Dish("Kids chicken goujons", "1", contains=("wheat",)),
)


def wedding(*guests):
    return identified(Event(guests=guests, dishes=MENU, answers=(EU,)))


def dishes_of(event):
    had = {}
    for course in plan_data(make_plan(event))["courses"]:
        for plate in course["recommended"]["plates"]:
            had.setdefault(plate["name"], []).append(plate["dish"])
    return had


def asked(event, topic):
    return [q for q in survey(event).questions if q.key.startswith(topic)]


@pytest.mark.parametrize(
    ("words", "dishes"),
    [
        ("Beef", {"Roast sirloin"}),
        ("Fish", {"Pan-fried salmon"}),
        ("SALMON please", {"Pan-fried salmon"}),
        ("Rissotto", {"Mushroom risotto"}),
        ("Vegan option", {"Mushroom wellington"}),
        ("Vegetarian", {"Mushroom risotto"}),
        ("Kids", {"Kids chicken goujons"}),
        ("Child's meal", {"Kids chicken goujons"}),
        ("Roast sirloin with red wine jus", {"Roast sirloin"}),
        ("Starter: Beef", {"Beef carpaccio"}),
        ("Appetizer: Vegan", {"Tomato soup"}),
        ("Soup, Salmon", {"Tomato soup", "Pan-fried salmon"}),
        ("No preference", set()),
        ("n/a", set()),
        ("Dessert: Vegan", set()),
    ],
)
def test_a_choice_is_matched_to_its_dish(words, dishes):
    event = wedding(Guest("A", choices=(words,)))
    assert {MENU[k].name for k in survey(event).chosen_dishes} == dishes
    assert not asked(event, "chose:")


@pytest.mark.parametrize(
    "words",
    ["Mushroom", "Cod", "Chicken", "Lamb", "Not the salmon", "Beef or fish"],
)
def test_an_unclear_choice_is_asked_about_once_and_the_answer_follows_a_renamed_dish(words):
    event = wedding(Guest("A", choices=(words,)), Guest("B", choices=(words.upper(),)))
    (question,) = asked(event, "chose:")
    event = edits.with_answers(event, [answer(question, ["Mushroom wellington"])])
    renamed = tuple(replace(d, name=d.name.replace("wellington", "pie")) for d in event.dishes)
    event = edits.with_edited_rows(event, "dishes", renamed)
    assert not asked(event, "chose:")
    assert [dishes[1] for dishes in dishes_of(event).values()] == ["Mushroom pie"] * 2


def test_a_choice_that_clashes_is_never_served_and_is_a_question_that_names_the_guest():
    event = wedding(
        Guest("Mo", allergies="fish", choices=("Salmon",)), Guest("Al", choices=("Fish",))
    )
    (question,) = asked(event, "clash:")
    assert question.text.startswith("Mo chose Pan-fried salmon")
    assert "Pan-fried salmon" not in [*dishes_of(event)["Mo"], *(c.value for c in question.choices)]
    (meal,) = make_plan(event).recommended.order.meals
    assert serving_words.how_to_serve(meal).endswith("honoured, except for Mo.")

    assert asked(edits.with_answers(event, [answer(question, ["Pan-fried salmon"])]), "clash:")
    settled = edits.with_answers(event, [answer(question, ["Mushroom risotto"])])
    assert not asked(settled, "clash:")
    assert dishes_of(settled)["Mo"][1] == "Mushroom risotto"


def test_a_choice_that_is_settled_as_the_childrens_dish_makes_a_child():
    event = wedding(Guest("Pip", choices=("Nuggets",)), Guest("Adults", "30"))
    event = edits.with_answers(event, [answer(*asked(event, "chose:"), ["Kids chicken goujons"])])
    had = dishes_of(event)
    assert had["Pip"][1] == "Kids chicken goujons"
    assert "Kids chicken goujons" not in had["Adults"]


def test_a_row_with_a_choice_for_each_head_has_one_of_each():
    had = dishes_of(wedding(Guest("The Lees", "2", choices=("Beef", "Vegan"))))
    assert {"Roast sirloin", "Mushroom wellington"} <= set(had["The Lees"])


def test_where_a_limit_stops_a_choice_the_guests_are_named_and_still_fed():
    event = wedding(*(Guest(name, choices=("Fish",)) for name in "ABC"))
    event = replace(event, dishes=tuple(replace(d, at_most="2") for d in event.dishes))
    main = make_plan(event).recommended.order.courses[1]
    assert main.confirmed
    assert [unmet.heads for unmet in main.unmet] == [1]
