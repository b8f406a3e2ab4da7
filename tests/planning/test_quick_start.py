import pytest

from menusel.planning.editing.quick_start import guests_from
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Event
from menusel.planning.survey import survey


def kinds(heads, needs):
    found = survey(Event(guests=tuple(guests_from(heads, needs))))
    return {kind.needs: kind.heads for kind in found.kinds}


def test_those_with_needs_are_among_the_heads():
    needs = {"vegetarian": 8, "vegan and coeliac": 2, "nut allergy": 1, "halal": 0}
    expected = {"No dietary needs": 24, "Vegetarian": 8, "Coeliac, vegan": 2, "Nut allergy": 1}
    assert kinds(35, needs) == expected
    assert kinds(2, {"vegan": 2}) == {"Vegan": 2}


def test_a_need_that_is_not_understood_goes_to_review():
    assert kinds(3, {"ask Jo about it": 1})["Needs to be confirmed"] == 1


@pytest.mark.parametrize(("heads", "text"), [(9, "add up to 10 people"), (None, "how many")])
def test_more_needs_than_heads_are_refused(heads, text):
    with pytest.raises(InputError, match=text):
        guests_from(heads, {"vegetarian": 8, "vegan": 2})
