"""What is known of a group's covered set part-way through a search, and the rows that it implies.

A set S is covered when stock(S) + plated(S) >= demand(S), where plated(S) is what the guests who
eat from S already have on plates. If S holds `inside` and lies within `allowed`, then each of its
options o has demand(inside + o) <= demand(S). Dividing through gives one linear row:

    sum over allowed o of  stock(o) / demand(inside + o)  +  (the like for plates)  >=  1

It is exact once the set is decided. With plates, a second row gives credit only for those of the
guests who are sure to eat from S, which spares deciding on options that nobody ordered.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from menusel.selection.instance import QUARTERS, Instance
from menusel.selection.structure import Options

SLACK = 1e-4
_REMEMBERED = 20_000


class Cover(NamedTuple):
    """Bounds on the covered set of the guests who can eat `options`.

    While `may_plate` holds, these guests may all be given plates and so need no set. With nothing
    `allowed` they must be, and so must their subgroups, whose sets would serve for them.
    """

    options: Options
    inside: Options
    allowed: Options
    may_plate: bool = False

    @staticmethod
    def unknown(options: Options, *, may_plate: bool = False) -> "Cover":
        return Cover(options, frozenset(), options, may_plate)


class Covers:
    """The arithmetic of covered sets. Plated amounts are indexed like `instance.demands`."""

    def __init__(self, instance: Instance, most_plated: int = 0) -> None:
        self._instance, self._most_plated = instance, most_plated
        self._position = {options: k for k, options in enumerate(instance.demands)}
        self._demand = np.array(list(instance.demands.values()), dtype=float)
        self._eats = np.zeros((len(self._demand), len(instance.options)))
        for k, options in enumerate(instance.demands):
            self._eats[k, list(options)] = 1
        self._reach = lru_cache(_REMEMBERED)(self._find_reach)
        self.rows = lru_cache(_REMEMBERED)(self._find_rows)

    def _find_reach(self, options: Options) -> tuple[float, np.ndarray, np.ndarray]:
        """The demand on a set, that on it with each further option, and who makes it up."""
        drawn = self._eats[:, list(options)].sum(axis=1) > 0
        demand = float(self._demand @ drawn)
        return demand, demand + (self._demand * ~drawn) @ self._eats, drawn

    def _find_rows(self, cover: Cover) -> list[np.ndarray]:
        """Coefficients on each option's stock, then on each kind of guest's plated amount."""
        allowed = sorted(cover.allowed)
        demand, widened, drawn = self._reach(cover.inside)
        stock = np.zeros(len(self._instance.options))
        if not self._most_plated:
            step = QUARTERS * math.gcd(*(self._instance.options[o].serves for o in allowed))
            stock[allowed] = step**-1 / np.ceil(widened[allowed] / step)
            return [stock]
        if not allowed:
            confined = np.array([options <= cover.options for options in self._position])
            return [np.concatenate([stock, confined / (self._demand @ confined)])]
        stock[allowed] = 1 / widened[allowed]
        plated = (self._eats * stock).max(axis=1)
        if cover.may_plate:
            own = self._position[cover.options]
            plated[own] = 1 / self._demand[own]
        rows = [np.concatenate([stock, plated])]
        if cover.inside:
            stock[allowed] = 1 / np.maximum(demand, widened[allowed] - self._most_plated)
            rows.append(np.concatenate([stock, drawn / demand]))
        return rows

    def split(
        self,
        covers: Sequence[Cover],
        stock: np.ndarray,
        plated: np.ndarray | None,
        pressure: np.ndarray,
    ) -> tuple[int, list[Cover]] | None:
        """A cover that this stock falls short of, and the cases that it divides into.

        It is the one most likely to lift the bound: far short, with few options left, and under
        the most `pressure` from the objective. None if every group is covered.
        """
        stocked = frozenset(np.flatnonzero(stock > SLACK).tolist())
        waiting = [k for k, cover in enumerate(covers) if not self._all_plated(cover, plated)]
        shortfalls = {k: self._shortfall(covers[k], stocked, stock, plated) for k in waiting}
        short = [k for k in waiting if shortfalls[k] > SLACK]
        for k in sorted(
            short, key=lambda k: -shortfalls[k] * pressure[k] / max(1, len(covers[k].allowed))
        ):
            cover = covers[k]
            if cover.allowed <= cover.inside and not cover.may_plate:
                continue  # Its row is exact, so it is short by rounding error alone.
            if plated is not None and any(covers[j].options < cover.options for j in waiting):
                continue
            if not self._has_other_cover(cover.options & stocked, stock, plated):
                return k, self._cases(cover, stock)
        return None

    def _all_plated(self, cover: Cover, plated: np.ndarray | None) -> bool:
        if plated is None or not cover.may_plate:
            return False
        own = self._position[cover.options]
        return bool(plated[own] >= self._demand[own] - SLACK)

    def _shortfall(
        self, cover: Cover, stocked: Options, stock: np.ndarray, plated: np.ndarray | None
    ) -> float:
        options = cover.inside | (cover.allowed & stocked)
        return self._lack(options, stock, plated) if options else math.inf

    def _lack(self, options: Options, stock: np.ndarray, plated: np.ndarray | None) -> float:
        demand, _, drawn = self._reach(options)
        served = 0.0 if plated is None else float(plated @ drawn)
        return demand - served - sum(stock[o] for o in options)

    def _has_other_cover(
        self, options: Options, stock: np.ndarray, plated: np.ndarray | None
    ) -> bool:
        """A quick look among the best-stocked options. A miss only costs a needless split."""
        fullest = sorted(options, key=lambda o: (-stock[o], o))
        tops = (frozenset(fullest[: k + 1]) for k in range(len(fullest)))
        return any(self._lack(top, stock, plated) <= SLACK for top in tops)

    def _cases(self, cover: Cover, stock: np.ndarray) -> list[Cover]:
        if cover.may_plate:
            nothing: Options = frozenset()
            return [cover._replace(allowed=nothing), cover._replace(may_plate=False)]
        demand, widened, _ = self._reach(cover.inside)
        undecided = sorted(cover.allowed - cover.inside)
        o = max(undecided, key=lambda o: stock[o] * (widened[o] - demand))
        return [case for case in (self._with(cover, o), self._without(cover, o)) if case]

    def _with(self, cover: Cover, o: int) -> Cover | None:
        """An option that draws nobody new can only help, so only closed sets are tried."""
        demand, widened, _ = self._reach(cover.inside | {o})
        closed = frozenset(other for other in cover.options if widened[other] == demand)
        return cover._replace(inside=closed) if closed <= cover.allowed else None

    def _without(self, cover: Cover, o: int) -> Cover | None:
        """Leaving an option out also rules out each one whose closed set would hold it."""

        def keeps_out(other: int) -> bool:
            demand, widened, _ = self._reach(cover.inside | {other})
            return bool(widened[o] > demand)

        allowed = cover.inside | frozenset(filter(keeps_out, cover.allowed - cover.inside))
        return cover._replace(allowed=allowed) if allowed else None
