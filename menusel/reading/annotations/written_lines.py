"""Footnotes, comments and struck words on the lines of a written menu."""

from collections import defaultdict

from msgspec.structs import replace

from menusel.planning.model.event import Dish
from menusel.reading.annotations.remarks import EVERY_DISH, SWEEPING, WITHDRAWS
from menusel.reading.annotations.table import foods_in, quoted
from menusel.reading.formats.document import Document, TextLine
from menusel.reading.layout import plain
from menusel.reading.preview import Preview


def heed_written(preview: Preview[Dish], document: Document) -> None:
    """Counts the foods that they name against the line's dishes. A hedge unsettles the labels."""
    lines = {line.number: line for line in document.lines}
    comments: dict[int, str] = defaultdict(str)
    for (number, _), text in document.extras.comments.items():
        comments[number] += f"{text}\n"
    for number, comment in comments.items():
        line = lines.get(number)
        if line and not EVERY_DISH.search(comment):
            _hold_against(preview, _dishes_of(line, preview), comment, may_hedge=True)
        elif line or SWEEPING.search(comment):
            _hold_against(preview, set(range(len(preview.rows))), comment, may_hedge=True)
    for line in document.lines:
        if foods_in(struck := " ".join(run.text for run in line.runs if run.struck)):
            _hold_against(preview, _dishes_of(line, preview), struck, may_hedge=False)


def _dishes_of(line: TextLine, preview: Preview[Dish]) -> set[int]:
    """The places of the dishes that a line names, describes or heads. Failing that, of all."""
    words, read_as = f" {plain(line.text)} ", preview.read_as.get(line.number)
    owner = read_as.dish if read_as and read_as.dish else line.number
    found = {
        at
        for at, (number, dish) in enumerate(zip(preview.numbers, preview.rows, strict=True))
        if number == owner
        or any(
            text and f" {plain(text)} " in words
            for text in (dish.name, dish.description, dish.section, dish.course)
        )
        or words in f" {plain(dish.description)} "
    }
    return found or set(range(len(preview.rows)))


def _hold_against(preview: Preview[Dish], places: set[int], text: str, *, may_hedge: bool) -> None:
    foods, hedges = foods_in(text), may_hedge and WITHDRAWS.search(text)
    were_labelled = any(preview.rows[at].labels for at in places)
    for at in places:
        dish = preview.rows[at]
        dish = replace(dish, may_contain=tuple(dict.fromkeys((*dish.may_contain, *foods))))
        preview.rows[at] = _with_labels_unsure(dish) if hedges else dish
    which = f"“{preview.rows[min(places)].name}”" if len(places) == 1 else f"{len(places)} dishes"
    if foods and places:
        preview.notes.append(f"Because of {quoted(text)}, {which} may contain {', '.join(foods)}.")
    if hedges and were_labelled:
        preview.notes.append(f"Because of {quoted(text)}, the labels of {which} need confirming.")


def _with_labels_unsure(dish: Dish) -> Dish:
    return replace(dish, labels=tuple(f"{label.rstrip('?')}?" for label in dish.labels))
