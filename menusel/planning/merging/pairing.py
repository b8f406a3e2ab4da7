"""Which row of a newer file is which row of the event."""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rapidfuzz import fuzz, process

from menusel.language.text import fold

_NEAR = 85
_MOST_COMPARED = 4_000_000
_MOST_CANDIDATES = 4
_MADE_UP = re.compile(r"(guest)? ?\d*")


class Marks(NamedTuple):
    """What a row is known by. `contents` tells apart rows that share a name.

    A companion has the position of their `host`, and no `name` if the list gives none.
    """

    name: str
    reference: str = ""
    email: str = ""
    contents: Hashable = None
    other_name: str = ""
    host: int | None = None
    child: bool = False

    @property
    def is_unnamed_companion(self) -> bool:
        return self.host is not None and not self.name


@dataclass
class Pairing:
    """By the position of each new row: its old one, or those that it might be."""

    same: dict[int, int] = field(default_factory=dict)
    unclear: dict[int, list[int]] = field(default_factory=dict)


def comparable(name: str) -> str:
    """ "Marsh, Ada" is Ada Marsh. A name that the reader made up is none."""
    words = re.findall(r"[^\W_]+|\+", fold(name))
    return "" if _MADE_UP.fullmatch(" ".join(words)) else " ".join(sorted(words))


def pair(old: Sequence[Marks], new: Sequence[Marks], decided: Mapping[int, int | None]) -> Pairing:
    """`decided` is the planner's word on some new rows: an old one, or None for a newcomer."""
    rows = _Unpaired(old, new, decided)
    rows.take(lambda m: m.reference and (m.reference, m.name), in_order=True)
    rows.take(lambda m: m.email and (m.email, m.name, m.contents), in_order=True)
    rows.take(lambda m: m.email and (m.email, m.name))
    rows.take(lambda m: m.reference, _named_alike)
    rows.take(
        lambda m: not m.is_unnamed_companion and (m.name, m.contents), _same_address, in_order=True
    )
    rows.take(lambda m: m.name, _same_address)
    rows.take(lambda m: m.email, _named_alike)
    rows.take(lambda m: m.other_name or m.name, _same_address)
    rows.take_companions()
    return Pairing(rows.same, rows.doubts())


def _named_alike(a: Marks, b: Marks) -> bool:
    """A ticket can pass to someone else, and a household can share an address."""
    return not (a.name and b.name) or fuzz.ratio(a.name, b.name) >= _NEAR


def _same_address(a: Marks, b: Marks) -> bool:
    return not (a.email and b.email) or a.email == b.email


class _Unpaired:
    def __init__(
        self, old: Sequence[Marks], new: Sequence[Marks], decided: Mapping[int, int | None]
    ) -> None:
        self.same: dict[int, int] = {}
        self._old, self._new = dict(enumerate(old)), dict(enumerate(new))
        for k, chosen in decided.items():
            if chosen is None or chosen in self._old:
                del self._new[k]
            if chosen in self._old:
                del self._old[chosen]
                self.same[k] = chosen

    def take(
        self,
        key: Callable[[Marks], Hashable],
        agree: Callable[[Marks, Marks], bool] = lambda *_: True,
        *,
        in_order: bool = False,
    ) -> None:
        """Pair rows whose key is theirs alone, or `in_order` all that share one."""
        olds = _grouped(self._old, key)
        for value, news in _grouped(self._new, key).items():
            if in_order or len(news) == len(olds.get(value, ())) == 1:
                for k, o in zip(news, olds.get(value, ()), strict=False):
                    if agree(self._old[o], self._new[k]):
                        self.same[k] = o
                        del self._new[k], self._old[o]

    def take_companions(self) -> None:
        """Under one host, an unnamed companion is the one who is unnamed still, or named now."""
        self._new = {
            k: m if m.host is None else m._replace(host=self.same.get(m.host, -1))
            for k, m in self._new.items()
        }
        self.take(lambda m: m.is_unnamed_companion and (m.host, m.child, m.contents), in_order=True)
        self.take(lambda m: m.is_unnamed_companion and (m.host, m.child), in_order=True)
        self.take(
            lambda m: m.host is not None and (m.host, m.child),
            lambda old, _: not old.name,
            in_order=True,
        )

    def doubts(self) -> dict[int, list[int]]:
        fields: list[Callable[[Marks], str]] = [
            lambda m: m.reference,
            lambda m: m.email,
            lambda m: m.name,
        ]
        indexes = [(key, _grouped(self._old, key)) for key in fields]
        names = {o: marks.name for o, marks in self._old.items() if marks.name}
        if len(names) * len(self._new) > _MOST_COMPARED:
            names = {}
        found = {}
        for k, marks in self._new.items():
            likely = [
                o for key, index in indexes for o in index.get(key(marks), ())[:_MOST_CANDIDATES]
            ]
            near = process.extract(
                marks.name, names, scorer=fuzz.token_set_ratio, score_cutoff=_NEAR
            )
            if likely := list(dict.fromkeys([*likely, *(o for *_, o in near)])):
                found[k] = likely[:_MOST_CANDIDATES]
        return found


def _grouped(rows: dict[int, Marks], key: Callable[[Marks], Hashable]) -> dict[Hashable, list[int]]:
    groups: dict[Hashable, list[int]] = {}
    for k, marks in rows.items():
        if value := key(marks):
            groups.setdefault(value, []).append(k)
    return groups
