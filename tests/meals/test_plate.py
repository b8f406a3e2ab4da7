import pytest
from msgspec.structs import replace

from menusel.planning.course import courses
from menusel.planning.editing import edits, preferences
from menusel.planning.model.event import Dish, Guest, HandEdit, Size
from menusel.planning.model.terms import PlateEntry, Terms
from menusel.planning.plan import make_plan
from menusel.planning.survey import survey
from menusel.reports.handouts import FILES
from menusel.reports.handouts.contents import Contents
from menusel.reports.text import plan_text
from tests.meals.menus import CROWD, GF, data, meal, ordered, plate

FORTY = (Guest("All", "40"),)
CURRY = (
    Dish("Onion bhaji", "10", ("vegan", GF), course="Starters"),
    Dish("Chicken korma", "10", (GF,), course="Main", section="Curries"),
    Dish("Chana masala", "10", ("vegan", GF), course="Main", section="Curries"),
    Dish("Pilau rice", "10", ("vegan", GF), course="Rice and breads"),
    Dish("Garlic naan", "1", ("vegetarian",), course="Rice and breads"),
    Dish("Kulfi", "10", ("vegetarian", GF), course="Desserts"),
)


def named(*names, **fields):
    return [Dish(name, "10", **fields) for name in names]


def test_a_section_of_rice_and_breads_is_split_and_only_the_main_is_needed():
    event = meal(CROWD, CURRY)
    assert plate(event) == {
        "Starters": (1, True),
        "Main": (1, False),
        "Rice": (1, True),
        "Bread": (1, True),
        "Desserts": (1, True),
    }
    text = plan_text(make_plan(event))
    assert "Each guest has 1 starter, 1 curry, 1 rice, 1 naan and 1 dessert." in text
    assert "suits the 2 vegans." in text
    assert data(event)["unfed"] == []


def test_a_dessert_is_needed_when_plated_and_bread_is_passed_round():
    plan = data(meal(CROWD, CURRY, serving="plated"))
    by_name = {course["course"]: course["recommended"] for course in plan["courses"]}
    assert by_name["Desserts"]["separate_meals"] == [{"name": "Vegans", "count": 2}]
    assert by_name["Rice"]["plates"]
    assert by_name["Bread"]["plates"] == []


def test_without_a_suggestion_each_listed_course_is_one_helping():
    assert set(plate(meal(CROWD, CURRY, suggest_plate=False)).items()) == {
        (name, (1, False)) for name in ("Starters", "Main", "Rice and breads", "Desserts")
    }


@pytest.mark.parametrize(
    "name",
    [
        "Fish and chips",
        "Chicken fried rice",
        "Cheese and pickle",
        "Thai fish cakes",
        "Mushroom risotto",
        "Penne vodka sauce",
        "Steak and kidney pudding",
        "Chicken in red wine",
        "Beer battered cod",
        "Tofu noodles",
        "Stuffed sweet potato",
    ],
)
def test_a_main_is_not_taken_for_what_its_name_ends_in(name):
    assert list(plate(meal(FORTY, named("Beef stew", name)))) == ["Main"]


@pytest.mark.parametrize(
    ("name", "course", "helpings"),
    [
        ("Steamed rice", "Rice", 1),
        ("Roast potatoes with thyme", "Potatoes", 1),
        ("Corn tortillas", "Tortillas", 1),
        ("Stir-fried greens", "Sides", 1),
        ("Mango chutney", "Mango chutney", 0.5),
        ("Coffee and walnut cake", "Dessert", 1),
        ("Greek salad", "Salad", 1),
    ],
)
def test_a_dish_with_no_course_goes_by_its_name(name, course, helpings):
    assert plate(meal(FORTY, named("Beef stew", name)))[course] == (helpings, True)


def test_a_course_that_the_planner_typed_is_kept():
    rice = Dish("Steamed rice", "10", course="Main", edited=(HandEdit("course"),))
    assert list(plate(meal(FORTY, [*named("Beef stew", course="Main"), rice]))) == ["Main"]


@pytest.mark.parametrize("suggested", [True, False])
def test_a_drink_feeds_nobody_until_it_is_asked_for_and_not_then(suggested):
    dishes = Dish("Bacon roll", "1"), Dish("Coffee", "1", ("vegan",))
    event = meal([Guest("Others", "4"), Guest("Vi", diet="vegan")], dishes, suggest_plate=suggested)
    assert ordered(event) == {"Bacon roll": 4}
    asked = preferences.with_courses(event, courses(survey(event)), ["Main", "Drinks"])
    assert ordered(asked) == {"Bacon roll": 4, "Coffee": 5}
    assert [guest["name"] for guest in data(asked)["unfed"]] == ["Vi"]


