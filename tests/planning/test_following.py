import pytest
from msgspec.structs import replace

from menusel.diet import questions
from menusel.planning.editing import edits
from menusel.planning.model.event import Dish, Event, Guest, OrderLine, Size
from menusel.planning.model.identities import identified, with_ids_of
from menusel.planning.plan import make_plan
from menusel.planning.survey import survey
from menusel.reports.words.serving import how_to_serve
from tests.events import offered

GUESTS = Guest("Ada", allergies="peanuts"), Guest("Bo", diet="vegetarian")


def cleared(*names):
    """Ada and Bo, with the first dish cleared for both and the others ruled out."""
    event = identified(Event(guests=GUESTS, dishes=tuple(Dish(name, "4") for name in names)))
    answers = []
    for k, name in enumerate(names):
        answers.append(
            questions.answer(questions.has_food("peanuts", name), ["yes" if k else "no"], name)
        )
        answers.append(
            questions.answer(questions.suits_diet("vegetarian", name), ["no" if k else "yes"], name)
        )
    return edits.with_answers(event, answers)


def renamed(event, *names):
    dishes = tuple(replace(dish, name=name) for dish, name in zip(event.dishes, names, strict=True))
    return edits.with_edited_rows(event, "dishes", dishes)


def test_answers_follow_corrected_names():
    event = renamed(cleared("Rsotto", "Hotpt"), "Risotto", "Pot")
    assert offered(event) == {"Ada": {"Risotto"}, "Bo": {"Risotto"}}
    assert survey(event).questions == ()


@pytest.mark.parametrize("between", [("", "Two"), ("Two", "Two"), ("One", "One")])
def test_answers_stay_with_their_dish_while_names_are_blank_doubled_or_swapped(between):
    event = renamed(renamed(cleared("One", "Two"), *between), "Two", "One")
    assert offered(event) == {"Ada": {"Two"}, "Bo": {"Two"}}


@pytest.mark.parametrize(("name", "fed"), [("Peanut noodles", {"Bo"}), ("Ham special", set())])
def test_a_new_food_in_a_name_reopens_allergens_and_any_diet_that_it_breaks(name, fed):
    event = renamed(cleared("Special"), name)
    assert {guest for guest, dishes in offered(event).items() if dishes} == fed
    assert len(survey(event).answers) == len(fed)


def test_a_new_dish_of_a_deleted_ones_name_is_not_cleared():
    event = edits.with_edited_rows(cleared("Special"), "dishes", (Dish("Special", "4"),))
    assert offered(event) == {"Ada": set(), "Bo": set()}


def test_a_ruling_in_favour_follows_a_harmless_name_only():
    event = identified(Event(guests=GUESTS[:1], dishes=(Dish("Specail", "4"),)))
    found = survey(event)
    ruled = edits.with_overrule(event, found.kinds[0], found.rows.menu[0], suits=True)
    assert offered(renamed(ruled, "Special")) == {"Ada": {"Special"}}
    assert offered(renamed(ruled, "Satay")) == {"Ada": set()}


def test_orders_and_listed_dishes_follow_too():
    trays = Dish("Dhal", "8", unit="half tray", other_sizes=(Size("full tray", "18"),))
    event = Event(
        guests=(Guest("Ada", can_eat=("dhal",)),),
        dishes=(trays,),
        order=(OrderLine("Dhal (full tray)", "2"),),
    )
    event = renamed(identified(event), "Dal")
    assert (event.order[0].dish, event.guests[0].can_eat) == ("Dal (full tray)", ("Dal",))


def test_an_id_is_never_used_twice():
    event = identified(Event(guests=GUESTS))
    event = edits.with_edited_rows(event, "guests", event.guests[:1])
    event = edits.with_edited_rows(event, "guests", (*event.guests, *event.guests))
    assert [guest.id for guest in event.guests] == [1, 3]


def test_a_row_that_moves_up_after_a_deletion_keeps_its_own_id():
    old = Dish("A", id=1), Dish("B", id=2)
    assert [d.id for d in with_ids_of(old, [Dish("B")])] == [2]
    assert [d.id for d in with_ids_of(old, [Dish("B"), Dish("C")])] == [2, 0]
    assert [d.id for d in with_ids_of(old, [Dish("A"), Dish("Bee"), Dish()])] == [1, 2, 0]


def test_what_a_guest_is_given_in_place_of_their_choice_follows_both_dishes():
    dishes = Dish("Beef", "1"), Dish("Dhal", "1", ("vegan",)), Dish("Tofu", "1", ("vegan",))
    event = identified(
        Event(guests=(Guest("Ada", diet="vegan", choices=("Beef",)),), dishes=dishes)
    )
    (clash,) = survey(event).questions
    event = edits.with_answers(event, [questions.answer(clash, ["Dhal"])])
    found = survey(renamed(event, "Roast beef", "Dal", "Tofu"))
    assert (found.questions, found.choices[0]) == ((), [{1}])
    (meal,) = make_plan(found.event).recommended.order.meals
    assert "Every choice that suits its guest is honoured." in how_to_serve(meal)
