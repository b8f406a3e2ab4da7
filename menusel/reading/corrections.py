"""What the planner says that a line of a menu is."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple, get_args

from menusel.language.text import fold
from menusel.reading.formats.document import TextLine

LineUse = Literal["dish", "description", "heading", "not-dish"]
LINE_USES: tuple[LineUse, ...] = get_args(LineUse)
_ALONE = " alone"


class Correction(NamedTuple):
    """The line that equals `text`, else begins with it, else holds it, and the lines like it.

    Of several such lines, that with this `number` is meant. One that is `alone` does not spread.
    """

    text: str
    use: LineUse
    number: int = 0
    alone: bool = False


def corrections_in(pairs: Iterable[tuple[str, str]]) -> tuple[Correction, ...]:
    """From texts and uses, as they are typed or stored. A use that is not known is passed over."""
    return tuple(
        Correction(text, use, alone=said != use)
        for text, said in pairs
        for use in LINE_USES
        if said in (use, use + _ALONE)
    )


def as_pairs(corrections: Iterable[Correction]) -> tuple[tuple[str, str], ...]:
    return tuple((c.text, c.use + _ALONE if c.alone else c.use) for c in corrections)


def line_meant(correction: Correction, lines: Sequence[TextLine]) -> TextLine | None:
    """Case, accents and punctuation do not matter."""
    wanted = _words(correction.text) or correction.text.strip()
    best, found = (0, False), None
    for line in lines if wanted else ():
        texts = (line.text, *line.text.split("\t"), *(run.text for run in line.runs))
        fit = max(_fit(wanted, _words(text) or text.strip()) for text in texts)
        if fit and (rank := (fit, line.number == correction.number)) > best:
            best, found = rank, line
    return found


def _fit(wanted: str, text: str) -> int:
    if wanted == text:
        return 3
    return 2 if text.startswith(wanted) else int(wanted in text)


@lru_cache(20_000)
def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", fold(text).replace("&", " and ")))
