"""Labels in a preview. One that ends in "?" is a suggestion, and clears nothing until confirmed."""

from msgspec.structs import replace

from menusel.planning.model.event import Dish
from menusel.reading.dishes.terms import unique
from menusel.reading.draft import Draft, DraftRow


def is_suggested(label: str) -> bool:
    return label.endswith("?")


def with_labels(dish: Dish, typed: str) -> Dish:
    """Adds the labels in some typed text, which commas or semicolons divide."""
    labels = (label.strip() for label in typed.replace(";", ",").split(","))
    return replace(dish, labels=unique((*dish.labels, *filter(None, labels))))


def without_label(dish: Dish, label: str) -> Dish:
    return replace(dish, labels=tuple(each for each in dish.labels if each != label))


def with_confirmed(dish: Dish, label: str) -> Dish:
    labels = (each.rstrip("? ") if each == label else each for each in dish.labels)
    return replace(dish, labels=unique(filter(None, labels)))


def suggestions(draft: Draft) -> dict[str, list[DraftRow]]:
    """Each suggested label, with the picked dishes that have it."""
    found: dict[str, list[DraftRow]] = {}
    for entry in draft.entries:
        if entry.used:
            for label in filter(is_suggested, entry.row.labels):
                found.setdefault(label, []).append(entry)
    return found
