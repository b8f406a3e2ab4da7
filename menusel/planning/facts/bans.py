"""Whom each of the planner's rulings is for."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from menusel.diet.answers.needs import Needs
from menusel.diet.answers.reading import read_answer
from menusel.diet.verdicts.stored_words import in_todays_tags
from menusel.diet.vocabulary.terms import DIETS
from menusel.planning.facts.in_force import Overrule
from menusel.planning.facts.subjects import WALK_INS_ID
from menusel.planning.kinds import Kind
from menusel.planning.model.provenance import UNKNOWN
from menusel.planning.model.rows import Party


class Subject(NamedTuple):
    """A guest as a ruling sees them: their id, their needs in words, and those that were read."""

    id: int
    identity: tuple[str, ...]
    needs: Needs

    @staticmethod
    def of(kind: Kind, party: Party | None = None) -> "Subject":
        return Subject(id_of(party or kind.parties[0]), kind.identity, kind.understanding.needs)


def id_of(party: Party) -> int:
    return WALK_INS_ID if party.row is None else party.guest.id


def applying(overrules: Sequence[Overrule], guest: Subject) -> list[Overrule]:
    """The weightiest last: one for this guest outweighs one for many, as do more needs fewer.

    A yes for some needs does not lift a ban that has followed a guest who came by them later.
    """
    bans = [each for each in overrules if not each.suits and is_banned(each, guest)]
    followed = {ban.dish for ban in bans if guest.id in ban.fact.guests}
    allowed = [
        each
        for each in overrules
        if each.suits and not each.lapsed and each.needs == guest.identity
        if each.fact.guest in (0, guest.id)
        if each.fact.guest or each.dish not in followed or guest.id in each.fact.guests
    ]
    found = set(map(id, (*bans, *allowed)))
    in_order = (each for each in overrules if id(each) in found)
    return sorted(in_order, key=lambda each: (bool(each.guest), len(each.needs)))


def is_banned(ban: Overrule, guest: Subject) -> bool:
    if ban.lapsed:
        return False
    if ban.fact.guest:
        return ban.fact.guest == guest.id
    if has_needs_of(ban, guest):
        return True
    return guest.id in ban.fact.guests and (
        not ban.needs or any(_has_some_of(tag, guest.needs) for tag in ban.needs)
    )


def has_needs_of(ban: Overrule, guest: Subject) -> bool:
    if not ban.needs:
        return not guest.identity
    # What is not known of peanuts may yet be known of nuts, so such a ban is for its own need.
    is_for_wider_needs = ban.fact.value != (UNKNOWN,)
    return all(
        tag in guest.identity
        or in_todays_tags((tag,)) <= set(guest.identity)
        or (is_for_wider_needs and is_part_of(tag, guest.needs))
        for tag in ban.needs
    )


def guests_named(overrules: Iterable[Overrule]) -> set[int]:
    return {number for each in overrules for number in (each.fact.guest, *each.fact.guests)} - {0}


def singles_out(overrules: Sequence[Overrule], guest: Subject) -> bool:
    """Whether the rulings set a guest apart from others with the same needs."""
    if any(each.fact.guest == guest.id for each in overrules):
        return True
    return applying(overrules, guest) != applying(overrules, guest._replace(id=0))


@lru_cache(4096)
def is_part_of(tag: str, needs: Needs) -> bool:
    """Whether a need is for some of the same foods, as a peanut allergy is beside a nut allergy."""
    said, understood = read_answer(tag)
    is_of_foods = understood and bool(said.tags) and not (said.diets or said.special)
    return is_of_foods and said.allergies <= needs.allergies and said.avoids <= needs.avoids


@lru_cache(4096)
def _has_some_of(tag: str, needs: Needs) -> bool:
    """Whether anything of a need is left. One that cannot be read is never known to be lifted."""
    said, understood = read_answer(tag)
    if not understood or tag.startswith(("“", "only ")):
        return True
    diets = [DIETS[name] for choice in needs.diets for name in choice]
    foods = needs.allergies.union(needs.avoids, *(diet.excludes for diet in diets))
    names = {name for diet in diets for name in (diet.name, *diet.implies)}
    return bool(
        foods & (said.allergies | said.avoids)
        or any(names & choice for choice in said.diets)
        or needs.special & said.special
    )