def test_canapes_are_four_before_a_meal_and_twelve_as_one_unless_the_menu_says():
    bites = [Dish(f"Bite {k}", "12", unit="dozen", course="Canapés") for k in "ABC"]
    assert plate(meal(FORTY, bites)) == {"Canapés": (12, False)}
    dinner = [*bites, *named("Beef stew", course="Mains")]
    assert plate(meal(FORTY, dinner))["Canapés"] == (4, True)
    advised = meal(FORTY, dinner, Terms(advice=(PlateEntry("Canapés", 6),)))
    assert sum(units for key, units in ordered(advised).items() if "Bite" in key) in (20, 21)


def test_a_platter_of_canapes_that_feeds_ten_is_not_taken_for_ten_pieces():
    assert ordered(meal(FORTY, named("Bites", unit="platter", course="Canapés"))) == {"Bites": 4}


def test_leaving_a_course_out_and_putting_it_back():
    event = meal(CROWD, CURRY)
    at_meal = courses(survey(event))
    without = preferences.with_courses(event, at_meal, [c.name for c in at_meal[1:]])
    assert "Onion bhaji" not in ordered(without)
    back = preferences.with_courses(without, courses(survey(without)), [c.name for c in at_meal])
    assert back == event


def test_pizza_is_three_slices_and_a_childs_slices_are_whole():
    pizza = Dish("Margherita", unit="large, 8 slices")
    children = meal([Guest("Kids", "16", portion="0.5")], [pizza])
    (course,) = data(children)["courses"]
    assert (course["recommended"]["order"], course["optimistic"]["order"]) == (
        {"Margherita": 4},
        {"Margherita": 3},
    )
    two_each = preferences.with_pieces(meal(FORTY, [pizza]), 2, courses(survey(children))[0])
    assert ordered(two_each) == {"Margherita": 10}


def test_a_child_counts_as_a_plate_but_half_a_naan_each_is_half():
    guests = Guest("Adults", "20"), Guest("Children", "6", portion="0.5")
    dishes = Dish("Roast", "1", course="Main"), Dish("Naan", "1", course="Bread")
    event = meal(guests, dishes, plate=[PlateEntry("Bread", 0.5)])
    assert ordered(event) == {"Roast": 26, "Naan": 12}


@pytest.mark.parametrize("serves", ["1/4", "¼", "0.25"])
def test_a_size_may_be_a_part_of_a_serving(serves):
    assert ordered(meal(FORTY, [Dish("Satay", serves, unit="skewer")])) == {"Satay": 160}


def test_two_sides_are_different_dishes_when_plated_and_no_more_is_promised_at_a_buffet():
    dishes = [*named("Ham", course="Main"), *named("Slaw", "Peas", "Corn", course="Sides")]
    plated = meal(FORTY, dishes, serving="plated")
    sides = data(plated)["courses"][1]["recommended"]["plates"]
    assert sum(each["count"] for each in sides) == 40
    assert all(list(each["parts"].values()) == [1, 1] for each in sides)
    assert "no plate has two helpings of one dish" in plan_text(make_plan(plated))
    assert "no plate has" not in plan_text(make_plan(meal(FORTY, dishes)))


def test_with_few_dishes_allowed_an_optional_course_leaves_the_fewest_without():
    desserts = (
        Dish("Trifle", "10", course="Desserts"),
        Dish("Sorbet", "10", ("vegan",), course="Desserts"),
    )
    assert ordered(meal(CROWD[:3], [CURRY[2], *desserts], max_dishes=1))["Sorbet"] == 8


@pytest.mark.parametrize("way", ["first", "plated"])
def test_a_guarantee_counts_all_with_needs_and_the_top_of_the_range_of_the_rest(way):
    dishes = Dish("Beef stew", "1", (GF,)), Dish("Dal", "1", ("vegan", GF))
    event = meal(CROWD, dishes, turnout=(50, 70), serving=way)
    (course,) = data(event)["courses"]
    assert (course["recommended"]["size"], course["optimistic"]["size"]) == (12 + 48, 80)
    assert "sure to eat if at most 60 come" in plan_text(make_plan(event))


def test_an_open_buffets_confidence_is_for_the_whole_meal():
    dishes = [
        Dish(f"{food} {course}", "1", labels, course=course)
        for course in ("Aa", "Bb", "Cc")
        for food, labels in (("Beef", ()), ("Dal", ("vegan",)))
    ]
    plan = data(meal(CROWD[:3], dishes, serving="open", suggest_plate=False))
    risks = [course["recommended"]["risk"] for course in plan["courses"]]
    assert max(risks) < plan["meals"][0]["risk"] <= 0.06


