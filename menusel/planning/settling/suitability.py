"""The dishes that could be ordered, against each single need that these guests have."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from msgspec.structs import replace

from menusel.diet import questions
from menusel.diet.answers.manners import Manners
from menusel.diet.answers.needs import SEPARATE_MEAL, Needs
from menusel.diet.records import Answer, Question, Verdict
from menusel.diet.verdicts.rules import Rules, Understanding
from menusel.diet.verdicts.suggestions import likely_diets
from menusel.diet.vocabulary.terms import food_named, grouped
from menusel.planning.facts.in_force import Overrule, is_tick, knowledge
from menusel.planning.model.event import Event
from menusel.planning.model.menu import MenuItem, name_key
from menusel.planning.model.provenance import RULING
from menusel.planning.survey import Survey, survey

_RULED_OUT = Verdict("no", "You ruled it out for these guests")


@dataclass(frozen=True)
class Need:
    """One thing asked of a dish: to be free of a food, or to suit a diet. `subject` names which."""

    needs: Needs
    subject: str
    manners: Manners = field(default_factory=Manners)

    @property
    def understanding(self) -> Understanding:
        """That of a guest who has this need and no other."""
        return Understanding(self.needs, manners=self.manners)

    @property
    def said(self) -> str:
        return self.understanding.said[0]

    @property
    def tag(self) -> str:
        return self.needs.tags[0]

    @property
    def is_food(self) -> bool:
        return bool(self.needs.allergies or self.needs.avoids)

    def question(self, dish: str) -> Question:
        return (questions.has_food if self.is_food else questions.suits_diet)(self.subject, dish)

    def answer(self, dish: str, *, suits: bool) -> Answer:
        """A stored "yes" says that a dish has a food, or that it suits a diet: opposite things."""
        said = questions.YES if suits != self.is_food else questions.NO
        return questions.answer(self.question(dish), [said], dish)

    def is_ruled_on(self, overrule: Overrule) -> bool:
        """Whether a ruling keeps its dish from everyone with this need."""
        return not overrule.suits and not overrule.guest and overrule.needs == (self.tag,)


@dataclass(frozen=True)
class Cell:
    """Whether one dish meets one need.

    It is `open` if a yes could give some guest the dish, and `own` if the planner has given one. It
    cannot be made to suit unless it is `tickable`, and is `doubtful` if such dishes often have the
    food. `allowed` has the rulings that serve it to some of these guests regardless.
    """

    need: Need
    dish: str
    verdict: Verdict
    open: bool
    own: bool
    tickable: bool
    suggested: bool
    doubtful: bool
    allowed: tuple[Overrule, ...]


@dataclass(frozen=True)
class Grid:
    """`heads` has the columns in order. Neither they nor the rows move as cells are answered."""

    heads: dict[Need, int]
    rows: list[tuple[MenuItem, list[Cell]]]

    @property
    def cells(self) -> Iterator[Cell]:
        return (cell for _, cells in self.rows for cell in cells)

    @property
    def open_cells(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.open]

    def cell(self, dish: str, tag: str) -> Cell | None:
        return next((c for c in self.cells if c.dish == dish and c.need.tag == tag), None)


def verdicts(event: Event, items: Sequence[MenuItem], needs: Iterable[Need]) -> list[list[Verdict]]:
    """For each need, the verdict on each dish, before any ruling."""
    cards = [item.card for item in items]
    answers = knowledge(event).answers
    rules = Rules(cards, answers, vegetarian_is_halal=event.settings.vegetarian_is_halal)
    return [list(rules.verdicts(need.understanding)) for need in needs]


@lru_cache(8)
def grid(found: Survey) -> Grid:
    heads = _heads_by_need(found)
    needs = sorted(heads, key=lambda need: (-heads[need], need.tag))
    columns = _Columns(found, needs)
    rows = [(found.rows.menu[k], columns.cells(k)) for k in _row_order(found)] if needs else []
    return Grid({need: heads[need] for need in needs}, rows)


def single_needs(guest: Understanding) -> Iterator[tuple[Need, ...]]:
    """A dish must meet one need of each tuple. Only a choice of diets has several."""
    needs = guest.needs
    for food in grouped(needs.allergies):
        only = Needs(allergies=food.parts)
        yield (Need(only, food.name, guest.manners.within(only)),)
    for choice in sorted(map(sorted, needs.diets)):
        yield tuple(diet_need(diet) for diet in choice)
    for food in grouped(needs.avoids):
        only = Needs(avoids=food.parts)
        yield (Need(only, food.name, guest.manners.within(only)),)
    for name in sorted(needs.special - {SEPARATE_MEAL}):
        yield (Need(Needs(special=frozenset({name})), name),)


def diet_need(diet: str) -> Need:
    return Need(Needs(diets=frozenset({frozenset({diet})})), diet)


def _heads_by_need(found: Survey) -> dict[Need, int]:
    """Guests who share a tag share a column. It is a dislike only if it is so for all of them."""
    heads: Counter[str] = Counter()
    columns: dict[str, Need] = {}
    for kind in found.kinds:
        for need in {need for choice in single_needs(kind.understanding) for need in choice}:
            heads[need.tag] += kind.heads
            if columns.setdefault(need.tag, need) != need:
                columns[need.tag] = Need(need.needs, need.subject)
    return {need: heads[tag] for tag, need in columns.items()}


def _row_order(found: Survey) -> list[int]:
    """Within each course, first the dish that could feed the most, by the caterer's word alone."""
    event, menu = found.event, found.rows.menu
    facts = tuple(f for f in event.facts if f.topic != RULING and not is_tick(f.topic))
    kinds = survey(replace(event, facts=facts)).kinds
    courses = list(dict.fromkeys(item.course for item in menu))

    def place(k: int) -> tuple[int, int]:
        fed = sum(kind.heads for kind in kinds if kind.verdicts[k].suits != "no")
        return courses.index(menu[k].course), -fed

    return sorted((k for k, item in enumerate(menu) if item.orderable), key=place)


