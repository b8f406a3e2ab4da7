"""An event as the planner entered it.

Numbers stay as typed, so that a half-typed row or "lots" is kept until it is mended. These classes
are also the stored format: a change to a name or a default needs a new format version.
"""

from typing import Annotated, Literal

from msgspec import Meta
from msgspec.structs import replace

from menusel.diet.records import Answer, DishCard, Statement
from menusel.planning.model.provenance import Departed, Fact, FileReading, Invitation
from menusel.planning.model.stored import Stored
from menusel.planning.model.terms import Package, PlateEntry, Terms
from menusel.selection.instance import Objective, TieRule

Attendance = Literal["yes", "undecided", "no"]
Service = Literal["plated", "buffet", "set_aside"]
"""The paper's two orders, and the one between them."""
Handover = Literal["plated", "buffet", "set_aside", "recommended", "placed"]
"""An order that handouts can be made for. "placed" is the planner's own."""
Way = Literal["plated", "first", "open"]
"""How an order is served: plated, as a buffet with special diets first, or as an open buffet."""
Audience = Literal["", "children", "suppliers", "everyone"]


class HandEdit(Stored, frozen=True):
    """A field that the planner has changed, and what it held before. A newer file leaves it be."""

    field: str
    was: str = ""


class Reply(Stored, frozen=True):
    """Whether a guest comes to one meal, under the name that the guest list gives it."""

    meal: str
    attending: Attendance = "yes"


class Guest(Stored, frozen=True):
    """A row of the guest list: one person, or several with the same needs.

    `id` lasts through every edit, and is 0 until the row joins an event. `reference` and `email`
    are how the guest list knows them. A choice is in their own words, after its course if that is
    known: "Beef", or "Starter: Soup". `attending` is whether they come to anything. A guest who
    `has_not_said` what they need is not one with no needs. `reply` is the id of their own reply.
    """

    name: str = ""
    count: str = ""
    tags: tuple[str, ...] = ()
    diet: str = ""
    allergies: str = ""
    portion: str = ""
    can_eat: tuple[str, ...] = ()
    table: str = ""
    attending: Attendance = "yes"
    plus_one: bool = False
    child: bool = False
    choices: tuple[str, ...] = ()
    replies: tuple[Reply, ...] = ()
    ticket: str = ""
    reference: str = ""
    email: str = ""
    has_not_said: bool = False
    reply: str = ""
    edited: tuple[HandEdit, ...] = ()
    id: int = 0

    @property
    def statement(self) -> Statement:
        return Statement(self.tags, self.diet, self.allergies)

    @property
    def is_blank(self) -> bool:
        return not self.name and replace(self, id=0, edited=()) == Guest()


class Size(Stored, frozen=True):
    """One way in which a dish is sold, such as a half tray. Its limits are in such units."""

    unit: str = ""
    serves: str = ""
    price: str = ""
    at_least: str = ""
    at_most: str = ""
    minimum_order: str = ""


class Dish(Stored, frozen=True):
    """A dish, with its first size in its own fields. `id` is as for a guest.

    With no `audience`, its name says whom it is for. `section` is the menu's heading over it.
    Each of `variants` is a way to make it for some need, such as "gluten-free base +$3 on small".
    A filling with a row of its own has its parent's name under `variant_of`. A `supplement` is
    charged for every head when the dish is in a package, unless it ends in "a portion".
    Dishes that came from one menu share its number, `menu`, and the answers about that menu.
    """

    name: str = ""
    serves: str = ""
    labels: tuple[str, ...] = ()
    contains: tuple[str, ...] = ()
    may_contain: tuple[str, ...] = ()
    also_has: tuple[str, ...] = ()
    chart_free: tuple[str, ...] = ()
    price: str = ""
    course: str = ""
    at_least: str = ""
    at_most: str = ""
    minimum_order: str = ""
    unit: str = ""
    other_sizes: tuple[Size, ...] = ()
    description: str = ""
    popularity: str = ""
    audience: Audience = ""
    meals: tuple[str, ...] = ()
    section: str = ""
    variants: tuple[str, ...] = ()
    variant_of: str = ""
    supplement: str = ""
    menu: int = 0
    edited: tuple[HandEdit, ...] = ()
    id: int = 0

    @property
    def sizes(self) -> tuple[Size, ...]:
        limits = self.at_least, self.at_most, self.minimum_order
        sizes = (Size(self.unit, self.serves, self.price, *limits), *self.other_sizes)
        return tuple(size for size in sizes if size != Size()) or (Size(),)

    @property
    def card(self) -> DishCard:
        lists = self.labels, self.contains, self.may_contain, self.also_has, self.chart_free
        return DishCard(self.name, *lists, self.description, menu=self.menu)

    @property
    def is_blank(self) -> bool:
        return (
            not self.name
            and self.sizes == (Size(),)
            and (replace(self, id=0, edited=(), other_sizes=(), menu=0) == Dish())
        )


class Meal(Stored, frozen=True):
    """What the planner has settled about a meal that some dishes name, or about the only one.

    `listed_as` is its name in the guests' replies, and `tickets` the kinds that admit to it.
    `package` is the one to order, or empty for dishes on their own, and `picks` are the dishes
    that the planner wants in its slots.
    """

    name: str = ""
    listed_as: str | None = None
    tickets: tuple[str, ...] | None = None
    serving: Way | None = None
    package: str | None = None
    picks: tuple[str, ...] = ()