def test_an_infant_with_no_meal_has_none_and_suppliers_have_only_theirs():
    guests = (
        Guest("Adults", "10"),
        Guest("Baby", choices=("No meal",)),
        Guest("Band", "3", choices=("Vendor meal",)),
    )
    dishes = (
        Dish("Soup", "1", course="Starters"),
        Dish("Roast", "1", course="Mains"),
        Dish("Supplier meal", "1"),
    )
    event = meal(guests, dishes, serving="plated")
    assert ordered(event) == {"Soup": 10, "Roast": 10, "Supplier meal": 3}
    assert data(event)["questions"] == []
    contents = Contents(make_plan(event), "recommended")
    assert b"Supplier" not in FILES["menu.html"](contents)
    assert b"Supplier meal" in FILES["caterer-order.html"](contents)


def test_a_childs_own_meal_stands_in_for_the_starter_and_for_a_dessert_that_it_includes():
    guests = (
        Guest("Adults", "10"),
        Guest("Kids", "3", child=True),
        Guest("Eli", child=True, choices=("Soup",)),
    )
    dishes = [
        Dish(n, "1", course=c)
        for n, c in (("Soup", "Starters"), ("Roast", "Mains"), ("Tart", "Desserts"))
    ]
    plain = ordered(meal(guests, [*dishes, Dish("Kids pasta", "1")]))
    assert plain == {"Soup": 11, "Roast": 10, "Kids pasta": 4, "Tart": 14}
    assert ordered(meal(guests, [*dishes, Dish("Kids pasta followed by jelly", "1")]))["Tart"] == 10


def test_the_mix_leaves_out_known_dislikes_and_free_from_versions():
    names = ["Pepperoni", "Ham", "Napoletana", "Gluten-free pepperoni"]
    dishes = [Dish(name, "2", description="anchovies" * (name == "Napoletana")) for name in names]
    order = ordered(meal(FORTY, dishes))
    assert order.keys() == {"Pepperoni", "Ham"}
    assert order["Pepperoni"] > order["Ham"]


def test_a_shortlist_has_meat_though_only_vegetarian_dishes_suit_any_need():
    dishes = [
        *named(*(f"Dal {k}" for k in "ABCDEF"), labels=("vegan", GF)),
        *named("Chicken curry", "Lamb curry", "Beef curry", "Fish curry"),
    ]
    order = ordered(meal(CROWD, dishes))
    assert sum("curry" in name for name in order) == 4


def step(event, name, *, up):
    served = make_plan(event).recommended.order.courses[-1]
    edit = preferences.step_of(
        served, [item.name for item in served.course.items].index(name), up=up
    )
    return edit and edit(event)


def test_less_of_an_optional_courses_only_dish_is_a_smaller_helping():
    fewer = step(meal(FORTY, named("Beef stew", "Tiramisu")), "Tiramisu", up=False)
    assert (ordered(fewer)["Tiramisu"], plate(fewer)["Dessert"]) == (3, (0.75, True))


def test_less_and_more_move_one_dish_and_the_rest_make_up_for_it():
    dishes = Dish("Beef stew", "8"), Dish("Lamb stew", "8"), Dish("Dal", "8", ("vegan", GF))
    event = meal(CROWD, dishes)
    before, more = ordered(event), step(event, "Lamb stew", up=True)
    assert ordered(more)["Lamb stew"] == before["Lamb stew"] + 1
    assert sum(ordered(more).values()) == 10
    assert data(more)["courses"][0]["optimistic"]["size"] == 80
    while fewer := step(event, "Dal", up=False):
        event = fewer
    assert ordered(event)["Dal"] == 2


def test_a_fixed_quantity_gives_way_when_more_guests_need_that_dish_and_follows_a_new_name():
    dishes = Dish("Beef stew", "8"), Dish("Dal", "8", ("vegan",), other_sizes=(Size("pot", "4"),))
    event = meal([Guest("Others", "40"), Guest("Vegans", "2", diet="vegan")], dishes)
    while fewer := step(event, "Dal", up=False):
        event = fewer
    event = edits.with_table(
        event, "dishes", (event.dishes[0], replace(event.dishes[1], name="Dhal"))
    )
    assert ordered(event) == {"Beef stew": 5, "Dhal (pot)": 1}
    grown = replace(event, guests=(*event.guests, Guest("More", "10", diet="vegan")))
    assert data(grown)["courses"][0]["recommended"]["guaranteed"]
