"""A guest's needs as two cells, diet and allergies. Each has the tags and the words of its sort."""

from functools import lru_cache

from msgspec.structs import replace

from menusel.diet.records import Statement
from menusel.diet.verdicts.rules import Rules
from menusel.planning.model.event import Guest
from menusel.planning.model.rows import has_not_said

SORTS = ("diet", "allergies")
NOT_SAID_CELL = "Not said"


def cell_text(guest: Guest, sort: str) -> str:
    if sort == "diet" and has_not_said(guest):
        return NOT_SAID_CELL
    return "; ".join(filter(None, (*_tags(guest.tags, sort), getattr(guest, sort))))


def with_cell(guest: Guest, sort: str, text: str) -> Guest:
    """The guest once a cell is typed in. They have then said, unless it reads "Not said"."""
    if text.strip().casefold() == NOT_SAID_CELL.casefold():
        marked = replace(_with_words(guest, sort, ""), has_not_said=True)
        return replace(marked, has_not_said=has_not_said(marked))
    if text == cell_text(guest, sort):
        return guest
    if has_not_said(guest):
        text = text.removeprefix(NOT_SAID_CELL).lstrip(" ,;")
    return replace(_with_words(guest, sort, text), has_not_said=False)


def _with_words(guest: Guest, sort: str, text: str) -> Guest:
    """A tag that still stands between semicolons stays a tag. All the rest is their words."""
    shown, parts = _tags(guest.tags, sort), text.split(";")
    # One that is an allergy only beside another tag becomes words, and so stays an allergy.
    kept = {tag for tag in map(str.strip, parts) if tag in shown and _tags((tag,), sort)}
    tags = tuple(tag for tag in guest.tags if tag not in shown or tag in kept)
    words = ";".join(part for part in parts if part.strip() not in kept).strip()
    return replace(guest, tags=tags, **{sort: words})


@lru_cache(4096)
def _tags(tags: tuple[str, ...], sort: str) -> tuple[str, ...]:
    """Beside "allergic to nuts", a bare "milk" is an allergy too."""
    plainly = tuple(tag for tag in tags if _allergies(tag))
    allergic = {*plainly, *(t for t in tags if _allergies(*plainly, t) != _allergies(*plainly))}
    return tuple(tag for tag in tags if (tag in allergic) == (sort == "allergies"))


def _allergies(*tags: str) -> frozenset[str]:
    return Rules(()).understand(Statement(tags)).needs.allergies
