import pytest
from msgspec.structs import replace

from menusel.diet import questions
from menusel.planning.editing import edits
from menusel.planning.model.event import Dish, Guest, Size
from menusel.planning.settling.gaps import confirmed, gaps, likeliest_first
from menusel.planning.survey import survey
from tests.events import from_version_2, offered
from tests.meals.menus import data, meal, ordered

BASE = "gluten-free base +$3 on small"
SIZES = {"unit": "small, 6 slices", "other_sizes": (Size("large, 12 slices", "", "$21"),)}
MARGHERITA = Dish("Margherita", labels=("vegetarian",), price="$11", variants=(BASE,), **SIZES)
MADE_SO = "Margherita (gluten-free base)"
RISOTTO = Dish("Risotto", "1", ("vegetarian",), ("milk", "celery"), variants=("vegan",))


def with_guest(dishes, **needs):
    return meal([Guest("Others", "8"), Guest("Ada", **needs)], dishes)


def confirm(event):
    (gap,) = gaps(survey(event))
    return confirmed(event, likeliest_first(gap)[0])


def test_a_variant_is_listed_only_for_a_need_and_never_clears_its_parent():
    assert [dish["name"] for dish in data(with_guest([MARGHERITA]))["dishes"]] == ["Margherita"]
    event = with_guest([MARGHERITA], diet="no gluten")
    variant = data(event)["dishes"][1]
    assert (variant["variant_of"], variant["sizes"][0]["price"]) == ("Margherita", 14)
    assert offered(event)["Ada"] == {MADE_SO}
    assert ordered(event)[MADE_SO] == 1


def test_an_allergy_is_confirmed_for_one_variant_and_then_no_other_is_asked_about():
    event = with_guest([MARGHERITA, replace(MARGHERITA, name="Funghi")], diet="coeliac")
    assert offered(event)["Ada"] == set()
    assert offered(confirm(event))["Ada"] == {MADE_SO}
    assert data(confirm(event))["questions"] == []


def test_a_confirmation_follows_a_new_price_and_lapses_with_a_new_description():
    event = confirm(with_guest([MARGHERITA], diet="coeliac"))
    for change, suited in (({"price": "$12"}, {MADE_SO}), ({"description": "new recipe"}, set())):
        changed = edits.with_table(event, "dishes", (replace(event.dishes[0], **change),))
        assert offered(changed)["Ada"] == suited


@pytest.mark.parametrize(
    ("needs", "suits"),
    [
        ({"diet": "vegan"}, True),
        ({"diet": "vegan, no celery"}, False),
        ({"diet": "vegan, no sesame"}, True),
        ({"diet": "vegan", "allergies": "celery"}, False),
        ({"diet": "vegan", "allergies": "cashews"}, False),
        ({"allergies": "milk"}, False),
        ({"diet": "vegan and halal"}, False),
    ],
)
def test_a_variant_keeps_its_parents_other_facts_and_clears_no_allergy(needs, suits):
    assert offered(with_guest([RISOTTO], **needs))["Ada"] == (
        {"Risotto (vegan)"} if suits else set()
    )


@pytest.mark.parametrize(
    "dish",
    [
        Dish("Pepperoni", "1", variants=("vegan cheese",)),
        Dish("Margherita", "1", ("vegetarian",), variants=("vegan cheese",)),
        Dish("Beef burger", "1", variants=("vegan",)),
    ],
    ids=lambda dish: dish.name,
)
def test_one_vegan_part_or_a_dish_of_meat_is_not_taken_to_be_vegan(dish):
    assert offered(with_guest([dish], diet="vegan"))["Ada"] == set()


def test_what_the_planner_said_against_a_dish_holds_of_its_variant():
    event = with_guest([RISOTTO], diet="vegan, no sesame")
    said = questions.answer(questions.has_food("sesame", "Risotto"), ["yes"], "Risotto")
    assert offered(edits.with_answers(event, [said]))["Ada"] == set()
    for ban, suited in (
        ({"needs": (), "guest": "Ada"}, set()),
        ({"needs": ("no sesame",)}, set()),
        ({"needs": ("vegan",)}, {"Risotto (vegan)"}),
    ):
        banned = from_version_2(event, ban | {"dish": "Risotto", "suits": False})
        assert offered(banned)["Ada"] == suited


def test_a_guest_who_chose_the_dish_gets_the_variant_that_suits_them():
    guests = Guest("Ada", diet="vegan", choices=("Risotto",)), Guest("Bo", choices=("Risotto",))
    event = meal(guests, [RISOTTO, Dish("Dal", "1", ("vegan",))])
    assert (ordered(event), data(event)["questions"]) == ({"Risotto": 1, "Risotto (vegan)": 1}, [])


@pytest.mark.parametrize("text", ["extra cheese", "vegan on huge"])
def test_a_variant_that_cannot_be_read_is_a_fault_of_its_row(text):
    (problem,) = survey(with_guest([replace(RISOTTO, variants=(text,))])).rows.problems
    assert (problem.table, problem.row) == ("dishes", 0)
