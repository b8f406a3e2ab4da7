"""The recommended order in sentences: what it comes to and what it assumes."""

from menusel.language.plurals import plural
from menusel.planning.plan import Plan
from menusel.planning.serving.served import ServedMeal
from menusel.planning.wants.pins import pinned_in
from menusel.planning.wants.wanted import wanted_in
from menusel.reports.words import quote
from menusel.reports.words.phrases import NOBODY_SERVED, counted, listed, money
from menusel.reports.words.plans import why_no_order
from menusel.reports.words.plate import course_noun, course_title
from menusel.reports.words.promises import Promise, provisional_heading
from menusel.reports.words.quantities import quantity_of
from menusel.reports.words.serving import counted_on


def headline(plan: Plan) -> str:
    if not plan.fed:
        return NOBODY_SERVED
    if plan.recommended.missing:
        return "No order was found that feeds everyone."
    return provisional_heading(_what_to_order(plan), plan.survey)


def _what_to_order(plan: Plan) -> str:
    currency = plan.survey.rows.currency
    order, caterer = plan.recommended.order, plan.survey.event.terms.caterer
    amount = _amount(order.meals[0]) if len(order.meals) == 1 else None
    words = ["Order", amount, caterer and f"from {caterer}"]
    if len(order.meals) > 1:
        words[1] = f"{len(order.meals)} meals"
    if not (amount or caterer):
        words.append(f"for {counted(plan.survey.heads, 'guest')}")
    text = " ".join(filter(None, words))
    if not order.cost:
        return text
    heads = counted_on(order.meals[0]) if len(order.meals) == 1 else plan.survey.heads
    total = f"{money(order.cost, currency)} {quote.left_out_of(order.bill) or 'in all'}"
    return f"{text}: {total}, {money(order.cost / heads, currency)} a head"


def meal_heading(meal: ServedMeal, currency: str) -> str:
    cost = f", {money(meal.cost, currency)}" if meal.cost else ""
    return f"{meal.name}: {counted(meal.heads, 'guest')}{cost}"


def budget(plan: Plan) -> str | None:
    found, amount = plan.recommended, plan.survey.event.settings.budget
    if amount is None or found.missing:
        return None
    limit = money(amount * 100, plan.survey.rows.currency)
    is_open = any(meal.way == "open" for meal in found.order.meals)
    feeds = Promise.FEEDS.worded(plan.survey.heads_not_said())
    cheapest = "found that is as sure as you asked" if is_open else f"that {feeds}"
    event = plan.survey.event
    if event.pinned or any(meal.picks for meal in event.meals):
        cheapest += ", with the dishes and quantities that you have set"
    over = f"The budget of {limit} cannot be met. This is the cheapest order {cheapest}."
    if extras := [x.course for x in found.order.courses if x.course.optional and x.cost]:
        titles = listed((course_title(course).lower() for course in extras), last="or")
        over += f" To spend less, leave out {titles}."
    before = quote.left_out_of(found.order.bill)
    within = f"within the budget of {limit}" + (f", {before}" if before else "")
    return {
        "within": f"It is {within}.",
        "trimmed": f"It has more of the cheaper dishes, to keep {within}.",
        "over": over,
        "unpriced": f"The budget of {limit} cannot be checked until every dish has a price.",
    }[found.budgeting or "within"]


def problems(plan: Plan) -> list[str]:
    """Why a course has no order, and whether more time might give a better one."""
    found, texts = plan.recommended, []
    for part in plan.courses:
        if part.course in found.missing:
            why = why_no_order(part.course, part.plated)
            if part.plated.order is not None:
                why = "The limits on its dishes leave too few whole pieces. Ease one of them."
            if pinned_in(part.course):
                why = "The quantities that you set do not fit its limits. Reset them."
            texts.append(f"{part.course.title}: {why}" if len(plan.courses) > 1 else why)
    if found.hurried and not texts:
        return ["Time ran out, so an order nearer to what people want may exist. Allow more time."]
    return texts


def assumptions(plan: Plan) -> list[str]:
    courses, texts = [part.course for part in plan.fed], []
    if any(course.part.source == "usual" for course in courses):
        texts.append("The amounts a head are assumptions, from caterers' rules of thumb.")
    is_assumed = (
        course.popularity.assumed and len(set(course.positions)) > 1 for course in courses
    )
    if any(is_assumed) and not all(wanted_in(course, "plated").all_chosen for course in courses):
        texts.append("The mix assumes that meat, fish and known favourites are the most popular.")
    if any(course.popularity.shortlisted for course in courses):
        texts.append("From a long list it takes a varied few, and any that a guest needs.")
    return texts


def _amount(meal: ServedMeal) -> str | None:
    """Of a meal that is one course of dishes on their own."""
    courses = [served for served in meal.courses if served.lines]
    if len(courses) != 1 or meal.package:
        return None
    course = courses[0].course
    amount = quantity_of(course, courses[0].lines)
    return f"{amount} {plural(course_noun(course))}" if amount.endswith("dozen") else amount
