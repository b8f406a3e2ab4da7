"""Guests who lack a dish in some course, or the one that they chose, and the dishes that may do."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice, product
from typing import NamedTuple

from menusel.diet.dishes.variants import read_adaptation
from menusel.diet.records import Question, Verdict
from menusel.diet.verdicts.suggestions import likely_diets
from menusel.diet.vocabulary.terms import DIETS, Atoms, food_named
from menusel.language.text import digest
from menusel.planning.course import Course, courses
from menusel.planning.editing import edits
from menusel.planning.kinds import Kind
from menusel.planning.model.event import Event
from menusel.planning.model.menu import name_key
from menusel.planning.model.rows import Party
from menusel.planning.settling import ticks
from menusel.planning.settling.suitability import Cell, Need, grid, single_needs
from menusel.planning.survey import Survey, survey
from menusel.planning.wants.popularity import usual_popularity

_MOST_WAYS = 3
"""In which one dish is offered to guests with a choice of diets."""

_Verdicts = Callable[[Need], tuple[Verdict, ...]]


class Claim(NamedTuple):
    """That a dish meets a need. For a variant, `dish` is its parent where that answers for it."""

    need: Need
    dish: str


class Candidate(NamedTuple):
    """A dish that would suit, if all its `claims` were confirmed."""

    position: int
    claims: tuple[Claim, ...]


@dataclass(frozen=True, eq=False)
class Gap:
    """Unless the guests are `lacking` any dish, the candidates are only those that they chose.

    `waits_on` has the questions about the menu that could settle it too.
    """

    course: Course
    guests: tuple[tuple[Party, Kind], ...]
    lacking: bool
    candidates: tuple[Candidate, ...]
    waits_on: tuple[Question, ...]

    @cached_property
    def needs(self) -> tuple[Need, ...]:
        return tuple(dict.fromkeys(claim.need for claim in self.claims))

    @property
    def claims(self) -> Iterator[Claim]:
        return (claim for candidate in self.candidates for claim in candidate.claims)

    @cached_property
    def chosen(self) -> frozenset[int]:
        choices = self.course.survey.choices
        made = {k for party, _ in self.guests for some in choices.get(party.row, ()) for k in some}
        return frozenset(made.intersection(each.position for each in self.candidates))

    @cached_property
    def key(self) -> str:
        tags = sorted(need.tag for need in self.needs)
        return f"gap:{digest((self.course.title, self.guests[0][1].audience, *tags))}"


def gaps(found: Survey) -> list[Gap]:
    """Guests who would be asked the same of the same dishes are asked about together."""
    verdicts = cache(lambda need: found.rules.verdicts(need.understanding))
    return [gap for course in courses(found) for gap in _gaps_in(course, verdicts)]


def likeliest_first(gap: Gap, ordered: Iterable[str] | None = None) -> list[Candidate]:
    """What they chose, then what is in the order, and among those what is likeliest to suit.

    `ordered` has the keys in the order. Without it, the planner's own order is taken, or else the
    dishes that the recommended one is made from.
    """
    course, found = gap.course, gap.course.survey
    menu, in_order = found.rows.menu, _in_order(course, ordered)
    bases = {k: k if (parent := menu[k].parent) is None else parent for k, _ in gap.candidates}
    liking = usual_popularity(found, sorted(set(bases.values())))

    def rank(candidate: Candidate) -> tuple[float, ...]:
        k, item = candidate.position, menu[candidate.position]
        likely = likely_diets(item.name, item.dish.description)
        change = read_adaptation(item.made_as)
        is_made_for = change and any(change.addresses(c.need.needs) for c in candidate.claims)
        return (
            k not in gap.chosen,
            not item.audience,
            in_order.isdisjoint((k, bases[k])),
            bool(doubts(found, candidate)),
            len(candidate.claims),
            not is_made_for,
            item.parent is not None,
            not any(claim.need.subject in likely for claim in candidate.claims),
            -liking[bases[k]] if item.parent is not None else 0,
            # A dish with less in it has less to go wrong.
            len(found.rules.dishes[k].has) + len(found.rules.dishes[k].hinted),
            -liking[bases[k]],
        )

    return sorted(gap.candidates, key=rank)


def doubts(found: Survey, candidate: Candidate) -> list[Need]:
    """The needs that are ruled out by what such dishes often have."""
    needs = (claim.need for claim in candidate.claims)
    return [need for need in needs if is_doubtful(found, need, candidate.position)]


def is_doubtful(found: Survey, need: Need, position: int) -> bool:
    return not _ruled_out_by(need).isdisjoint(found.rules.dishes[position].hinted)


def confirmed(event: Event, candidate: Candidate) -> Event:
    """Raises InputError where something that is known outweighs it."""
    for cell in _cells(event, candidate.claims):
        event = ticks.ticked(event, cell)
    return event


def none_of_them(event: Event, gap: Gap) -> Event:
    """Keeps the dishes from these guests, and says nothing of what is in them.

    Where several things were asked of a dish, it is not known which failed, so that is a ruling.
    """
    menu, single = gap.course.survey.rows.menu, list[Claim]()
    for position, claims in gap.candidates:
        if len(claims) == 1 and claims[0].dish == menu[position].name:
            single += claims
            continue
        for kind in dict.fromkeys(kind for _, kind in gap.guests):
            event = edits.with_overrule(event, kind, menu[position], suits=False)
    return ticks.ruled_out(event, _cells(event, single))


def _cells(event: Event, claims: Iterable[Claim]) -> list[Cell]:
    table = grid(survey(event))
    return list(filter(None, (table.cell(claim.dish, claim.need.tag) for claim in claims)))


def _ruled_out_by(need: Need) -> Atoms:
    if need.is_food:
        return food_named(need.subject).parts
    return DIETS[need.subject].excludes if need.subject in DIETS else frozenset()


def _in_order(course: Course, ordered: Iterable[str] | None) -> set[int]:
    event = course.survey.event
    keys = {name_key(line.dish) for line in event.order} or set(map(name_key, ordered or ()))
    if not keys:
        return {k for k in course.positions if course.popularity.values[k]}
    sizes = zip(course.positions, course.offers, strict=True)
    return {k for k, offer in sizes if name_key(offer.key) in keys}


def _gaps_in(course: Course, verdicts: _Verdicts) -> Iterator[Gap]:
    found, possible = course.survey, _possible(course)
    alike: dict[tuple[bool, tuple[Candidate, ...], tuple[Question, ...]], list[tuple[Party, Kind]]]
    alike = {}
    for kind, parties, lacking, dishes in _wanting(course, possible):
        unknown = [k for k in dishes if kind.verdicts[k].suits == "unknown"]
        asked = [q for k in unknown for q in kind.verdicts[k].questions if q.kind != "dishes"]
        candidates = tuple(each for k in unknown for each in _candidates(found, kind, k, verdicts))
        if (candidates or asked) and not kind.understanding.unread:
            same = alike.setdefault((lacking, candidates, tuple(dict.fromkeys(asked))), [])
            same += [(party, kind) for party in parties]
    for (lacking, candidates, waits_on), guests in alike.items():
        yield Gap(course, tuple(guests), lacking, candidates, waits_on)


def _possible(course: Course) -> list[int]:
    """With the dishes that a package could swap in, since it picks those that feed the most."""
    part = course.part
    in_slot = part.slot.positions if part.slot else ()
    return [
        k
        for k, item in enumerate(course.survey.rows.menu)
        if item.orderable and (k in part.positions or k in in_slot or item.parent in in_slot)
    ]


def _wanting(
    course: Course, possible: list[int]
) -> Iterator[tuple[Kind, tuple[Party, ...], bool, list[int]]]:
    """Some guests, whether they lack any dish, and the dishes that they want one of."""
    for diners in (*course.unfed, *course.without):
        yield diners.kind, diners.parties, True, possible
    for diners in course.diners:
        kind = diners.kind
        if all(kind.verdicts[k].suits != "unknown" for k in possible):
            continue
        for party in diners.parties:
            for choice in course.survey.choices.get(party.row, ()):
                dishes = [k for k in possible if k in choice]
                unknown = [k for k in dishes if kind.verdicts[k].suits == "unknown"]
                if unknown and kind.can_eat.isdisjoint(dishes):
                    yield kind, (party,), False, unknown


def _candidates(
    found: Survey, kind: Kind, position: int, verdicts: _Verdicts
) -> Iterator[Candidate]:
    """There are none while a question about the menu has to come first."""
    unmet, change = [], read_adaptation(found.rows.menu[position].made_as)
    for choice in single_needs(kind.understanding):
        # A variant that is made for one of several diets is judged by that one.
        made_for = [need for need in choice if change and change.addresses(need.needs)]
        said = {need: verdicts(need)[position] for need in made_for or choice}
        if all(verdict.suits != "yes" for verdict in said.values()):
            unmet.append(
                [
                    Claim(need, verdict.questions[0].dishes[0])
                    for need, verdict in said.items()
                    if verdict.questions and all(q.kind == "dishes" for q in verdict.questions)
                ]
            )
    for claims in islice(product(*unmet), _MOST_WAYS) if unmet else ():
        yield Candidate(position, claims)
