"""The planner's clicks on a written menu: what each one corrects, what it changed, and undoing."""

from dataclasses import dataclass, field
from typing import NamedTuple

from menusel.planning.model.errors import InputError
from menusel.planning.model.event import Dish
from menusel.reading.corrections import Correction, LineUse
from menusel.reading.draft import Draft
from menusel.reading.preview import Preview

_LONGEST_QUOTE = 40
_WORDS: dict[LineUse, tuple[str, str]] = {
    "dish": ("now a dish", "now dishes"),
    "description": ("now a description", "now descriptions"),
    "heading": ("now a heading", "now headings"),
    "not-dish": ("no longer a dish", "no longer dishes"),
}


class Earlier(NamedTuple):
    """The corrections in force before a click, and what each line was then read as."""

    corrections: tuple[Correction, ...]
    uses: dict[int, str]


class Change(NamedTuple):
    """What one correction did. `alike` has the numbers of the other lines that followed it."""

    correction: Correction
    earlier: Earlier
    took_effect: bool
    alike: tuple[int, ...] = ()

    @property
    def message(self) -> str:
        text, (one, several) = " ".join(self.correction.text.split()), _WORDS[self.correction.use]
        if len(text) > _LONGEST_QUOTE:
            text = f"{text[:_LONGEST_QUOTE].rstrip()}…"
        if not self.took_effect:
            return f"“{text}” cannot be read that way. Correct or untick a dish in the list."
        said = f"“{text}” is {one}."
        if len(self.alike) == 1:
            return f"{said} 1 more line like it is {one}."
        if self.alike:
            return f"{said} {len(self.alike):,} more lines like it are {several}."
        return said


@dataclass
class Corrector:
    """Reads a draft again for each correction. `changes` can be undone, the last one first."""

    draft: Draft
    changes: list[Change] = field(default_factory=list)

    def click(self, number: int) -> None:
        """Makes a dish not a dish, and any other line a dish, along with the lines like it."""
        for line in self._preview.document.lines if self._preview.document else ():
            if line.number == number:
                earlier = Earlier(self.draft.source.corrections, self._uses())
                use: LineUse = "not-dish" if earlier.uses.get(number) == "dish" else "dish"
                self._apply(Correction(line.text, use, number), earlier)
                return

    def call_it(self, use: LineUse) -> None:
        """Replaces the last correction with one that gives the same line another use."""
        if self.changes:
            last = self.changes.pop()
            self._apply(last.correction._replace(use=use), last.earlier)

    def keep_to_one_line(self) -> None:
        """Replaces the last correction with one that does not spread."""
        if self.changes:
            last = self.changes.pop()
            self._apply(last.correction._replace(alone=True), last.earlier)

    def undo(self) -> None:
        if self.changes:
            self.draft.read_again(corrections=self.changes.pop().earlier.corrections)

    def _apply(self, correction: Correction, earlier: Earlier) -> None:
        draft, number, before = self.draft, correction.number, earlier.uses
        draft.read_again(
            corrections=(*_still_in_force(earlier.corrections, correction), correction)
        )
        if isinstance(draft.result, InputError):
            draft.read_again(corrections=earlier.corrections)
            self.changes.append(Change(correction, earlier, took_effect=False))
            return
        if correction.use == "dish":
            draft.pick((e.place for e in draft.entries if e.number == number), used=True)
        as_told = [n for n, use in self._uses().items() if _is_as_told(correction.use, use)]
        alike = (
            n for n in as_told if n != number and not _is_as_told(correction.use, before.get(n))
        )
        self.changes.append(Change(correction, earlier, number in as_told, tuple(alike)))

    @property
    def _preview(self) -> Preview[Dish]:
        if isinstance(self.draft.result, InputError):
            raise self.draft.result
        return self.draft.result

    def _uses(self) -> dict[int, str]:
        return {number: read.use for number, read in self._preview.read_as.items()}


def _still_in_force(earlier: tuple[Correction, ...], new: Correction) -> list[Correction]:
    """A correction replaces any on the same line, unless it is an exception to one that spread."""
    return [each for each in earlier if each.number != new.number or (new.alone and not each.alone)]


def _is_as_told(use: LineUse, read_as: str | None) -> bool:
    """A line that is not a dish may be anything else, such as a charge."""
    return read_as != "dish" if use == "not-dish" else read_as == use
