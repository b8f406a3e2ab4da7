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
    "dish": ("a dish", "dishes"),
    "description": ("a description", "descriptions"),
    "heading": ("a heading", "headings"),
    "not-dish": ("left out", "left out"),
}


class Change(NamedTuple):
    """What one correction did. `alike` has the numbers of the other lines that followed it.

    `earlier` has the corrections that were in force before it.
    """

    correction: Correction
    earlier: tuple[Correction, ...]
    took_effect: bool
    alike: tuple[int, ...] = ()

    @property
    def message(self) -> str:
        text, (one, several) = " ".join(self.correction.text.split()), _WORDS[self.correction.use]
        if len(text) > _LONGEST_QUOTE:
            text = f"{text[:_LONGEST_QUOTE].rstrip()}…"
        if not self.took_effect:
            return f"“{text}” cannot be {one}."
        said = f"“{text}” is now {one}."
        if len(self.alike) == 1:
            return f"{said} 1 more line like it is now {one}."
        if self.alike:
            return f"{said} {len(self.alike):,} more lines like it are now {several}."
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
                use: LineUse = "not-dish" if self._uses().get(number) == "dish" else "dish"
                self._apply(Correction(line.text, use, number))
                return

    def call_it(self, use: LineUse) -> None:
        """Replaces the last correction with one that gives the same line another use."""
        if last := self.undo():
            self._apply(last._replace(use=use))

    def keep_to_one_line(self) -> None:
        """Replaces the last correction with one that does not spread."""
        if last := self.undo():
            self._apply(last._replace(alone=True))

    def undo(self) -> Correction | None:
        """Takes back the last correction, if there is one, and returns it."""
        if not self.changes:
            return None
        last = self.changes.pop()
        self.draft.read_again(corrections=last.earlier)
        return last.correction

    def _apply(self, correction: Correction) -> None:
        draft, number = self.draft, correction.number
        earlier, before = draft.source.corrections, self._uses()
        draft.read_again(corrections=(*_still_in_force(earlier, correction), correction))
        if isinstance(draft.result, InputError):
            draft.read_again(corrections=earlier)
            self.changes.append(Change(correction, earlier, took_effect=False))
            return
        after = self._uses()
        if correction.use == "dish":
            draft.pick((e.place for e in draft.entries if e.number == number), used=True)
        took_effect = after.get(number, "not-dish") == correction.use
        self.changes.append(
            Change(correction, earlier, took_effect, _followers(correction, before, after))
        )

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


def _followers(
    correction: Correction, before: dict[int, str], after: dict[int, str]
) -> tuple[int, ...]:
    """The other lines that now have the correction's use.

    A description that was left out along with its dish is not a line like the dish's own.
    """
    changed = [
        number
        for number, use in after.items()
        if number != correction.number and use == correction.use != before.get(number)
    ]
    if correction.use == "not-dish":
        changed = [n for n in changed if before.get(n) == before.get(correction.number)]
    return tuple(changed)
