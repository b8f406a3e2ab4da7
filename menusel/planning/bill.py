"""What an order comes to: its food, packages and charges. Amounts are in hundredths."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP
from typing import NamedTuple

from menusel.planning.course import Course
from menusel.planning.model.pricing import OfferedPackage, Rate
from menusel.planning.plate.layout import plate_at
from menusel.planning.survey import Survey
from menusel.selection.instance import Order

Orders = Mapping[Course, Order]


class Amount(NamedTuple):
    name: str
    amount: int


@dataclass(frozen=True)
class PackageOrder:
    """A package for the `heads` that are paid for. Each of `supplements` is for them all."""

    meal: str
    package: OfferedPackage
    heads: int
    supplements: tuple[Amount, ...]

    @property
    def base(self) -> int | None:
        return None if self.package.price is None else self.package.price * self.heads

    @property
    def cost(self) -> int | None:
        return total_of([self.base, *(each.amount for each in self.supplements)])


@dataclass(frozen=True)
class Bill:
    """`food` is None while a price is missing. It has the separate meals if they have a price.

    `unquoted` names the charges that will be added and whose amounts are not known.
    """

    food: int | None
    charges: tuple[Amount, ...]
    unquoted: tuple[str, ...]
    packages: tuple[PackageOrder, ...]
    separate_meals: int
    separate_cost: int | None

    @property
    def total(self) -> int | None:
        return total_of([self.food, *(charge.amount for charge in self.charges)])

    @property
    def lacks_separate_meals(self) -> bool:
        return self.separate_meals > 0 and self.separate_cost is None


def total_of(amounts: Iterable[int | None]) -> int | None:
    known = list(amounts)
    return None if None in known else sum(amount or 0 for amount in known)


def bill_for(survey: Survey, orders: Orders) -> Bill:
    menu, meals = survey.rows.dishes, dict.fromkeys(course.meal for course in orders)
    packages = tuple(filter(None, (package_order(survey, meal, orders) for meal in meals)))
    separate = sum(separate_heads(c for c in orders if c.meal == meal) for meal in meals)
    price = menu.separate_meal_price
    separate_cost = None if price is None else price * separate
    costs = [course.cost(order) for course, order in orders.items()]
    food = total_of([*costs, *(package.cost for package in packages), separate_cost or 0])
    charges = charges_on(food or 0, menu.charges, survey.heads) if food is not None else []
    unquoted = (r.name for r in menu.charges if not r.is_quoted and not _is_waived(r, food or 0))
    return Bill(food, tuple(charges), tuple(unquoted), packages, separate, separate_cost)


def package_order(survey: Survey, meal: str, orders: Orders) -> PackageOrder | None:
    """The heads follow from the servings, so that an order is paid for as it stands."""
    if (package := plate_at(survey, meal).package) is None:
        return None
    slots = {c: order for c, order in orders.items() if c.meal == meal and c.part.slot}
    if not (fed := max((_heads_served(*slot) for slot in slots.items()), default=0)):
        return None
    heads, menu = max(fed, package.minimum), survey.rows.menu
    ordered = dict.fromkeys(k for slot in slots.items() for k in _package_servings(*slot))
    supplements = (
        Amount(menu[k].name, menu[k].supplement.amount * heads)
        for k in ordered
        if menu[k].supplement.amount and not menu[k].supplement.is_for_each_portion
    )
    return PackageOrder(meal, package, heads, tuple(supplements))


def separate_heads(courses: Iterable[Course]) -> int:
    """Those who lack a dish in some needed course of one meal."""
    parties = {party for course in courses for diners in course.unfed for party in diners.parties}
    return sum(party.heads for party in parties)


def charges_on(food: int, rates: Sequence[Rate], heads: int) -> list[Amount]:
    def amount(rate: Rate, base: int) -> Amount:
        if not food or _is_waived(rate, food):
            return Amount(rate.name, 0)
        share = int((rate.percent * base / 100).to_integral_value(ROUND_HALF_UP))
        return Amount(rate.name, rate.fixed + rate.each_head * heads + share)

    known = [rate for rate in rates if rate.is_quoted or _is_waived(rate, food)]
    first = [amount(rate, food) for rate in known if not rate.on_charges_too]
    subtotal = food + sum(each.amount for each in first)
    return first + [amount(rate, subtotal) for rate in known if rate.on_charges_too]


def most_for_food(budget: int, survey: Survey) -> int:
    """The most that the food can cost, for the bill to be within a budget."""
    rates, low, high = survey.rows.dishes.charges, 0, budget

    def fits(food: int) -> bool:
        return food + sum(x.amount for x in charges_on(food, rates, survey.heads)) <= budget

    # The total drops where a charge is waived, so the dearest stretch that fits is searched.
    for start in sorted((rate.free_from for rate in rates if rate.free_from), reverse=True):
        if fits(start):
            low = start
            break
        high = min(high, start - 1)
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if fits(middle) else (low, middle - 1)
    return low


def _is_waived(rate: Rate, food: int) -> bool:
    return rate.free_from is not None and food >= rate.free_from


def _package_servings(course: Course, order: Order) -> dict[int, int]:
    """By position on the menu, with a variant's servings under its parent."""
    servings: dict[int, int] = {}
    for k, item, offer, units in zip(
        course.positions, course.items, course.offers, order, strict=True
    ):
        if units and offer.in_package:
            dish = k if item.parent is None else item.parent
            servings[dish] = servings.get(dish, 0) + units
    return servings


def _heads_served(course: Course, order: Order) -> int:
    servings, part = _package_servings(course, order), course.part
    if not servings:
        return 0
    by_total = math.ceil(sum(servings.values()) / (course.helpings or 1))
    has_all = part.is_one_of_each and part.optional and course.helpings >= len(servings)
    return max(by_total, *servings.values()) if has_all else by_total
