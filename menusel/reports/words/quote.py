"""An order as the lines of a caterer's quote, for the page, the terminal, the e-mail and print."""

from collections import Counter
from dataclasses import dataclass

from menusel.diet.answers.needs import SEPARATE_MEAL
from menusel.planning.alternatives import alternatives
from menusel.planning.bill import Bill
from menusel.planning.course import Diners
from menusel.planning.model.menu import MenuItem
from menusel.planning.serving.served import ServedMeal, ServedOrder
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.serving.smallest import total_cost
from menusel.planning.survey import Survey
from menusel.reports.words import needs as need_words
from menusel.reports.words.guests import lower_needs, names_in
from menusel.reports.words.phrases import counted, listed, money, unshouted
from menusel.reports.words.plate import by_need
from menusel.reports.words.quantities import by_dish, quantity_of
from menusel.reports.words.serving import on_plate

TO_BE_QUOTED = "to be quoted"


@dataclass(frozen=True)
class QuoteLine:
    """`dish` is the first option of its dish in the course, for a line that is one."""

    name: str
    quantity: str = ""
    price: str = ""
    dish: int | None = None

    def __str__(self) -> str:
        return f"{self.name}: {', '.join(filter(None, (self.quantity, self.price)))}".rstrip(": ")


def dish_lines(served: ServedCourse) -> list[QuoteLine]:
    course, lines = served.course, []
    for item, sizes in by_dish(served).items():
        cost = total_cost(sizes)
        price = money(cost, course.survey.rows.currency) if cost else ""
        lines.append(
            QuoteLine(item.name, quantity_of(course, sizes), price, course.items.index(item))
        )
    return lines


def package_lines(meal: ServedMeal) -> list[QuoteLine]:
    if (ordered := meal.package) is None:
        return []
    package, currency = ordered.package, meal.survey.rows.currency
    heads = counted(ordered.heads, "head")
    if package.price is not None:
        heads += f" at {money(package.price, currency)}"
    if ordered.heads == package.minimum > meal.heads:
        heads += ", its minimum"
    lines = [
        QuoteLine(
            unshouted(package.name), heads, money(ordered.base, currency) if ordered.base else ""
        )
    ]
    for name, amount in ordered.supplements:
        each = f"{counted(ordered.heads, 'head')} at {money(amount / ordered.heads, currency)}"
        lines.append(QuoteLine(f"Supplement for {name}", each, money(amount, currency)))
    return lines


def package_includes(meal: ServedMeal) -> str | None:
    if meal.package is None or not (words := meal.package.package.includes.strip(" .")):
        return None
    return f"It also includes {words}. Ask the caterer whom those suit."


def with_supplement(item: MenuItem, currency: str) -> str:
    """A dish's name, and what it adds to the price of a package."""
    if not item.supplement.amount:
        return item.name
    each = "portion" if item.supplement.is_for_each_portion else "head"
    return f"{item.name} (+{money(item.supplement.amount, currency)} a {each})"


def bill_lines(order: ServedOrder) -> list[QuoteLine]:
    """What comes after the dishes. There is no total while a price is missing."""
    bill, currency, lines = order.bill, order.survey.rows.currency, []
    if bill.separate_meals and bill.separate_cost is not None:
        meals = counted(bill.separate_meals, "meal")
        lines.append(QuoteLine("Separate meals", meals, money(bill.separate_cost, currency)))
    if not bill.total or bill.food is None:
        return lines
    if any(charge.amount for charge in bill.charges):
        lines.append(QuoteLine("Food", "", money(bill.food, currency)))
    rates = {rate.name: rate for rate in order.survey.rows.dishes.charges}
    for name, amount in bill.charges:
        percent = f"{rates[name].percent.normalize():f}%" if rates[name].percent else ""
        lines.append(QuoteLine(name, percent, money(amount, currency) if amount else "free"))
    lines += [QuoteLine(name, "", TO_BE_QUOTED) for name in bill.unquoted]
    return [
        *lines,
        QuoteLine(f"Total {left_out_of(bill)}".strip(), "", money(bill.total, currency)),
    ]


def alternative_lines(survey: Survey, meal: str) -> list[QuoteLine]:
    """The total for each way to buy a meal, if there are several."""
    return [
        QuoteLine(
            unshouted(each.package) or "Dishes on their own",
            counted(each.separate_meals, "separate meal") if each.separate_meals else "",
            money(each.total, survey.rows.currency) if each.total else "total not known",
        )
        for each in alternatives(survey, meal)
    ]


def left_out_of(bill: Bill) -> str:
    """What a total does not have, as in "before VAT"."""
    missing = [*(name if name.isupper() else name.lower() for name in bill.unquoted)]
    if bill.lacks_separate_meals:
        missing.append("the separate meal" if bill.separate_meals == 1 else "the separate meals")
    return f"before {listed(missing)}" if missing else ""


def why_no_total(order: ServedOrder) -> str | None:
    """None if there is a total, or if the menu has no prices at all."""
    menu = order.survey.rows.dishes
    if order.bill.food is not None or not (
        menu.packages or any(o.price for i in menu.items for o in i.offers)
    ):
        return None
    names = [p.package.name for p in order.bill.packages if p.package.price is None]
    names += [
        line.item.name for served in order.courses for line in served.lines if line.cost is None
    ]
    return f"The cost is not known: there is no price for {listed(dict.fromkeys(names))}."


def separate_meals(served: ServedCourse) -> list[QuoteLine]:
    """For the planner, with the guests' names."""
    return [
        QuoteLine(f"For {_whom(diners)}", counted(diners.heads, "separate meal"))
        for diners in served.separate
    ]


def _whom(diners: Diners) -> str:
    if diners.heads > len(diners.parties):
        return by_need(diners)
    if diners.kind.understanding.said == (SEPARATE_MEAL,):
        return names_in(diners, 4)
    return f"{names_in(diners, 4)} ({lower_needs(diners.kind.needs)})"


def separate_needs(served: ServedCourse) -> Counter[str]:
    """For the caterer: heads by what they need, with no names."""
    heads: Counter[str] = Counter()
    for diners in served.separate:
        heads[need_words.of_kind(served.course.survey, diners.kind)] += diners.heads
    return heads


def kept_back(meal: ServedMeal) -> Counter[tuple[str, str]]:
    """A buffet's named plates, by what is on them and their guests' needs."""
    heads: Counter[tuple[str, str]] = Counter()
    for served in meal.courses if meal.way != "plated" else ():
        for plate in served.plates:
            needs = lower_needs(served.course.diners[plate.group].kind.needs)
            heads[on_plate(served.course, plate), needs] += plate.heads
    return heads