def _asked(found: Survey) -> set[tuple[str, str]]:
    """Each key and dish. The rules ask of "halal or vegetarian" one at a time, and we of both."""
    asked = {(question.key, dish) for question in found.questions for dish in question.dishes}
    for kind in found.kinds:
        for choice in (choice for choice in kind.understanding.needs.diets if len(choice) > 1):
            keys = set(map(questions.suits_key, choice))
            waiting = (q for verdict in kind.verdicts for q in verdict.questions if q.key in keys)
            dishes = [dish for q in waiting for dish in q.dishes if (q.key, dish) in asked]
            asked.update((key, dish) for key in keys for dish in dishes)
    return asked


class _Columns:
    def __init__(self, found: Survey, needs: list[Need]) -> None:
        event, menu = found.event, found.rows.menu
        self._found, self._needs = found, needs
        self._asked = _asked(found)
        self._answered = {(given.key, given.dish) for given in found.answers}
        self._now = verdicts(event, menu, needs)
        ticks = (need.answer(item.name, suits=True) for need in needs for item in menu)
        self._at_best = verdicts(replace(event, answers=(*event.answers, *ticks)), menu, needs)
        self._rulings: dict[str, list[Overrule]] = {}
        for overrule in found.overrules:
            if not overrule.suits or found.in_force(overrule):
                self._rulings.setdefault(name_key(overrule.dish), []).append(overrule)

    def cells(self, k: int) -> list[Cell]:
        return [self._cell(k, column) for column in range(len(self._needs))]

    def _cell(self, k: int, column: int) -> Cell:
        item, need = self._found.rows.menu[k], self._needs[column]
        rulings, tag = self._rulings.get(name_key(item.name), []), need.tag
        ruled_out = any(need.is_ruled_on(o) for o in rulings if o.needs == (tag,))
        verdict = self._now[column][k]
        verdict = _RULED_OUT if ruled_out and verdict.suits != "no" else verdict
        about = need.question(item.name).key, item.name
        own = ruled_out or about in self._answered
        tickable = self._at_best[column][k].suits == "yes"
        undecided = tickable and not own and verdict.suits == "unknown"
        likely = () if need.is_food else likely_diets(item.name, item.dish.description)
        hinted = self._found.rules.dishes[k].hinted
        return Cell(
            need,
            item.name,
            verdict,
            open=verdict.suits == "unknown" and about in self._asked,
            own=own,
            tickable=tickable,
            suggested=undecided and need.subject in likely,
            doubtful=need.is_food and not hinted.isdisjoint(food_named(need.subject).parts),
            allowed=tuple(o for o in rulings if o.suits and tag in o.needs),
        )
