"""How the planner's own order stands with today's guests and dishes, and what would mend it."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from menusel.planning.course import Course
from menusel.planning.model.errors import TableError
from menusel.planning.model.event import Booking, OrderLine, Placed, Way
from menusel.planning.model.menu import Offer
from menusel.planning.model.rows import Party
from menusel.planning.order_lines import lines_of, read_order
from menusel.planning.own_order import news
from menusel.planning.own_order.bookings import bookings_of, in_todays_meals, matched
from menusel.planning.own_order.fewer import without_surplus
from menusel.planning.own_order.holding import Holdings, holdings, lacking
from menusel.planning.plate.layout import way_of
from menusel.planning.serving.served import ServedOrder, serve_orders, way_for
from menusel.planning.serving.served_course import ServedCourse, Unmet
from menusel.planning.survey import Survey
from menusel.planning.wants.wanted import one_of_each
from menusel.selection.instance import Order
from menusel.selection.recommend.amending import Amendment, amended, topped_up

Remedy = Literal["smallest", "additions", "fewer", "by_hand", "none"]


class Difference(NamedTuple):
    course: Course
    offer: Offer
    units: int


@dataclass(frozen=True, eq=False)
class Outcome:
    """The order as it stands or after a change. `gone` has the lines of it that the menu lacks."""

    status: "OrderStatus"
    served: ServedOrder
    gone: tuple[OrderLine, ...]
    hurried: bool = False

    @cached_property
    def bookings(self) -> dict[Party, Booking]:
        return bookings_of(self.served)

    @cached_property
    def unmet(self) -> dict[ServedCourse, list[Unmet]]:
        """The choices that the order lacks, less any that it lacked when the caterer was told."""
        forgone = {party: set(b.forgone) for party, b in self.status.booked.items() if b.forgone}
        return {
            served: [x for x in lacking(served) if not forgone.get(x.party, set()) >= {*x.chosen}]
            for served in self.served.courses
        }

    @property
    def enough(self) -> bool:
        """For everyone whom some dish suits, with their choices when plated."""
        return self.served.works and not (self.served.lacking or any(self.unmet.values()))

    @cached_property
    def moves(self) -> list[news.Move]:
        return list(news.moves(self.served.survey, self.status.booked, self.bookings))

    @cached_property
    def differences(self) -> list[Difference]:
        """From the order as it stands, additions first."""
        after = {served.course: served.order for served in self.served.courses}
        found = (
            Difference(course, offer, new - old)
            for course, before in self.status.orders.items()
            for offer, old, new in zip(
                course.offers, before, after.get(course, [0] * len(before)), strict=True
            )
            if new != old
        )
        return sorted(found, key=lambda difference: difference.units < 0)

    @property
    def lines(self) -> tuple[OrderLine, ...]:
        known = (x for served in self.served.courses for x in lines_of(served.course, served.order))
        return (*known, *self.gone)


@dataclass(frozen=True, eq=False)
class OrderStatus:
    """An order that is not `placed` has no bookings, so nobody has a dish to keep."""

    survey: Survey
    orders: dict[Course, Order]
    placed: Placed | None = None
    gone: tuple[OrderLine, ...] = ()
    booked: dict[Party, Booking] = field(default_factory=dict)

    @cached_property
    def now(self) -> Outcome:
        return self._outcome(self.orders, self.gone)

    @cached_property
    def news(self) -> news.News:
        staying = set(map(id, self.booked.values()))
        departed = (b for b in self._bookings if id(b) not in staying)
        return news.news(self.survey, self.booked, self.now.bookings, departed)

    @property
    def holds(self) -> bool:
        """Whether what the caterer has been asked for gives everyone their needed courses."""
        return self.now.served.works and not any(self.now.unmet.values()) and not self.news.separate

    @property
    def has_new_plates(self) -> bool:
        """Whether some guest is handed a dish that is not yet on record, and so could yet move."""
        return any(
            {plate for plate in booking.plates if plate.handed}
            - set(self.booked[party].plates if party in self.booked else ())
            for party, booking in self.now.bookings.items()
        )

    @cached_property
    def additions(self) -> Outcome:
        return self._mended(reducing=False)

    @cached_property
    def remedies(self) -> dict[Remedy, Outcome]:
        """What the caterer could be asked for, the likeliest first. No two are the same."""
        if self.placed and self.survey.event.order != self._stored_lines:
            orders, gone = _read(self.survey, self.survey.event.order)
            if (orders, len(gone)) != (self.orders, len(self.gone)):
                return {"by_hand": self._outcome(orders, gone)}
        if self.now.enough:
            fewer = self._for_fewer()
            return {"fewer": fewer, "none": self.now} if fewer else {"none": self.now}
        found: dict[Remedy, Outcome] = {"smallest": self._mended(reducing=True)}
        if found["smallest"].lines != self.additions.lines:
            found["additions"] = self.additions
        if self.now.served.works and found["smallest"].differences:
            found["none"] = self.now
        return found

    @cached_property
    def ways(self) -> dict[str, Way]:
        fixed = dict(self.placed.ways if self.placed else ())
        return {m: fixed.get(m) or way_of(self.survey, m) for m in self.survey.rows.meals}

    @property
    def _bookings(self) -> tuple[Booking, ...]:
        return self.placed.bookings if self.placed else ()

    @property
    def _stored_lines(self) -> tuple[OrderLine, ...]:
        stored = self.survey.event.placed
        return stored.order if stored else ()

    @cached_property
    def _holdings(self) -> dict[Course, Holdings]:
        return {
            c: holdings(c, way_for(c, self.ways[c.meal]), self.booked, self._bookings)
            for c in self.orders
        }

    def _outcome(
        self, orders: dict[Course, Order], gone: tuple[OrderLine, ...], *, hurried: bool = False
    ) -> Outcome:
        kept = {c: self._holdings[c].kept(order) for c, order in orders.items() if self.placed}
        return Outcome(self, serve_orders(self.survey, orders, self.ways, kept), gone, hurried)

    def _for_fewer(self) -> Outcome | None:
        """A smaller order that is still enough, if guests have dropped out of some meal."""
        orders = dict(self.orders)
        for served in self.now.served.courses:
            meal = served.course.meal
            was, now = (
                sum(booking.heads for booking in bookings if meal in booking.meals)
                for bookings in (self._bookings, self.now.bookings.values())
            )
            if was > now and served.way != "open":
                orders[served.course] = without_surplus(served, was - now)
        if orders == self.orders:
            return None
        outcome = self._outcome(orders, self.gone)
        return outcome if outcome.enough else None

    def _mended(self, *, reducing: bool) -> Outcome:
        """A course that has enough is left as it is."""
        orders, hurried = dict(self.orders), False
        for served in self.now.served.courses:
            if served in self.now.served.lacking or self.now.unmet[served]:
                orders[served.course], proven = self._amendment(served, reducing=reducing)
                hurried |= not proven and served.way != "open"
        return self._outcome(orders, () if reducing else self.gone, hurried=hurried)

    def _amendment(self, served: ServedCourse, *, reducing: bool) -> Amendment:
        limit, held = self.survey.event.settings.time_limit, self._holdings[served.course]
        if served.course.part.is_one_of_each and served.course.optional:
            return Amendment(tuple(map(max, served.order, one_of_each(served.wishes))), True)
        if served.way == "open":
            return _topped_up(served.wishes, served.order, served.odds, limit)
        freed, plated = held.freed if reducing else None, served.way == "plated"
        return amended(
            served.wishes, served.order, held.held, freed, plated=plated, time_limit=limit
        )


_topped_up = lru_cache(16)(topped_up)


@lru_cache(16)
def order_status(survey: Survey) -> OrderStatus | None:
    """None if the planner has no order. Raises TableError as `own_order` does."""
    event = survey.event
    if event.placed:
        placed = in_todays_meals(survey, event.placed)
        orders, gone = _read(survey, placed.order)
        return OrderStatus(survey, orders, placed, gone, matched(survey, placed.bookings))
    orders, problems = read_order(survey, event.order)
    if problems:
        raise TableError(problems)
    return None if all(line.is_blank for line in event.order) else OrderStatus(survey, orders)


def own_order(survey: Survey) -> ServedOrder | None:
    """The placed order with its guests' dishes kept, or else the planner's own.

    Raises TableError if a line of an order that is not placed cannot be read.
    """
    found = order_status(survey)
    return None if found is None else found.now.served


def _read(
    survey: Survey, lines: tuple[OrderLine, ...]
) -> tuple[dict[Course, Order], tuple[OrderLine, ...]]:
    orders, problems = read_order(survey, lines)
    unread = {problem.row for problem in problems}
    return orders, tuple(line for row, line in enumerate(lines) if row in unread)
