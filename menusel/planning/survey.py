"""Who can eat what at an event, with the planner's overrules and the questions still open."""

import dataclasses
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from msgspec.structs import replace

from menusel.diet.questions import counts_against, is_about, merged
from menusel.diet.records import Answers, Question, Statement, Verdict
from menusel.diet.verdicts.rules import Rules, Understanding
from menusel.diet.verdicts.stored_words import in_todays_tags
from menusel.planning.meals.questions import meal_questions
from menusel.planning.model.event import Dish, Event, Overrule
from menusel.planning.model.menu import MenuItem
from menusel.planning.model.rows import Party, Rows, read_rows
from menusel.planning.wants.choices import ChoiceMeaning, ChoiceReader, Dishes

NO_NEEDS = "No dietary needs"
_NOT_LISTED = "Not among the dishes under Can eat"
_FOR_CHILDREN = "It is a children's dish"


@dataclass(frozen=True, eq=False)
class Kind:
    """Guests with the same needs, and the verdict on each dish of the menu for them.

    `identity` is what an overrule knows them by. Children are apart only if some dish is theirs.
    """

    understanding: Understanding
    identity: tuple[str, ...]
    parties: tuple[Party, ...]
    verdicts: tuple[Verdict, ...]
    singled_out: bool
    children: bool = False
    number: int = 0

    @cached_property
    def heads(self) -> int:
        return sum(party.heads for party in self.parties)

    @cached_property
    def can_eat(self) -> frozenset[int]:
        return frozenset(k for k, verdict in enumerate(self.verdicts) if verdict.suits == "yes")

    @cached_property
    def needs(self) -> str:
        """Their needs in words, with no names."""
        parts = list(self.understanding.needs.tags)
        if self.understanding.unread:
            parts.append("needs to be confirmed")
        if self.parties[0].can_eat is not None:
            parts.append("chosen dishes only")
        text = ", ".join(parts) or NO_NEEDS
        return text[0].upper() + text[1:]

    @property
    def label(self) -> str:
        """Their needs, or their names where the needs do not tell them from others."""
        if self.parties[0].can_eat is not None or self.understanding.unread or self.singled_out:
            others = self.heads - self.parties[0].heads
            return self.parties[0].name + (f" and {others:,} more" if others else "")
        if self.children:
            return "Children" if self.needs == NO_NEEDS else f"{self.needs} (children)"
        return self.needs


@dataclass(frozen=True, eq=False)
class Survey:
    """`choices` has, by a guest's row, the dishes that each of their choices stands for."""

    event: Event
    rows: Rows
    rules: Rules
    kinds: tuple[Kind, ...]
    questions: tuple[Question, ...]
    choices: dict[int | None, list[Dishes]]

    @cached_property
    def chosen_dishes(self) -> Dishes:
        return Dishes().union(*(dishes for made in self.choices.values() for dishes in made))

    @property
    def heads(self) -> int:
        return sum(kind.heads for kind in self.kinds)

    @cached_property
    def unasked(self) -> tuple[Party, ...]:
        """Plus-ones of whose needs nothing has been said."""
        parties = self.rows.parties
        return tuple(p for p in parties if p.guest.plus_one and p.statement == Statement())

    @property
    def open_questions(self) -> int:
        return len(self.questions) + bool(self.unasked)

    @cached_property
    def guests(self) -> list[tuple[Party, Kind]]:
        """Everyone who is coming, in the order of the list."""
        pairs = [(party, kind) for kind in self.kinds for party in kind.parties]
        return sorted(pairs, key=lambda pair: (pair[0].row is None, pair[0].row))

    def who_wrote(self, question: Question) -> list[str]:
        asked = (
            k for k in self.kinds if any(q.key == question.key for q in k.understanding.unread)
        )
        return [party.name for kind in asked for party in kind.parties]

    def in_force(self, overrule: Overrule) -> bool:
        position = self.rows.position(overrule.dish)
        return position is not None and any(
            _applies(
                self.event, overrule, kind.identity, kind.parties[0].name, self.rows.menu[position]
            )
            for kind in self.kinds
        )


@lru_cache(16)
def survey(event: Event) -> Survey:
    rows = read_rows(event)
    halal = event.settings.vegetarian_is_halal
    cards = [replace(item.dish.card, name=item.name) for item in rows.menu]
    rules = Rules(cards, event.answers, vegetarian_is_halal=halal)
    understand = lru_cache(None)(rules.understand)
    named = {overrule.guest for overrule in event.overrules}
    childrens_dishes = any(item.for_children for item in rows.menu)
    reader = ChoiceReader(rows, rules, Answers(event.answers))
    alike: dict[tuple[Understanding, frozenset[int] | None, str, bool], list[Party]] = {}
    for party in rows.parties:
        own = party.name if party.name in named else ""
        child = childrens_dishes and (party.is_child or reader.is_for_a_child(party.guest.choices))
        alike.setdefault((understand(party.statement), party.can_eat, own, child), []).append(party)
    kinds = [
        _kind(event, rows, rules, understanding, parties, singled_out=bool(own), children=child)
        for (understanding, _, own, child), parties in alike.items()
    ]
    kinds.sort(key=lambda kind: -kind.heads)
    kinds = [dataclasses.replace(kind, number=number) for number, kind in enumerate(kinds)]
    choices, asked = _choices(reader, kinds) if rows.menu else ({}, [])
    questions = merged([*meal_questions(event), *_open_questions(rows, rules, kinds), *asked])
    return Survey(event, rows, rules, tuple(kinds), tuple(questions), choices)