class WalkIns(Stored, frozen=True):
    """Extra heads who are on no list."""

    count: Annotated[int, Meta(ge=0, le=100_000)] = 0
    tags: tuple[str, ...] = ()


class Settings(Stored, frozen=True):
    """`spare`, `confidence` and `turnout` are percentages, and `budget` is for the whole bill.

    Unless the plate is suggested, each guest has one helping of each course as it is listed.
    `turnout_only_if_open` and `whole_pieces` let an older event keep its meaning.
    """

    include_undecided: bool = False
    vegetarian_is_halal: bool = False
    minimise: Objective = "servings"
    ties: TieRule = "spread"
    max_dishes: Annotated[int, Meta(ge=1)] | None = None
    set_aside: Annotated[int, Meta(ge=0)] | None = None
    walk_ins: WalkIns = WalkIns()
    time_limit: Annotated[float, Meta(gt=0)] = 10.0
    method: str = "auto"
    service: Handover | None = None
    serving: Way | None = None
    spare: Annotated[float, Meta(ge=0, le=100)] | None = None
    budget: Annotated[float, Meta(gt=0, le=1e9)] | None = None
    confidence: Annotated[float, Meta(ge=50, le=99.9)] = 95.0
    turnout: tuple[Annotated[int, Meta(ge=1, le=100)], Annotated[int, Meta(ge=1, le=100)]] = (
        100,
        100,
    )
    suggest_plate: bool = False
    separate_meal_price: str = ""
    turnout_only_if_open: bool = False
    whole_pieces: bool = True


class OrderLine(Stored, frozen=True):
    """A row of an order. `dish` is the key of one size."""

    dish: str = ""
    quantity: str = ""
    meal: str = ""

    @property
    def is_blank(self) -> bool:
        return self == OrderLine()


class BookedPlate(Stored, frozen=True):
    """What some heads have at a meal: a dish's name with its servings, or parts of several.

    Unless it is `handed` to them, it is only one way in which a buffet could go.
    """

    parts: tuple[tuple[str, Annotated[float, Meta(ge=0, le=1e6)]], ...]
    heads: Annotated[int, Meta(ge=1, le=10**9)] = 1
    meal: str = ""
    handed: bool = True


class Booking(Stored, frozen=True):
    """A row of guests, by its id, as it stood when the caterer was last told.

    `separate` has the meal and the course wherever no dish suited them. `forgone` has the dishes
    that they had chosen and the order lacked. `wording` has each of their `needs` that was told as
    a dislike or an intolerance, with those words.
    """

    guest: int
    name: str = ""
    heads: Annotated[int, Meta(ge=1, le=10**9)] = 1
    table: str = ""
    needs: tuple[str, ...] = ()
    meals: tuple[str, ...] = ("",)
    plates: tuple[BookedPlate, ...] = ()
    separate: tuple[tuple[str, str], ...] = ()
    forgone: tuple[str, ...] = ()
    wording: tuple[tuple[str, str], ...] = ()


class Message(Stored, frozen=True):
    date: str
    text: str


class BoughtSize(Stored, frozen=True):
    """The size of a `dish`, or of a `variant` of it, that a placed order has under `key`."""

    key: str
    dish: str
    size: Size
    variant: str = ""


class BoughtPackage(Stored, frozen=True):
    """A package as it stood when it was ordered for so many `heads`."""

    package: Package
    heads: Annotated[int, Meta(ge=0, le=10**9)]
    meal: str = ""


class Placed(Stored, frozen=True):
    """What the caterer has been told. It does not move when the guests or the dishes do.

    Dates are ISO. `ways` has each meal with how it is served, and `cost` is in hundredths.
    """

    date: str
    order: tuple[OrderLine, ...] = ()
    bookings: tuple[Booking, ...] = ()
    ways: tuple[tuple[str, Way], ...] = ()
    cost: Annotated[int, Meta(ge=0)] | None = None
    messages: tuple[Message, ...] = ()
    sizes: tuple[BoughtSize, ...] = ()
    packages: tuple[BoughtPackage, ...] = ()


class Event(Stored, frozen=True, cache_hash=True):
    """`last_id` is the highest that a guest or a dish has ever had, so that none is used twice.

    `order` is the planner's own. Where it differs from one that is `placed`, it is a change that
    the caterer has yet to be told. `plate` has what they have said that each guest has, and
    `pinned` the quantities that they have fixed in the recommended order.

    `facts` are all that has been settled about single dishes. `answers` are about words, wherever
    they stand: a guest's, or those of one menu.
    """

    name: str = ""
    date: str = ""
    guests: tuple[Guest, ...] = ()
    dishes: tuple[Dish, ...] = ()
    answers: tuple[Answer, ...] = ()
    settings: Settings = Settings()
    order: tuple[OrderLine, ...] = ()
    meals: tuple[Meal, ...] = ()
    placed: Placed | None = None
    last_id: int = 0
    terms: Terms = Terms()
    plate: tuple[PlateEntry, ...] = ()
    pinned: tuple[OrderLine, ...] = ()
    facts: tuple[Fact, ...] = ()
    departed: tuple[Departed, ...] = ()
    readings: tuple[FileReading, ...] = ()
    invitation: Invitation | None = None
