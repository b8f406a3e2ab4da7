"""Who can eat what at an event, with the planner's overrules and the questions still open."""

import dataclasses
from dataclasses import dataclass
from functools import cached_property, lru_cache

from menusel.diet.dishes.variants import read_adaptation
from menusel.diet.questions import DOUBT, merged
from menusel.diet.records import Answer, Answers, Question, Statement, Verdict
from menusel.diet.verdicts.rules import Rules, Understanding
from menusel.diet.verdicts.statements import is_statement
from menusel.planning.facts import bans
from menusel.planning.facts.bought import as_bought
from menusel.planning.facts.in_force import Overrule, knowledge
from menusel.planning.kinds import Kind
from menusel.planning.meals.questions import meal_questions
from menusel.planning.model.event import Audience, Event
from menusel.planning.model.menu import MenuItem, name_key
from menusel.planning.model.rows import Party, Rows, has_not_said, read_rows
from menusel.planning.settling.open_questions import open_questions
from menusel.planning.wants.choices import ChoiceMeaning, ChoiceReader, Dishes

_NOT_LISTED = "Not among the dishes under Can eat"
_FOR_NOW = Verdict("yes", "Assumed, until they say what they can eat")
_KEPT_FOR = {"children": "It is a children's dish", "suppliers": "It is a meal for suppliers"}


@dataclass(frozen=True, eq=False)
class Survey:
    """`choices` has, by a guest's row, the dishes that each of their choices stands for.

    `answers` are those in force, and `overrules` are all the planner's rulings, lapsed or not.
    """

    event: Event
    rows: Rows
    rules: Rules
    kinds: tuple[Kind, ...]
    questions: tuple[Question, ...]
    choices: dict[int | None, list[Dishes]]
    answers: tuple[Answer, ...]
    overrules: tuple[Overrule, ...]

    @cached_property
    def chosen_dishes(self) -> Dishes:
        return Dishes().union(*(dishes for made in self.choices.values() for dishes in made))

    @property
    def heads(self) -> int:
        return sum(kind.heads for kind in self.kinds)

    @cached_property
    def unasked(self) -> tuple[Party, ...]:
        """Plus-ones whose needs are blank, on a list that gives the needs of others."""
        blank = (p for p in self.rows.parties if p.guest.plus_one and p.statement == Statement())
        return tuple(party for party in blank if not has_not_said(party.guest))

    @cached_property
    def not_said(self) -> tuple[Party, ...]:
        """Those who are coming and have not said what they need."""
        return tuple(party for party in self.rows.parties if has_not_said(party.guest))

    def heads_not_said(self, meal: str | None = None) -> int:
        """At one meal, or at any."""
        return sum(party.heads for party in self.not_said if meal is None or meal in party.meals)

    @cached_property
    def guests(self) -> list[tuple[Party, Kind]]:
        """Everyone who is coming, in the order of the list."""
        pairs = [(party, kind) for kind in self.kinds for party in kind.parties]
        return sorted(pairs, key=lambda pair: (pair[0].row is None, pair[0].row))

    @property
    def answers_given(self) -> list[Answer]:
        """Those in force that someone gave, and that the planner can take back."""
        return [a for a in self.answers if not (a.key.startswith(DOUBT) or is_statement(a))]

    def who_wrote(self, question: Question) -> list[str]:
        asked = (
            k for k in self.kinds if any(q.key == question.key for q in k.understanding.unread)
        )
        return [party.name for kind in asked for party in kind.parties]

    def in_force(self, overrule: Overrule) -> bool:
        on_dish = [other for other in self.overrules if other.dish == overrule.dish]
        return self.rows.position(overrule.dish) is not None and any(
            overrule in bans.applying(on_dish, bans.Subject.of(kind)) for kind in self.kinds
        )


@lru_cache(16)
def survey(event: Event) -> Survey:
    rows = read_rows(as_bought(event))
    # An event that is too large to be read has no menu, and its facts are not read either.
    answers, overrules = knowledge(event) if rows.menu or rows.parties else (event.answers, ())
    rules = _rules(event, rows, answers)
    understand = lru_cache(None)(rules.understand)
    if variants := _variants_to_list(event, rows, {understand(p.statement) for p in rows.parties}):
        rows = dataclasses.replace(rows, dishes=rows.dishes.with_items(variants))
        rules = _rules(event, rows, answers)
    named = bans.guests_named(overrules)
    audiences = {item.audience for item in rows.menu}
    reader = ChoiceReader(rows, rules, Answers(answers))
    alike: dict[tuple[Understanding, frozenset[int] | None, int, Audience, bool], list[Party]] = {}
    for party in rows.parties:
        understanding, own = understand(party.statement), 0
        if named and (number := bans.id_of(party)) in named:
            subject = _subject(rows, understanding, party)
            own = number if bans.singles_out(overrules, subject) else 0
        audience = _audience(party, reader, audiences)
        likeness = understanding, party.can_eat, own, audience, has_not_said(party.guest)
        alike.setdefault(likeness, []).append(party)
    kinds = [
        _kind(overrules, rows, rules, needs, parties, singled_out=bool(own), audience=audience)
        for (needs, _, own, audience, _), parties in alike.items()
    ]
    kinds.sort(key=lambda kind: -kind.heads)
    kinds = [dataclasses.replace(kind, number=number) for number, kind in enumerate(kinds)]
    choices, asked = _choices(reader, rows, kinds) if rows.menu else ({}, [])
    questions = merged([*meal_questions(event), *open_questions(rows, rules, kinds), *asked])
    return Survey(event, rows, rules, tuple(kinds), tuple(questions), choices, answers, overrules)


