"""How to serve an order, in words that a host could read out. All of it is plain text."""

from collections import Counter
from collections.abc import Iterable

from menusel.planning.course import Course
from menusel.planning.kinds import Kind
from menusel.planning.model.event import Way
from menusel.planning.model.rows import Party
from menusel.planning.serving.dealing import Helping
from menusel.planning.serving.served import ServedMeal
from menusel.planning.serving.served_course import ServedCourse
from menusel.planning.wants.turnout import interchangeable
from menusel.reports.words.phrases import NOBODY_SERVED, counted, listed, number, percent
from menusel.reports.words.promises import Promise, assuming

WAY_NAMES: dict[Way, str] = {
    "plated": "Plated",
    "first": "Special diets first",
    "open": "Open buffet",
}
_MOST_NEEDS = 8


def how_to_serve(meal: ServedMeal) -> str:
    """One sentence, which promises only what the check has confirmed."""
    if not any(served.course.diners for served in meal.courses):
        return NOBODY_SERVED
    if not any(served.course.diners for served in meal.needed):
        return "No course that everyone needs is served, so nobody is sure to eat."
    if short := _heads(served.short for served in meal.needed):
        return f"However it is served, this leaves {counted(short.total(), 'guest')} short."
    not_said = meal.survey.heads_not_said(meal.name)
    if meal.way == "open":
        return assuming(_open(meal), not_said)
    if not meal.works:
        return "The check could not confirm that everyone eats, so do not rely on this order."
    turnout = f"if at most {counted_on(meal):,} come" if meal.not_counted else ""
    sure = Promise.SURE.worded(not_said, turnout)
    if any(served.separate for served in meal.courses):
        sure = f"with the separate meals {sure}"
    return _plated(meal, sure) if meal.way == "plated" else _special_diets_first(meal, sure)


def _plated(meal: ServedMeal, sure: str) -> str:
    chose = meal.survey.chosen_dishes
    if not any(chose.intersection(served.course.positions) for served in meal.courses):
        return f"Hand each guest the dish put down for them, and {sure}."
    unmet = dict.fromkeys(party for served in meal.courses for party in _without_choice(served))
    but = f", except for {listed((party.name for party in unmet), 3)}" if unmet else ""
    clashed = any(given.key.startswith("clash:") for given in meal.survey.answers)
    which = " that suits its guest" if clashed else ""
    return f"Serve it plated, and {sure}. Every choice{which} is honoured{but}."


def _special_diets_first(meal: ServedMeal, sure: str) -> str:
    steps = []
    if plates := sum(helping.heads for served in meal.courses for helping in served.plates):
        steps.append(f"keep back {counted(plates, 'named plate')}")
    if meal.first:
        steps.append(f"let {_called(meal)} go first")
    text = f"{' and '.join(steps) or 'open the buffet to all at once'}, and {sure}."
    return text[0].upper() + text[1:]


def counted_on(meal: ServedMeal) -> int:
    return meal.heads - sum(meal.not_counted.values())


def announcement(meal: ServedMeal) -> str | None:
    """The call. Guests are called by their needs, unless that would bring others up with them."""
    if not meal.first:
        return None
    kinds = _kinds(meal)
    plated = [_heads([served.plates]) for served in meal.needed]
    waiting = {
        frozenset(kind.understanding.said)
        for party, kind in kinds.items()
        if party not in meal.first and any(each[party] < party.heads for each in plated)
    }
    tags = {kinds[party]: kinds[party].understanding.said for party in meal.first}
    callable_ = {
        each for each in tags.values() if each and not any(set(each) <= other for other in waiting)
    }
    needs = sorted(
        (each for each in callable_ if not any(set(other) < set(each) for other in callable_)),
        key=lambda each: (len(each), each),
    )
    names = [party.name for party in meal.first if tags[kinds[party]] not in callable_]
    if waiting <= {frozenset()} and len(needs) > _MOST_NEEDS:
        calls = ["if you told us of a dietary need"]
    else:
        said = listed((" with ".join(each) for each in needs), len(needs), last="or")
        calls = [f"if you told us: {said}"] * bool(needs)
    called = [f"Please come up first {call}." for call in calls]
    if names:
        called.append(f"{listed(names, len(names))}, please come up first{' too' * bool(calls)}.")
    called.append("Everyone else, please wait until they have been served.")
    if any(plated):
        called.append("If a plate has your name on it, please take that instead.")
    return f"“{' '.join(called)}”"


def details(meal: ServedMeal) -> list[str]:
    """The named plates of a buffet, or the guests at a plated meal who miss their choice."""
    return [
        f"{served.course.name}: " * (len(meal.courses) > 1) + line
        for served in meal.courses
        for line in (unmet_choices(served) if meal.way == "plated" else plates(served))
    ]


