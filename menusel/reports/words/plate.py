"""What each guest has, and how many are expected, in a few words."""

from fractions import Fraction

from menusel.language.dish_kinds import CANAPE, DRINK, MAIN, SIDE, head_of
from menusel.language.plurals import plural
from menusel.language.text import singular
from menusel.language.word_lists import WORDS, words_of
from menusel.planning.course import Course, Diners
from menusel.planning.model.pieces import is_pizza
from menusel.planning.serving.served import ServedMeal
from menusel.planning.survey import Survey
from menusel.reports.words.guests import lower_needs, who
from menusel.reports.words.phrases import counted, listed, unshouted

_FRACTIONS = {Fraction(0): "", Fraction(1, 4): "¼", Fraction(1, 2): "½", Fraction(3, 4): "¾"}
_MOST_GROUPS = 3


def course_title(course: Course) -> str:
    return unshouted(course.name)


def course_noun(course: Course) -> str:
    """One helping of it: "curry" for mains under "Curries", or "naan" for kinds of naan."""
    kind, name = course.part.kind, course.name
    sections = {item.dish.section for item in course.items if not item.audience}
    if kind is MAIN and len(sections) == 1 and MAIN.headings.is_all_of(*sections):
        name = sections.pop()
    endings = {"".join(head_of(item.name).split()[-1:]) for item in course.items}
    is_a_pair = any("and" in words_of(head_of(item.name)) for item in course.items)
    if kind.beside and not (kind is SIDE or kind.apart or is_a_pair) and len(endings) == 1:
        name = endings.pop() or name
    if name.lower().startswith("to ") or (kind is CANAPE and not kind.headings.ending_of(name)):
        name = kind.course
    return " ".join(map(singular, name.lower().split()))


def slices_a_head(course: Course) -> int | None:
    """For a course whose dishes are all cut alike into slices or pieces."""
    counts = {offer.pieces_a_head for offer in course.offers}
    return counts.pop() if len(counts) == 1 and counts != {1} else None


def each_has(course: Course) -> str:
    """Such as "2 sides", "½ salsa" or "3 slices of pizza"."""
    noun = course_noun(course)
    if not course.helpings:
        return f"no {plural(noun) if course.part.kind is DRINK else noun}"
    if slices := slices_a_head(course):
        of_pizza = any(is_pizza(x.dish, x.offers[0].unit) for x in course.items)
        each = f"{_amount(slices * course.helpings)} {'slices' if of_pizza else 'pieces'}"
        return f"{each} of {'pizza' if of_pizza else noun}"
    if course.part.slot and course.part.slot.choose and not course.part.is_one_of_each:
        return f"{_amount(course.helpings)} helping of {noun}"
    if WORDS["always_plural"].ending_of(noun):
        return f"{_amount(course.helpings)} {plural(noun)}"
    is_countable = not course.part.kind.apart and " or " not in noun
    noun = plural(noun) if course.helpings > 1 and is_countable else noun
    return f"{_amount(course.helpings)} {noun}"


def plate_line(meal: ServedMeal) -> str:
    parts = [each_has(served.course) for served in meal.courses if served.course.helpings]
    return f"Each guest has {listed(parts, len(parts))}."


def goes_without(course: Course) -> str | None:
    """Who has nothing in an optional course."""
    if not course.without:
        return None
    verdicts = (d.kind.verdicts[k] for d in course.without for k in course.positions)
    suits = "is known to suit" if any(v.suits == "unknown" for v in verdicts) else "suits"
    if len(course.without) <= _MOST_GROUPS:
        guests = listed(map(by_need, course.without))
    else:
        needs = dict.fromkeys(lower_needs(diners.kind.needs) for diners in course.without)
        heads = sum(diners.heads for diners in course.without)
        guests = f"{counted(heads, 'guest')} ({'; '.join(list(needs)[:_MOST_GROUPS])} and more)"
    return f"No {course_noun(course)} {suits} {guests}."


def by_need(diners: Diners) -> str:
    needs = lower_needs(diners.kind.needs)
    if diners.kind.label != diners.kind.needs or not WORDS["need_nouns"].is_all_of(needs):
        return who(diners)
    return f"the {needs if diners.heads == 1 else counted(diners.heads, needs)}"


def expected(survey: Survey, heads: int) -> str:
    low, high = (round(share * heads / 100) for share in sorted(survey.event.settings.turnout))
    return f"{low:,} to {high:,} of {heads:,}" if low < high else f"{high:,} of {heads:,}"


def _amount(helpings: float) -> str:
    whole, rest = divmod(Fraction(helpings), 1)
    return f"{whole or ''}{_FRACTIONS[rest]}"