def _rules(event: Event, rows: Rows, answers: tuple[Answer, ...]) -> Rules:
    halal = event.settings.vegetarian_is_halal
    return Rules([item.card for item in rows.menu], answers, vegetarian_is_halal=halal)


def _variants_to_list(event: Event, rows: Rows, guests: set[Understanding]) -> list[MenuItem]:
    """Those that are made for a need of some guest, or that an order already has."""
    lines = (*event.order, *event.pinned, *(event.placed.order if event.placed else ()))
    ordered = {name_key(line.dish) for line in lines}
    needed = {
        words
        for words in {item.made_as for item in rows.dishes.variants}
        if (change := read_adaptation(words)) and any(change.addresses(g.needs) for g in guests)
    }
    return [
        item
        for item in rows.dishes.variants
        if item.made_as in needed or any(name_key(offer.key) in ordered for offer in item.offers)
    ]


def _audience(party: Party, reader: ChoiceReader, on_menu: set[Audience]) -> Audience:
    chosen_for = reader.audiences_chosen(party.guest.choices) if on_menu != {""} else set()
    if "suppliers" in on_menu and (party.is_supplier or "suppliers" in chosen_for):
        return "suppliers"
    if "children" in on_menu and (party.is_child or "children" in chosen_for):
        return "children"
    return ""


def _subject(rows: Rows, understanding: Understanding, party: Party) -> bans.Subject:
    identity = (*understanding.needs.tags, *(f"“{q.words}”" for q in understanding.unread))
    if party.can_eat is not None:
        identity += ("only " + " or ".join(sorted(rows.menu[k].name for k in party.can_eat)),)
    return bans.Subject(bans.id_of(party), identity, understanding.needs)


def _kind(
    overrules: tuple[Overrule, ...],
    rows: Rows,
    rules: Rules,
    understanding: Understanding,
    parties: list[Party],
    *,
    singled_out: bool,
    audience: Audience,
) -> Kind:
    by_needs = rules.verdicts(understanding)
    if has_not_said(parties[0].guest):
        by_needs = tuple(_FOR_NOW if v.suits == "yes" else v for v in by_needs)
    verdicts, withheld = list(by_needs), set[int]()
    subject = _subject(rows, understanding, parties[0])
    if (can_eat := parties[0].can_eat) is not None:
        verdicts = [v if k in can_eat else _barred(_NOT_LISTED, v) for k, v in enumerate(verdicts)]
    else:
        withheld = {k for k, item in enumerate(rows.menu) if item.audience not in ("", audience)}
        for kept in withheld:
            verdicts[kept] = _barred(_KEPT_FOR[rows.menu[kept].audience], verdicts[kept])
    applying = bans.applying(overrules, subject)
    for overrule in applying:
        if (k := rows.position(overrule.dish)) is not None:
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
    for k, item in enumerate(rows.menu):
        if _is_banned_with_parent(applying, rows, item, understanding):
            verdicts[k] = Verdict("no", f"You ruled out {item.dish.variant_of} for them")
    identity = subject.identity
    return Kind(understanding, identity, tuple(parties), tuple(verdicts), singled_out, audience)


def _is_banned_with_parent(
    applying: list[Overrule], rows: Rows, item: MenuItem, understanding: Understanding
) -> bool:
    """A ban on a dish covers its variants, unless it is only for the need that one is made for."""
    if item.parent is None or (change := read_adaptation(item.made_as)) is None:
        return False
    needs = understanding.needs
    met = set(needs.tags) - set(change.not_addressed(needs).tags)
    return any(
        not ban.suits
        and rows.position(ban.dish) == item.parent
        and (ban.guest or not (ban.needs and met.issuperset(ban.needs)))
        for ban in applying
    )


def _barred(reason: str, by_needs: Verdict) -> Verdict:
    """An allergen must stay in sight, or the planner could overrule it unawares."""
    return Verdict("no", reason if by_needs.suits == "yes" else f"{by_needs.reason}; {reason}")


def _choices(
    reader: ChoiceReader, rows: Rows, kinds: list[Kind]
) -> tuple[dict[int | None, list[Dishes]], list[Question]]:
    """A choice that clashes with a guest's needs stands for a variant of it, if one may suit them.

    Otherwise it is asked about, and replaced by the answer.
    """
    choices: dict[int | None, list[Dishes]] = {}
    asked = []
    for kind in kinds:
        possible = (k for k, verdict in enumerate(kind.verdicts) if verdict.suits != "no")
        variants = [k for k in possible if rows.menu[k].parent is not None]
        for party in kind.parties:
            for reading in map(reader.read, party.guest.choices):
                if kind.can_eat.isdisjoint(reading.dishes):
                    made = (k for k in variants if rows.menu[k].parent in reading.dishes)
                    reading = dataclasses.replace(reading, dishes=reading.dishes.union(made))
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
