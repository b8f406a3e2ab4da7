"""What a caterer offers besides single dishes, as it was read or typed. It is stored."""

from typing import Annotated

from msgspec import Meta

from menusel.planning.model.stored import Stored

MOST_HELPINGS = 50


class PlateEntry(Stored, frozen=True):
    """What each guest has of one course. A field that is None is left to the suggestion.

    `helpings` are servings a head, and 0 leaves the course out. `pieces` are the slices or pieces
    in a serving, for dishes that are sold by the piece. With no `meal`, it is for every meal.
    """

    course: str
    helpings: Annotated[float, Meta(ge=0, le=MOST_HELPINGS, multiple_of=0.25)] | None = None
    optional: bool | None = None
    pieces: Annotated[int, Meta(ge=1, le=12)] | None = None
    meal: str = ""


class Slot(Stored, frozen=True):
    """Dishes of a package, by name, of which some are chosen. With no `choose`, all are served."""

    name: str = ""
    choose: Annotated[int, Meta(ge=1, le=1000)] | None = None
    dishes: tuple[str, ...] = ()


class Package(Stored, frozen=True):
    """A meal at one `price` a head, for no fewer heads than its `minimum`.

    `includes` is in the caterer's words, and says nothing of who can eat it. A package that the
    planner has `typed` or changed outlasts a newer menu.
    """

    name: str
    price: str = ""
    minimum: str = ""
    slots: tuple[Slot, ...] = ()
    includes: str = ""
    typed: bool = False


class Charge(Stored, frozen=True):
    """An `amount` such as "£25", "£2 a head" or "8.25%". One with no amount has yet to be quoted.

    A percentage is of the food, or of the food and the other charges if it is `on_charges_too`.
    Nothing is charged once the food comes to `free_from`. `typed` is as for a package.
    """

    name: str
    amount: str = ""
    on_charges_too: bool = False
    free_from: str = ""
    typed: bool = False


class Terms(Stored, frozen=True):
    """All that a menu says apart from its dishes. `advice` is what it recommends a head."""

    caterer: str = ""
    email: str = ""
    advice: tuple[PlateEntry, ...] = ()
    packages: tuple[Package, ...] = ()
    charges: tuple[Charge, ...] = ()