def plates(served: ServedCourse) -> list[str]:
    """A line for each dish that is kept back, with the names of those whom it is for."""
    alike: dict[str, list[Helping]] = {}
    for helping in served.plates:
        alike.setdefault(on_plate(served.course, helping), []).append(helping)
    return [
        f"{counted(sum(h.heads for h in some), 'plate')} of {dish}, for {_names(_heads([some]))}"
        for dish, some in alike.items()
    ]


def on_plate(course: Course, helping: Helping) -> str:
    if len(helping.parts) == 1:
        return course.items[helping.parts[0][0]].name
    parts = [(course.items[o].name, course.servings(amount)) for o, amount in helping.parts]
    names = [name if amount == 1 else f"{name} ({number(amount)})" for name, amount in parts]
    return listed(names, len(names))


def who_is_short(served: ServedCourse) -> str | None:
    if not served.short:
        return None
    return f"Shared out as well as it can be, it leaves {_names(_heads([served.short]))} short."


def unmet_choices(served: ServedCourse) -> list[str]:
    if not served.unmet:
        return []
    course, given = served.course, dict[Party, list[Helping]]()
    for helping in served.plates:
        given.setdefault(helping.party, []).append(helping)
    lines = []
    for party, heads, chosen in served.unmet:
        others = (on_plate(course, helping) for helping in given.get(party, ()))
        instead = listed(dict.fromkeys(dish for dish in others if dish not in chosen), last="or")
        who = party.name if party.heads == 1 else f"{heads:,} of “{party.name}”"
        has = "has" if heads == 1 else "have"
        lines.append(f"{who} chose {listed(chosen, last='or')}, and {has} {instead or 'nothing'}.")
    return lines


def caveats(meal: ServedMeal) -> list[str]:
    """What the promise, or the chance, rests on."""
    found = []
    if any(served.splits_plates for served in meal.courses):
        found.append("Some plates hold parts of two dishes.")
    for served in meal.courses:
        if served.is_varied:
            found.append(f"{served.course.name}: no plate has two helpings of one dish.")
    if away := sum(meal.not_counted.values()):
        rest = sum(party.heads for party in interchangeable(meal.survey, meal.name))
        own = meal.heads - rest
        every = f"all {own:,} with a need, a choice or a portion of their own, and " if own else ""
        of = "the other " if own else "the "
        found.append(f"This counts on {every}no more than {rest - away:,} of {of}{rest:,}.")
    if meal.way == "open":
        low, high = (f"{share:.0%}" for share in meal.courses[0].odds.turnout)
        come = "everyone comes" if low == "100%" else f"{listed(dict.fromkeys((low, high)))} come"
        between = "between " * (low != high)
        found.append(
            f"This is an estimate, and no guarantee. It assumes that {between}{come}, in random "
            "order, and that each guest picks by popularity among the dishes left for them."
        )
    return found


def _open(meal: ServedMeal) -> str:
    assert meal.risk
    chance, low, high = map(percent, meal.risk)
    what = "misses a course" if len(meal.needed) > 1 else "goes without"
    text = (
        f"Open the buffet to all at once. The chance that someone {what} is about {chance} "
        f"(95% interval: {low} to {high})."
    )
    if meal.works:
        return text
    allowed = percent(round(1 - meal.survey.event.settings.confidence / 100, 4))
    return f"{text} That is more than the {allowed} that you allow."


def _without_choice(served: ServedCourse) -> list[Party]:
    apart = (party for diners in served.separate for party in diners.parties)
    return [*(each.party for each in served.unmet), *filter(served.course.chosen_by, apart)]


def _called(meal: ServedMeal) -> str:
    kinds, heads = _kinds(meal), sum(meal.first.values())
    if heads == len(meal.first) <= 2:
        return listed(party.name for party in meal.first)
    if not all(kinds[party].has_needs for party in meal.first):
        return counted(heads, "guest")
    every = sum(party.heads for party, kind in kinds.items() if kind.has_needs)
    return f"{'the ' * (heads == every)}{counted(heads, 'guest')} with dietary needs"


def _kinds(meal: ServedMeal) -> dict[Party, Kind]:
    diners = (each for served in meal.courses for each in served.course.diners)
    return {party: each.kind for each in diners for party in each.parties}


def _heads(courses: Iterable[list[Helping]]) -> Counter[Party]:
    """The most heads of each party in any one course."""
    most: Counter[Party] = Counter()
    for helpings in courses:
        heads: Counter[Party] = Counter()
        for helping in helpings:
            heads[helping.party] += helping.heads
        most |= heads
    return most


def _names(heads: Counter[Party]) -> str:
    return listed((p.name if p.heads == 1 else f"{p.name} ({n:,})" for p, n in heads.items()), 12)
