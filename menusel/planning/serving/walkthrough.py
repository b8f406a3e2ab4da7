"""One way in which an order gets eaten, guest by guest, ready to be drawn."""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from menusel.planning.course import Course
from menusel.planning.model.rows import Party
from menusel.planning.serving.dealing import Dealer, Helping
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.serving.smallest import Serving
from menusel.selection.instance import Order
from menusel.selection.verify.audit import Risk, risks_at
from menusel.selection.verify.chance import Trouble, simulate
from menusel.selection.verify.consumption import Eaten, Servery
from menusel.selection.verify.queues import Turn, worst_queue

Fate = Literal["fed", "first", "plate", "hungry", "waiting"]


@dataclass(frozen=True)
class Eater:
    helping: Helping
    fate: Fate
    last: bool = False


@dataclass(frozen=True)
class Scene:
    course: Course
    order: Order
    seats: tuple[Eater, ...]


@dataclass(frozen=True)
class WorstQueue:
    """The queue that leaves the least for one guest, who comes last."""

    serving: Serving
    party: Party
    group: int
    ahead: list[Turn]
    last: list[Turn]

    @property
    def steps(self) -> int:
        return len(self.ahead) + 1

    @property
    def goes_hungry(self) -> bool:
        return self.last[-1].option is None

    def scene(self, step: int | None = None) -> Scene:
        """How things stand after some steps, or at the end."""
        step = self.steps if step is None else step
        course, turns = self.serving.course, self.ahead[:step]
        dealer, short = (
            Dealer(course, held_back=self.party),
            {t.group for t in turns if t.option is None},
        )
        helpings = dealer.deal(_eaten(turns)) + dealer.unserved()
        seats = [
            Eater(h, _fate(course, h, "hungry" if h.group in short else "waiting"))
            for h in helpings
        ]
        done = step >= self.steps
        parts = tuple((o, amount) for (_, o), amount in _eaten(self.last if done else []).items())
        own = Helping(self.party, self.group, 1, parts)
        seats.append(Eater(own, _fate(course, own, "hungry" if done else "waiting"), last=True))
        return Scene(course, self.serving.order, tuple(seats))


def as_served(serving: Serving) -> Scene:
    """As staff would plate the order, or its plates set aside and one way the buffet could go."""
    course, dealer = serving.course, Dealer(serving.course)
    seats = [Eater(helping, "plate") for helping in dealer.deal(serving.on_plates)]
    rest = (
        dealer.deal(dict(Counter(serving.eaten) - Counter(serving.on_plates))) + dealer.unserved()
    )
    seats += [Eater(helping, _fate(course, helping, "hungry")) for helping in rest]
    return Scene(course, serving.order, tuple(seats))


def as_called(served: ServedCourse) -> Scene:
    """An order in its way of serving, with its named plates and its first call."""
    course, first = served.course, {helping.group for helping in served.first}

    def fate(helping: Helping) -> Fate:
        if _fate(course, helping, "hungry") == "hungry":
            return "hungry"
        if helping.handed:
            return "fed" if served.way == "plated" else "plate"
        return "first" if helping.group in first else "fed"

    return Scene(course, served.order, tuple(Eater(h, fate(h)) for h in served.helpings))


def worst_for(serving: Serving, group: int, party: Party) -> WorstQueue:
    return WorstQueue(serving, party, group, *worst_queue(serving.servery, group))


@lru_cache(32)
def risks(serving: Serving) -> tuple[Risk, ...]:
    return risks_at(serving.servery)


def by_danger(serving: Serving, *, only_at_risk: bool = False) -> list[tuple[int, Party]]:
    """Each party with its group, those with the least to spare first."""
    found, diners = risks(serving), serving.course.diners
    groups = sorted(
        range(len(diners)), key=lambda g: (found[g].stock - found[g].rivals, found[g].stock)
    )
    return [
        (g, p) for g in groups if found[g].at_risk or not only_at_risk for p in diners[g].parties
    ]


@lru_cache(32)
def trouble(serving: Serving) -> Trouble:
    """The sizes of a dish are picked as one."""
    course = serving.course
    stock = [0] * len(serving.order)
    for o, amount in enumerate(serving.servery.stock):
        stock[course.dish_of[o]] += amount
    return simulate(Servery(serving.servery.groups, stock), popularity=course.appeal)


def _eaten(turns: list[Turn]) -> Eaten:
    eaten: Counter[tuple[int, int]] = Counter()
    for g, o, amount in turns:
        if o is not None:
            eaten[g, o] += amount
    return dict(eaten)


def _fate(course: Course, helping: Helping, otherwise: Fate) -> Fate:
    full = helping.amount == course.instance.groups[helping.group].portion
    return "fed" if full else otherwise
