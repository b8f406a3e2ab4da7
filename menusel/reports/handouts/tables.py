"""The handouts as rows and columns. Programs read these, so a column is added and never changed."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from menusel.planning.kinds import Kind
from menusel.planning.serving.served_course import ServedCourse
from menusel.reports.handouts import caterer
from menusel.reports.handouts.contents import Contents
from menusel.reports.handouts.sittings import Seat, Sitting
from menusel.reports.words import quote
from menusel.reports.words.guests import unfed_parties
from menusel.reports.words.phrases import counted
from menusel.reports.words.quantities import quantity

Cell = str | int | float | None
Row = dict[str, Cell]


@dataclass(frozen=True)
class HandoutTable:
    title: str
    columns: tuple[str, ...]
    rows: list[tuple[Cell, ...]]


def order(contents: Contents) -> HandoutTable:
    """Separate meals, packages and charges have no Dish or Units, so it reads as an order."""
    cost = f"Cost ({currency})" if (currency := contents.survey.rows.currency) else "Cost"
    rows: list[Row] = []
    apart = 0
    for served in contents.order.courses:
        place: Row = {"Course": served.course.name, "Meal": served.course.meal}
        for line in served.lines:
            amounts: Row = {
                "Dish": line.offer.key,
                "Units": line.units,
                "Each serves": _amount(float(line.offer.serves)),
                "Servings": _amount(line.servings),
                cost: _money(line.cost),
                "In words": quantity(served.course, line),
            }
            rows.append(place | amounts)
        for needs, heads in quote.separate_needs(served).items():
            words = f"{counted(heads, 'separate meal')}: {needs}"
            rows.append(place | {"In words": words, "Separate meals": heads})
            apart += heads
    rows += ({"In words": words, cost: _money(amount)} for words, amount in _extras(contents))
    servings = _amount(sum(served.servings for served in contents.order.courses))
    price = _money(contents.order.cost)
    rows.append({"Dish": "Total", "Servings": servings, cost: price, "Separate meals": apart})
    added = ["In words", *["Separate meals"] * bool(apart), *["Meal"] * contents.several_meals]
    columns = ("Course", "Dish", "Units", "Each serves", "Servings", cost, *added)
    return HandoutTable("Order", columns, [tuple(map(row.get, columns)) for row in rows])


def _extras(contents: Contents) -> Iterator[tuple[str, int | None]]:
    bill = contents.order.bill
    for ordered in bill.packages:
        yield f"{ordered.package.name} for {counted(ordered.heads, 'head')}", ordered.base
        yield from ((f"Supplement for {name}", amount) for name, amount in ordered.supplements)
    if bill.separate_cost:
        yield counted(bill.separate_meals, "separate meal"), bill.separate_cost
    yield from bill.charges


def needs(contents: Contents) -> HandoutTable:
    alike: dict[tuple[str, str], list[Kind]] = {}
    for kind in contents.survey.kinds:
        lacking = (
            contents.column_for(served.course)
            for served in contents.order.courses
            if any(diners.kind is kind for diners in served.separate)
        )
        alike.setdefault((kind.needs, ", ".join(lacking)), []).append(kind)
    meals = contents.order.meals * contents.several_meals
    heads = Counter({key: sum(kind.heads for kind in kinds) for key, kinds in alike.items()})
    rows: list[tuple[Cell, ...]] = [
        (said, count, lacks, *(caterer.heads_at(alike[said, lacks], meal) for meal in meals))
        for (said, lacks), count in heads.most_common()
    ]
    columns = ("Needs", "Guests", "Separate meal, not in this order", *(m.name for m in meals))
    return HandoutTable("Guests by need", columns, rows)


def guests(contents: Contents) -> HandoutTable:
    courses = [
        (sitting, served) for sitting in contents.sittings for served in sitting.meal.courses
    ]
    calling = [sitting for sitting in contents.sittings if sitting.meal.first]
    rows: list[tuple[Cell, ...]] = [
        (
            seat.party.guest.table,
            seat.party.name,
            seat.party.heads,
            ", ".join(seat.allergies),
            ", ".join(filter(None, (*seat.other_needs, seat.portion))),
            "; ".join(seat.words),
            *(_has(seat, sitting, served) for sitting, served in courses),
            *("Yes" if seat.party in sitting.meal.first else "" for sitting in calling),
        )
        for seat in sorted((Seat(*pair) for pair in contents.survey.guests), key=lambda s: s.rank)
    ]
    columns = (
        *("Table", "Guest", "Heads", "Allergies", "Other needs", "Their words"),
        *(contents.column_for(served.course) for _, served in courses),
        *("Goes first" + f": {sitting.title}" * bool(sitting.title) for sitting in calling),
    )
    return HandoutTable("Service list", columns, rows)


def labels(contents: Contents) -> HandoutTable:
    rows: list[tuple[Cell, ...]] = [
        (
            item.name,
            *map(", ".join, (s.diets, s.free_of, s.contains, s.may_contain)),
            "Yes" if s.complete else "No",
            contents.sources[item],
        )
        for item, s in contents.dishes.items()
    ]
    columns = ("Dish", "Suits", "Free of", "Contains", "May contain", "Allergens stated in full")
    return HandoutTable("Labels", (*columns, "Whose word"), rows)


def plates(contents: Contents) -> HandoutTable:
    rows: list[tuple[Cell, ...]] = [
        (
            p.seat.table,
            p.seat.party.name,
            contents.column_for(p.course),
            p.text(),
            p.seat.kind.needs,
        )
        for sitting in contents.sittings
        if not sitting.is_plated
        for p in sitting.brought("plate")
        for _ in range(p.heads)
    ]
    return HandoutTable("Plates set aside", ("Table", "Guest", "Course", "Dish", "Needs"), rows)


def separate_meals(contents: Contents) -> HandoutTable:
    rows: list[tuple[Cell, ...]] = [
        (party.guest.table, party.name, party.heads, why)
        for party, why in unfed_parties(contents.survey)
    ]
    return HandoutTable("Separate meals", ("Table", "Guest", "Heads", "Why"), rows)


def _has(seat: Seat, sitting: Sitting, served: ServedCourse) -> str:
    if sitting.meal.name not in seat.party.meals:
        return "Not coming"
    given = sitting.given(seat.party, served)
    texts = [
        "Plate set aside: " * (each.state == "plate" and not sitting.is_plated)
        + f"{each.heads} × " * (seat.party.heads > 1 and each.state != "separate")
        + each.text()
        for each in given
    ]
    if sum(each.heads for each in given) < seat.party.heads:
        if instead := sitting.instead(seat, served):
            return "; ".join([*texts, instead])
        suited = ", ".join(sitting.suited(seat.kind, served))
        only = f"only {suited}" if suited else "no dish suits them"
        texts.append(f"Buffet: {only}" if sitting.limits(seat.kind, served) else "Buffet")
    return "; ".join(texts)


def _amount(servings: float) -> float:
    rounded = round(servings, 2)
    return int(rounded) if rounded == int(rounded) else rounded


def _money(hundredths: float | None) -> float | None:
    return None if hundredths is None else hundredths / 100
