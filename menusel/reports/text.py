"""Plans and checks for the terminal."""

import re
from collections.abc import Iterable, Iterator

from menusel.planning.check import Check, CourseCheck
from menusel.planning.meals.counts import unserved
from menusel.planning.plan import Plan
from menusel.planning.serving.served import ServedMeal
from menusel.planning.serving.smallest import serve
from menusel.planning.survey import Survey
from menusel.reports.comparison_text import comparison_blocks
from menusel.reports.words import asking as asking_words
from menusel.reports.words import checks as check_words
from menusel.reports.words import guests as guest_words
from menusel.reports.words import meals as meal_words
from menusel.reports.words import plans as plan_words
from menusel.reports.words import plate as plate_words
from menusel.reports.words import quote, whose_word
from menusel.reports.words import recommendation as recommendation_words
from menusel.reports.words import serving as serving_words
from menusel.reports.words.phrases import listed


def plan_text(plan: Plan) -> str:
    lines = [*_opening(plan.survey, recommendation_words.headline(plan)), *_recommended(plan)]
    for heading, details in comparison_blocks(plan):
        lines += ["", heading, *_indented(details)]
    return _finished([*lines, "", *_closing(plan.survey)])


def check_text(check: Check) -> str:
    lines = [*_opening(check.survey, check_words.headline(check))]
    for part in check.courses:
        lines += ["", f"== {part.course.title} =="] * (len(check.courses) > 1)
        lines += ["", *_verdicts(part)]
    lines.append("")
    for model, how in check_words.REPAIR_OPENINGS.items():
        if not check.works(model):
            lines.append(f"{how}, {check_words.addition(check.addition(model))}")
    return _finished([*lines, *_closing(check.survey)])


def printable(text: str) -> str:
    """Names come from files, and must not steer the terminal."""
    return re.sub(r"[\0-\x08\x0b-\x1f\x7f-\x9f]", " ", text)


def _finished(lines: list[str]) -> str:
    return printable(re.sub(r"\n{3,}", "\n\n", "\n".join(lines)))


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"  {' '.join(line.split())}" for line in lines]


def _opening(survey: Survey, headline: str) -> Iterator[str]:
    if unfed := guest_words.unfed(survey):
        yield "Need a separate meal:"
        yield from _indented(
            f"{guest_words.names_in(kind, 20)}: {why}" for kind, why in unfed.items()
        )
        yield ""
    yield headline
    yield guest_words.attendance(survey)
    if lacking := unserved(survey.event):
        yield meal_words.unserved(lacking)
    if provisional := asking_words.provisional(survey):
        yield provisional


def _closing(survey: Survey) -> Iterator[str]:
    if ranged := [
        item.name for item in survey.rows.menu if any(o.serves_a_range for o in item.offers)
    ]:
        yield f"A range of servings counts as its low end: {listed(ranged)}."
    yield whose_word.in_a_sentence(survey)
    if questions := asking_words.question_texts(survey):
        yield from ("", "Open questions, to settle in the files or in the app:")
        yield from _indented(questions)


def _recommended(plan: Plan) -> Iterator[str]:
    meals, currency = plan.recommended.order.meals, plan.survey.rows.currency
    for meal in meals if plan.fed else ():
        yield ""
        if len(plan.survey.rows.meals) > 1:
            yield f"== {recommendation_words.meal_heading(meal, currency)} =="
        yield from _meal(meal)
        if plan.recommended.is_whole(meal):
            yield from ("", *_how_to_serve(meal))
    yield ""
    if not plan.recommended.missing:
        yield from map(str, quote.bill_lines(plan.recommended.order))
    yield from filter(
        None, (quote.why_no_total(plan.recommended.order), recommendation_words.budget(plan))
    )
    yield from recommendation_words.problems(plan)
    yield from recommendation_words.assumptions(plan)


def _meal(meal: ServedMeal) -> Iterator[str]:
    if len(meal.courses) > 1 or meal.courses[0].course.part.source != "listed":
        yield plate_words.plate_line(meal)
    yield from map(str, quote.package_lines(meal))
    yield from filter(None, [quote.package_includes(meal)])
    for served in meal.courses:
        if len(meal.courses) > 1:
            yield f"{plate_words.course_title(served.course)}:"
        yield from _indented(map(str, (*quote.dish_lines(served), *quote.separate_meals(served))))
        yield from _indented(filter(None, [plate_words.goes_without(served.course)]))
    if others := quote.alternative_lines(meal.survey, meal.name):
        yield from ("Side by side, to choose with --package:", *_indented(map(str, others)))


def _how_to_serve(meal: ServedMeal) -> Iterator[str]:
    yield serving_words.how_to_serve(meal)
    yield from _indented(filter(None, [serving_words.announcement(meal)]))
    yield from _indented(serving_words.details(meal))
    yield from serving_words.caveats(meal)


def _verdicts(part: CourseCheck) -> Iterator[str]:
    yield f"Plated: {'yes' if part.works('optimistic') else 'no'}. {check_words.at_best(part)}"
    yield f"Buffet: {'yes' if part.works('pessimistic') else 'no'}. {check_words.at_worst(part)}"
    if part.at_risk:
        yield "At risk:"
        yield from _indented(guest_words.names_in(diners, 20) for diners in part.at_risk)
    else:
        buffet = serve(part.course, "buffet", part.order)
        yield from _indented(plan_words.cause(buffet, each) for each in buffet.bottlenecks())
    yield from filter(None, [check_words.limits_broken(part)])
