import pytest

from menusel.diet.records import Answer
from menusel.planning.model.event import Dish, Event, Guest
from tests.events import EU, from_version_2, offered

MENU = Dish("Special", "4", contains=("milk",)), Dish("Dal", "4", ("vegan",), ("none",))


@pytest.mark.parametrize(
    ("guest", "dishes"),
    [
        (Guest("Vegans", "2"), {"Dal"}),
        (Guest("Ada (milk allergy)", diet="no pork"), {"Dal"}),
        (Guest("Olive Fish"), {"Special", "Dal"}),
        (Guest("Vegans", can_eat=("Special",)), {"Special"}),
    ],
)
def test_a_need_that_is_typed_as_a_name_counts(guest, dishes):
    assert offered(Event(guests=(guest,), dishes=MENU)) == {guest.name: dishes}


def test_an_answer_about_a_word_that_is_now_known_still_counts_against_the_dish():
    event = Event(guests=(Guest("Ada", diet="no halibut"),), dishes=MENU, answers=(EU,))
    assert offered(event) == {"Ada": {"Special", "Dal"}}
    answers = EU, Answer("has:halibut", ("yes",), dish="Special")
    assert offered(Event(guests=event.guests, dishes=MENU, answers=answers)) == {"Ada": {"Dal"}}


@pytest.mark.parametrize("needs", ["no halibut", "“no halibut”"])
def test_a_ruling_for_words_that_are_now_known_still_holds(needs):
    event = Event(guests=(Guest("Ada", diet="no halibut"),), dishes=MENU)
    event = from_version_2(event, {"needs": (needs,), "dish": "Special", "suits": False})
    assert offered(event) == {"Ada": {"Dal"}}