def basis_of(event: Event, dish: Dish, name: str) -> str:
    """What the caterer has said of a dish, and what the planner has said against it."""
    against = [a.key for a in event.answers if is_about(a, name) and counts_against(a)]
    fields = (dish.labels, dish.contains, dish.may_contain, dish.also_has, dish.chart_free, against)
    described = [dish.description] * bool(dish.description)
    return " | ".join([*(", ".join(sorted(terms)) for terms in fields), *described])


def _kind(
    event: Event,
    rows: Rows,
    rules: Rules,
    understanding: Understanding,
    parties: list[Party],
    *,
    singled_out: bool,
    children: bool,
) -> Kind:
    by_needs = rules.verdicts(understanding)
    verdicts, withheld = list(by_needs), set[int]()
    identity = (*understanding.needs.tags, *(f"“{q.words}”" for q in understanding.unread))
    if (can_eat := parties[0].can_eat) is not None:
        verdicts = [v if k in can_eat else _barred(_NOT_LISTED, v) for k, v in enumerate(verdicts)]
        identity += ("only " + " or ".join(sorted(rows.menu[k].name for k in can_eat)),)
    elif not children:
        withheld = {k for k, item in enumerate(rows.menu) if item.for_children}
        verdicts = [
            _barred(_FOR_CHILDREN, v) if k in withheld else v for k, v in enumerate(verdicts)
        ]
    # A ruling for one guest outweighs one for many, and then one for these very needs.
    for overrule in sorted(event.overrules, key=lambda o: (bool(o.guest), len(o.needs))):
        k = rows.position(overrule.dish)
        if k is not None and _applies(event, overrule, identity, parties[0].name, rows.menu[k]):
            # Clearing a children's dish for some needs does not make it a dish for adults.
            if (
                overrule.suits
                and not overrule.guest
                and k in withheld
                and by_needs[k].suits != "yes"
            ):
                continue
            reason = f"Your ruling, in place of: {verdicts[k].reason}"
            verdicts[k] = Verdict("yes" if overrule.suits else "no", reason)
    return Kind(understanding, identity, tuple(parties), tuple(verdicts), singled_out, children)


def _barred(reason: str, by_needs: Verdict) -> Verdict:
    """An allergen must stay in sight, or the planner could overrule it unawares."""
    return Verdict("no", reason if by_needs.suits == "yes" else f"{by_needs.reason}; {reason}")


def _applies(
    event: Event, overrule: Overrule, identity: tuple[str, ...], name: str, item: MenuItem
) -> bool:
    """A yes holds only for the needs and the dish as they were. A no outlasts both."""
    if overrule.guest and overrule.guest != name:
        return False
    if overrule.suits:
        return overrule.needs == identity and overrule.basis == basis_of(
            event, item.dish, item.name
        )
    if overrule.guest:
        return True
    if not overrule.needs:
        return not identity
    return set(overrule.needs) <= set(identity) or in_todays_tags(overrule.needs) <= set(identity)


def _choices(
    reader: ChoiceReader, kinds: list[Kind]
) -> tuple[dict[int | None, list[Dishes]], list[Question]]:
    """A choice that clashes with a guest's needs is asked about, and replaced by the answer."""
    choices: dict[int | None, list[Dishes]] = {}
    asked = []
    for kind in kinds:
        for party in kind.parties:
            for reading in map(reader.read, party.guest.choices):
                verdicts = [kind.verdicts[k] for k in sorted(reading.dishes)]
                if verdicts and not reading.question and all(v.suits == "no" for v in verdicts):
                    other = reader.instead(
                        party.name, reading.dishes, kind.can_eat, verdicts[0].reason
                    )
                    reading = (
                        ChoiceMeaning(reading.dishes, other.question) if other.question else other
                    )
                choices.setdefault(party.row, []).append(reading.dishes)
                asked += [reading.question] if reading.question else []
    return choices, asked


def _open_questions(rows: Rows, rules: Rules, kinds: list[Kind]) -> Iterator[Question]:
    """Only what could change the order: a dish that cannot be ordered is not asked about."""
    for kind in kinds:
        yield from kind.understanding.unread
    yield from rows.dishes.unsized
    for item, facts in zip(rows.menu, rules.dishes, strict=True):
        yield from facts.questions if item.orderable else ()
    for kind in kinds:
        meals = frozenset().union(*{party.meals for party in kind.parties})
        for item, verdict in zip(rows.menu, kind.verdicts, strict=True):
            if verdict.questions and item.orderable and not meals.isdisjoint(item.meals):
                yield from verdict.questions
