"""A guest's needs as two cells, diet and allergies. Each has the tags and the words of its sort."""

from functools import lru_cache

from msgspec.structs import replace

from menusel.diet.records import Statement
from menusel.diet.verdicts.rules import Rules
from menusel.planning.model.event import Guest

SORTS = ("diet", "allergies")


def cell_text(guest: Guest, sort: str) -> str:
    return "; ".join(filter(None, (*_tags(guest.tags, sort), getattr(guest, sort))))


def with_cell(guest: Guest, sort: str, text: str) -> Guest:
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
