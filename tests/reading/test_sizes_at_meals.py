from menusel.reading.dishes.reading import DISHES
from tests.events import table


def test_a_dish_in_two_sizes_at_two_meals_is_one_dish():
    (dish,) = table(
        DISHES,
        """
        meal,name,unit,serves
        Monday lunch,Chilli,half tray,10
        Monday lunch,Chilli,full tray,20
        Tuesday lunch,Chilli,half tray,10
        Tuesday lunch,Chilli,full tray,20
        """,
    ).rows
    assert dish.meals == ("Monday lunch", "Tuesday lunch")
    assert [size.unit for size in dish.sizes] == ["half tray", "full tray"]
