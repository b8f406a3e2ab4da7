"""The guests of a course by what they would like, as numbers that can be traced back to names."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from menusel.planning.course import Course
from menusel.planning.model.event import Way
from menusel.planning.model.rows import Party
from menusel.planning.wants.turnout import not_counted
from menusel.selection.instance import QUARTERS, Order
from menusel.selection.recommend.wishes import Want, Wishes

Members = tuple[tuple[Party, int], ...]
"""Parties, each with some of its heads."""


@dataclass(frozen=True, eq=False)
class Wanted:
    """`members` has the guests behind each want. Those who are not counted on are in none."""

    wishes: Wishes
    members: tuple[Members, ...]

    @property
    def all_chosen(self) -> bool:
        """Whether every guest has named one dish, so that popularity has no say."""
        dishes = frozenset(self.wishes.sizes)
        return all(want.chosen and len(want.options & dishes) == 1 for want in self.wishes.wants)


@lru_cache(256)
def wanted_in(course: Course, way: Way) -> Wanted:
    """A guest would like what they chose, or else any dish that is kept for such guests.

    At an open buffet everyone is in it, since the random queues allow for the turnout.
    """
    reserved = frozenset(o for o, item in enumerate(course.items) if item.audience)
    liked = frozenset(o for o in reserved if course.appeal[o] and course.items[o].orderable)
    absent = {} if way == "open" or course.is_paper else not_counted(course.survey, course.meal)
    members: dict[Want, list[tuple[Party, int]]] = {}
    groups = list(course.instance.groups)
    for g, (diners, group) in enumerate(zip(course.diners, course.instance.groups, strict=True)):
        otherwise, kind = group.options & liked or group.options, diners.kind.number
        if course.part.is_one_of_each:
            otherwise = _as_they_come(course, group.options)
        for party in diners.parties:
            for options, heads in _choices(course, party, group.options):
                want = Want(g, 0, options or otherwise, bool(options), kind, diners.helpings)
                if counted := heads - absent.get(party, 0):
                    members.setdefault(want, []).append((party, counted))
        away = sum(absent.get(party, 0) for party in diners.parties) if absent else 0
        groups[g] = replace(group, heads=group.heads - away)
    wants = (want._replace(heads=sum(n for _, n in who)) for want, who in members.items())
    instance = replace(course.instance, groups=tuple(groups))
    wishes = Wishes(instance, course.appeal, tuple(wants), reserved)
    return Wanted(wishes, tuple(map(tuple, members.values())))


def one_of_each(wishes: Wishes) -> Order:
    """The servings of a slot in which every guest has each dish that suits them."""
    options = wishes.instance.options
    wanted = (wishes.wanted.get(o, 0) / (QUARTERS * x.serves) for o, x in enumerate(options))
    return tuple(math.ceil(round(servings, 6)) for servings in wanted)


def _as_they_come(course: Course, suited: frozenset[int]) -> frozenset[int]:
    """Without the variants of dishes that suit as they are."""
    dishes = {course.positions[o] for o in suited}
    return frozenset(o for o in suited if course.items[o].parent not in dishes)


def _choices(
    course: Course, party: Party, suited: frozenset[int]
) -> list[tuple[frozenset[int], int]]:
    """A row with a choice for each head has one of each. Otherwise its heads share them all."""
    chosen = [options & suited for options in course.chosen_by(party)]
    if len(chosen) == party.heads:
        return [(options, 1) for options in chosen]
    return [(frozenset[int]().union(*chosen), party.heads)]
