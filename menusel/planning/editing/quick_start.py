"""A guest list from a head count and a number for each need."""

from collections.abc import Mapping

from menusel.diet.answers.needs import GUEST_TAGS
from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Guest

COMMON_NEEDS = ("vegetarian", "vegan", "coeliac", "nut allergy", "no milk", "halal")


def heads_with_no_needs(heads: int | None, needs: Mapping[str, int]) -> int:
    """Each person is counted once. Raises InputError if the numbers cannot be right."""
    if not heads:
        raise InputError("Say how many people are coming in all.")
    if (with_needs := sum(needs.values())) > heads:
        raise InputError(
            f"The needs add up to {with_needs:,} people, but there are only {heads:,} in all. "
            "Count each person once: someone with two needs goes under Other needs, as in “vegan "
            "and coeliac”."
        )
    return heads - with_needs


def guests_from(heads: int | None, needs: Mapping[str, int]) -> list[Guest]:
    rest = heads_with_no_needs(heads, needs)
    rows = [_row(need, count) for need, count in needs.items() if count]
    others = Guest("Everyone else" if rows else "Everyone", str(rest))
    return [*rows, others] if rest else rows


def _row(need: str, count: int) -> Guest:
    """What is not a known tag is kept as words, so that it is reviewed if it is not understood."""
    name = need[0].upper() + need[1:]
    if need in GUEST_TAGS:
        return Guest(name, str(count), tags=(need,))
    return Guest(name, str(count), diet=need)
