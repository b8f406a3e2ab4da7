"""The check of an order, and the queues that explain it, in plain text."""

from menusel.planning.check import Addition, Check, CourseCheck
from menusel.planning.course import Course
from menusel.planning.serving.walkthrough import WorstQueue
from menusel.reports.words.phrases import NOBODY_SERVED, counted, listed, number, percent, servings
from menusel.reports.words.promises import Promise
from menusel.selection.instance import Model
from menusel.selection.verify.chance import Trouble

ASSUMPTION = (
    "This assumes that guests come in random order, and each picks by popularity among the dishes "
    "left that they can eat. It is an estimate and no guarantee."
)
REPAIR_OPENINGS: dict[Model, str] = {
    "optimistic": "To serve it plated",
    "pessimistic": "For a buffet",
}


def headline(check: Check) -> str:
    some_unfed = any(part.course.unfed for part in check.courses)
    feeds = Promise.FEEDS_THE_REST if some_unfed else Promise.FEEDS
    not_said = check.survey.heads_not_said()
    if not any(part.course.diners for part in check.courses):
        return NOBODY_SERVED
    if check.works("pessimistic"):
        return f"This order {feeds.worded(not_said, detail=', plated or as a buffet')}."
    if check.works("optimistic"):
        plated = feeds.worded(not_said, "if it is plated")
        return f"This order {plated}. At a buffet, someone could go hungry."
    everyone = "everyone else" if some_unfed else "everyone"
    return f"This order cannot feed {everyone}, even if it is plated."


def _fed(course: Course, low: int, high: int) -> str:
    amounts = dict.fromkeys(number(course.servings(amount)) for amount in (low, high))
    figure = f"between {' and '.join(amounts)}" if len(amounts) > 1 else next(iter(amounts))
    if course.instance.whole_portions:
        return f"{figure} of {counted(course.instance.heads, 'guest')} eat"
    needed = servings(course.servings(course.instance.demand))
    return f"guests get {figure} of the {needed} that they need"


def at_best(part: CourseCheck) -> str:
    return f"At best, {_fed(part.course, part.audit.at_best, part.audit.at_best)}."


def at_worst(part: CourseCheck) -> str:
    low, high = part.audit.at_worst
    bounds = " These are bounds, as time ran out." if low < high else ""
    return f"At worst, {_fed(part.course, low, high)}.{bounds}"


def limits_broken(part: CourseCheck) -> str | None:
    names = part.broken_limits
    return f"The quantity is outside the caterer's limits for {listed(names)}." if names else None


def addition(found: Addition | None) -> str:
    if found is None:
        return "no addition was found within the limits on the dishes."
    text = listed((f"{line.quantity} × {line.dish}" for line in found.lines), most=12)
    return f"add {text}." + " Time ran out before a smaller addition was ruled out." * (
        not found.proven
    )


def outcome(queue: WorstQueue) -> str:
    course, name = queue.serving.course, queue.party.name
    who = name if queue.party.heads == 1 else f"one of “{name}”"
    dishes = listed(
        course.items[turn.option].name for turn in queue.last if turn.option is not None
    )
    if not queue.goes_hungry:
        return (
            f"Even when {who} comes last, and the others take all they can, there is {dishes} left."
        )
    left = f"only part of a plate of {dishes}" if dishes else "nothing that they can eat"
    return f"When {who} comes last, {left} is left."


def step(queue: WorstQueue, k: int) -> str:
    if k == 0:
        return "The buffet opens."
    if k >= queue.steps:
        return outcome(queue)
    course, (g, o, amount) = queue.serving.course, queue.ahead[k - 1]
    who, share = course.diners[g].label, servings(course.servings(amount))
    if o is None:
        return f"{who}: nothing is left for them, and they go {share} short."
    return f"{who}: they take {share} of {course.items[o].name}."


def chance(found: Trouble) -> str:
    low, high = found.interval
    return (
        f"Someone went hungry in {found.bad:,} of {found.queues:,} random queues. The chance is "
        f"about {percent(found.chance)} (95% interval: {percent(low)} to {percent(high)})."
    )
