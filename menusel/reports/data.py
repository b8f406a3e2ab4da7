"""Plans and checks as JSON data. Programs rely on these keys: add to them, and never change one."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from menusel.planning.alternatives import alternatives
from menusel.planning.bill import Bill
from menusel.planning.check import Check, CourseCheck
from menusel.planning.course import Course, Diners
from menusel.planning.model.menu import MenuItem
from menusel.planning.model.rows import Party
from menusel.planning.plan import CoursePlan, Plan
from menusel.planning.plate.layout import way_of
from menusel.planning.recommendation import Recommendation
from menusel.planning.serving.dealing import Helping
from menusel.planning.settling.agenda import is_provisional
from menusel.planning.survey import Survey
from menusel.reports.words import asking as asking_words
from menusel.reports.words import guests as guest_words
from menusel.reports.words import plans as plan_words
from menusel.selection.instance import QUARTERS, Order
from menusel.selection.solution import Solution
from menusel.selection.structure import structure_of

Data = dict[str, Any]


def plan_data(plan: Plan) -> Data:
    found = plan.recommended
    courses = [_course_plan(p) | {"recommended": _recommended(found, p)} for p in plan.courses]
    budget = plan.survey.event.settings.budget
    met = None if found.budgeting == "unpriced" else found.budgeting != "over"
    return _event(plan.survey) | {
        "courses": courses,
        "budget": budget and {"amount": budget, "met": met},
        "packages": [
            {
                "name": x.package.name,
                "meal": x.meal or None,
                "heads": x.heads,
                "cost": _money(x.cost),
            }
            for x in found.order.bill.packages
        ],
        "bill": None if found.missing else _bill(found.order.bill),
        "meals": [_meal(found, name) for name in plan.survey.rows.meals],
    }


def check_data(check: Check) -> Data:
    courses = [_course_check(part) for part in check.courses]
    return _event(check.survey) | {"courses": courses}


def _divided(amount: int, by: int) -> int | float:
    return amount / by if amount % by else amount // by


def _money(hundredths: int | None) -> int | float | None:
    return None if hundredths is None else _divided(hundredths, 100)


def _bill(bill: Bill) -> Data | None:
    if bill.total is None:
        return None
    return {
        "food": _money(bill.food),
        "charges": [{"name": name, "amount": _money(amount)} for name, amount in bill.charges],
        "total": _money(bill.total),
        "unquoted": list(bill.unquoted),
    }


def _meal(found: Recommendation, name: str) -> Data:
    meals = (meal for meal in found.order.meals if meal.name == name and found.is_whole(meal))
    risk = next((meal.risk for meal in meals), None)
    return {
        "meal": name or None,
        "risk": round(risk.chance, 4) if risk else None,
        "alternatives": [
            {"package": each.package or None, "total": _money(each.total)}
            for each in alternatives(found.order.survey, name)
        ],
    }


def _event(survey: Survey) -> Data:
    menu = survey.rows.menu
    can_eat = {kind: [menu[k].name for k in sorted(kind.can_eat)] for kind in survey.kinds}
    return {
        "guests": [
            {
                "name": party.name,
                "count": party.heads,
                "portion": _divided(party.portion, QUARTERS),
                "can_eat": can_eat[kind],
            }
            | ({"has_not_said": True} if kind.has_not_said else {})
            for party, kind in survey.guests
        ],
        "dishes": [_dish(item) for item in menu],
        "unfed": [{"name": p.name, "reason": why} for p, why in guest_words.unfed_parties(survey)],
        "questions": [{"text": text} for text in asking_words.question_texts(survey)],
        "not_said": survey.heads_not_said(),
        "provisional": is_provisional(survey),
    }


def _dish(item: MenuItem) -> Data:
    """A dish at several meals stands once, with the first of them under `meal`."""
    sizes = [
        {
            "unit": offer.unit or None,
            "serves": _divided(offer.serves.numerator, offer.serves.denominator),
            "price": None if offer.in_package else _money(offer.price),
            "key": offer.key,
        }
        for offer in item.offers
    ]
    meal, meals = item.meals[0], list(filter(None, item.meals))
    return {
        "name": item.name,
        "course": item.course_at(meal),
        "meal": meal or None,
        "meals": meals,
        "sizes": sizes,
        "variant_of": item.dish.variant_of or None,
    }


def _course(course: Course) -> Data:
    return {
        "course": course.name,
        "meal": course.meal or None,
        "heads": course.heads,
        "helpings": _divided(course.part.helpings, QUARTERS),
        "optional": course.optional,
    }


def _course_plan(part: CoursePlan) -> Data:
    course, waste = part.course, part.waste
    data = _course(course) | {
        "structure": structure_of(course.instance),
        "wop": waste and waste.ratio,
    }
    if waste and waste.range:
        data["wop_range"] = list(waste.range)
    data["optimistic"], data["pessimistic"] = (
        _order(course, part.plated),
        _order(course, part.buffet),
    )
    if part.set_aside is not None:
        serving = part.serving("set_aside")
        plates = [_plate(course, helping) for helping in (serving.helpings() if serving else ())]
        data["set_aside"] = _order(course, part.set_aside) | {"plates": plates}
    return data


def _recommended(found: Recommendation, part: CoursePlan) -> Data:
    course = part.course
    data: Data = {
        "serving": way_of(course.survey, course.meal),
        **dict.fromkeys(("order", "size", "cost", "match", "risk")),
        "first": [],
        "plates": [],
        "guaranteed": False,
        "separate_meals": _parties(course.unfed),
        "without": _parties(course.without),
        "seconds": round(found.picks[course].seconds, 4),
    }
    if (served := found.order.of(course)) is None:
        return data | {"reason": plan_words.why_no_order(course, part.plated)}
    first: Counter[Party] = Counter()
    for helping in served.first:
        first[helping.party] += helping.heads
    if data["serving"] == "open" and (risk := served.chance_of_missing):
        data |= {"risk": round(risk.chance, 4)}
        data |= {"risk_range": [round(end, 4) for end in risk.interval]}
    return (
        data
        | _amounts(course, served.order)
        | {
            "match": round(served.match, 4),
            "first": [{"name": party.name, "count": heads} for party, heads in first.items()],
            "plates": [_plate(course, helping) for helping in served.plates],
            "guaranteed": data["serving"] != "open" and served.confirmed,
        }
    )


def _parties(some: Iterable[Diners]) -> list[Data]:
    return [{"name": p.name, "count": p.heads} for diners in some for p in diners.parties]


def _plate(course: Course, helping: Helping) -> Data:
    """In a plate of several dishes, `dish` is the first of them."""
    parts = {course.items[o].name: course.servings(amount) for o, amount in helping.parts}
    plate = {"name": helping.party.name, "dish": next(iter(parts)), "count": helping.heads}
    return plate | ({"parts": parts} if len(parts) > 1 else {})


def _amounts(course: Course, order: Order) -> Data:
    cost = course.cost(order)
    return {
        "order": {offer.key: n for offer, n in zip(course.offers, order, strict=True) if n},
        "size": _divided(course.instance.size(order), course.scale),
        "cost": _money(cost),
    }


def _order(course: Course, found: Solution) -> Data:
    by_cost = course.instance.objective == "cost"
    data: Data = {
        "order": None,
        "size": None,
        "cost": None,
        "lower_bound": _divided(found.lower_bound, 100 if by_cost else course.scale),
        "proven": found.proven,
        "method": found.method,
        "seconds": round(found.seconds, 4),
    }
    if found.order is None:
        return data | {"reason": plan_words.why_no_order(course, found)}
    return data | _amounts(course, found.order)


def _course_check(part: CourseCheck) -> Data:
    """Here a guest with no dish at all makes an order invalid, as in the paper."""
    unfed, (low, high) = part.course.unfed, part.audit.at_worst
    at_risk = [party for diners in part.at_risk for party in diners.parties]
    at_risk += [party for diners in unfed for party in diners.parties]
    serving = QUARTERS * part.course.scale
    data = _course(part.course) | {
        "optimistic_valid": part.works("optimistic") and not unfed,
        "pessimistic_valid": part.works("pessimistic") and not unfed,
        "fed_at_best": _divided(part.audit.at_best, serving),
        "fed_at_worst": _divided(low, serving),
        "at_risk": [party.name for party in sorted(at_risk, key=lambda p: (p.row is None, p.row))],
    }
    if low < high:
        data["fed_at_worst_range"] = [_divided(low, serving), _divided(high, serving)]
    return data
