"""The sheet of questions, as it comes back from the caterer."""

from collections.abc import Iterator

from menusel.planning.model.errors import InputError
from menusel.planning.settling.caterer_questions import HEADER, CatererReply
from menusel.reading.formats.grid import Cells, Sheet, read_sheets

_NEEDED = [title.casefold() for title in HEADER if title != "Note"]


def read_replies(data: bytes, name: str) -> list[CatererReply]:
    """Rows and columns may be in any order. Whatever else stands in a row is its note."""
    replies = [reply for sheet in read_sheets(data, name, _known) for reply in _replies(sheet)]
    if not replies:
        raise InputError(
            f"{name} has no rows under the columns Dish, Question, Answer and Ref. Upload the "
            "sheet of questions that was downloaded here, with those columns left in."
        )
    return replies


def is_question_sheet(header: Cells) -> bool:
    return _known(header) == len(_NEEDED)


def _known(cells: Cells) -> int:
    return len({cell.casefold() for cell in cells} & set(_NEEDED))


def _replies(sheet: Sheet) -> Iterator[CatererReply]:
    header = next((cells for _, cells in sheet.rows if is_question_sheet(cells)), None)
    if header is None:
        return
    places = [[cell.casefold() for cell in header].index(title) for title in _NEEDED]
    for number, cells in sheet.rows:
        dish, question, answer, ref = ("".join(cells[k : k + 1]) for k in places)
        if cells != header and (ref or (dish and answer)):
            note = " ".join(cell for k, cell in enumerate(cells) if cell and k not in places)
            yield CatererReply(number, dish, question, answer, note, ref.casefold())
