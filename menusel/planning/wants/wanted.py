"""The guests of a course by what they would like, as numbers that can be traced back to names."""

from dataclasses import dataclass
from functools import lru_cache

from menusel.planning.course import Course
from menusel.planning.model.rows import Party
from menusel.selection.recommend.wishes import Want, Wishes

Members = tuple[tuple[Party, int], ...]
"""Parties, each with some of its heads."""


@dataclass(frozen=True, eq=False)
class Wanted:
    """`members` has the guests behind each want."""

    wishes: Wishes
    members: tuple[Members, ...]

    @property
    def all_chosen(self) -> bool:
        """Whether every guest has named one dish, so that popularity has no say."""
        dishes = frozenset(self.wishes.sizes)
        return all(want.chosen and len(want.options & dishes) == 1 for want in self.wishes.wants)


@lru_cache(64)
def wanted_in(course: Course) -> Wanted:
    """A guest would like what they chose. With no choice, a child would like a children's dish."""
    childrens = frozenset(o for o, item in enumerate(course.items) if item.for_children)
    liked = frozenset(o for o in childrens if course.appeal[o] and course.items[o].orderable)
    members: dict[Want, list[tuple[Party, int]]] = {}
    for g, (diners, group) in enumerate(zip(course.diners, course.instance.groups, strict=True)):
        otherwise = group.options & liked or group.options
        for party in diners.parties:
            for options, heads in _choices(course, party, group.options):
                want = Want(g, 0, options or otherwise, bool(options), diners.kind.number)
                members.setdefault(want, []).append((party, heads))
    wants = (want._replace(heads=sum(n for _, n in who)) for want, who in members.items())
    wishes = Wishes(course.instance, course.appeal, tuple(wants), childrens)
    return Wanted(wishes, tuple(map(tuple, members.values())))


def _choices(
    course: Course, party: Party, suited: frozenset[int]
) -> list[tuple[frozenset[int], int]]:
    """A row with a choice for each head has one of each. Otherwise its heads share them all."""
    chosen = [options & suited for options in course.chosen_by(party)]
    if len(chosen) == party.heads:
        return [(options, 1) for options in chosen]
    return [(frozenset[int]().union(*chosen), party.heads)]
