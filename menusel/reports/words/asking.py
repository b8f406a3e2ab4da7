"""The questions in sentences, and whether any is open."""

from collections.abc import Iterable

from menusel.diet.answers.manners import DISLIKES
from menusel.diet.records import Question
from menusel.diet.vocabulary.terms import DIETS
from menusel.language.word_lists import WORDS
from menusel.planning.model.rows import Party
from menusel.planning.settling.agenda import Asked, NotSaid, PlusOnes, agenda
from menusel.planning.settling.gaps import Candidate, Gap, likeliest_first
from menusel.planning.settling.suitability import Need
from menusel.planning.settling.whole_menu import Dislike, Unconfirmed
from menusel.planning.survey import Survey
from menusel.reports.words.guests import name_with_heads
from menusel.reports.words.phrases import counted, listed
from menusel.reports.words.plate import course_noun
from menusel.reports.words.promises import have_not_said

_MOST_NAMED = 3
_MOST_NOT_SAID_NAMED = 12


def provisional(survey: Survey) -> str | None:
    if not (count := len(agenda(survey).open)):
        return None
    if count == 1:
        return "Provisional: 1 question is open, and the answer can change the order."
    return f"Provisional: {count:,} questions are open, and the answers can change the order."


def question_texts(survey: Survey) -> list[str]:
    """The open questions, each with the dishes that it is asked of."""
    return [with_dishes(asked) for asked in agenda(survey).open]


def with_dishes(asked: Asked) -> str:
    if isinstance(asked, Gap):
        menu = asked.course.survey.rows.menu
        names = dict.fromkeys(menu[each.position].name for each in likeliest_first(asked))
        return f"{text(asked)} Unknown for {listed(names)}."
    if isinstance(asked, Question) and asked.dishes:
        return f"{asked.text} Unknown for {listed(asked.dishes)}."
    if isinstance(asked, Unconfirmed):
        return f"The menu says “{asked.statement.words}”. {text(asked)}"
    return text(asked)


def text(asked: Asked) -> str:
    match asked:
        case Gap():
            return _of_gap(asked)
        case Dislike():
            verb = "dislikes" if _is_one(asked.parties) else "dislike"
            return f"{_who(asked.parties)} {verb} {asked.food}. Go by the menu's descriptions?"
        case Unconfirmed():
            return _of_statement(asked)
        case NotSaid():
            names = listed(map(name_with_heads, asked.parties), _MOST_NOT_SAID_NAMED)
            heads = sum(party.heads for party in asked.parties)
            return f"{have_not_said(heads)}: {names}. Do they have dietary needs?"
        case PlusOnes():
            return (
                "Do the plus-ones have dietary needs? None are stated for "
                f"{listed(party.name for party in asked.parties)}, so they are planned for as "
                "having none."
            )
    return asked.text


def claim(candidate: Candidate) -> str:
    """What the planner says of a dish by confirming it, such as "Yes, vegan and free of nuts"."""
    return f"Yes, {_qualities(need for need, _ in candidate.claims)}"


def doubt(needs: list[Need]) -> str:
    foods = [f"often have {need.subject}" for need in needs if need.is_food]
    diets = [f"are often not {need.subject}" for need in needs if not need.is_food]
    return f"Dishes like this {listed([*foods, *diets])}."


def _of_gap(gap: Gap) -> str:
    parties, course = [party for party, _ in gap.guests], gap.course
    is_one, menu = _is_one(parties), course.survey.rows.menu
    if gap.lacking:
        at = f" at {course.meal}" if course.meal not in ("", course.name) else ""
        want = f"{'has' if is_one else 'have'} no {course_noun(course)}{at} yet"
    else:
        bases = (menu[k].dish.variant_of or menu[k].name for k in sorted(gap.chosen))
        want = f"chose {listed(dict.fromkeys(bases), last='or')}"
    being = _being(gap, is_one=is_one)
    if being.rpartition(", ")[2].startswith(("has ", "have ")) and gap.lacking:
        want = want.partition(" ")[2]
    which = "one of these" if len({each.position for each in gap.candidates}) > 1 else "this one"
    ways = {_qualities(need for need, _ in each.claims) for each in gap.candidates}
    asked = _qualities(gap.needs) if len(ways) == 1 else "suitable"
    return f"{_who(parties)} {being} and {want}. Is {which} {asked}?"


def _being(gap: Gap, *, is_one: bool) -> str:
    """Their needs as a predicate, such as "is vegan and has a nut allergy"."""
    subjects = {need.subject for need in gap.needs}
    choices = gap.guests[0][1].understanding.needs.diets
    said = [" or ".join(sorted(choice)) for choice in choices if choice & subjects]
    said += [need.said for need in gap.needs if need.subject not in DIETS]
    return ", ".join(_predicate(words, is_one=is_one) for words in sorted(said))


def _predicate(need: str, *, is_one: bool) -> str:
    if need.endswith((" allergy", " intolerance")):
        verbs, rest = ("has", "have"), f"{'an' if need[0] in 'aeiou' else 'a'} {need}"
    elif need.startswith(DISLIKES):
        verbs, rest = ("dislikes", "dislike"), need.removeprefix(DISLIKES)
    elif WORDS["need_nouns"].is_all_of(need):
        verbs, rest = ("is", "are"), need
    elif need.startswith("no ") or need.split()[0] in DIETS:
        verbs, rest = ("eats", "eat"), need
    else:
        verbs, rest = ("has", "have"), f"the need “{need}”"
    return f"{verbs[0] if is_one else verbs[1]} {rest}"


def _qualities(needs: Iterable[Need]) -> str:
    subjects = {need.subject: need.is_food for need in needs}
    foods = [subject for subject, is_food in subjects.items() if is_food]
    said = [s if s in DIETS else f"suitable for “{s}”" for s in subjects if s not in foods]
    return listed([*said, f"free of {listed(foods)}"] if foods else said)


def _of_statement(asked: Unconfirmed) -> str:
    need, statement = asked.need, asked.statement
    if statement.by_marks:
        return f"Does the caterer mark every dish that has {need.subject}?"
    return (
        f"On the menu's word, count {counted(len(asked.dishes), 'dish')} as {_qualities([need])}?"
    )


def cleared_by(asked: Unconfirmed) -> str:
    names = listed(asked.dishes, len(asked.dishes))
    return f"If so, these count as {_qualities([asked.need])}: {names}."


def _is_one(parties: Iterable[Party]) -> bool:
    return sum(party.heads for party in parties) == 1


def _who(parties: Iterable[Party]) -> str:
    """By name, unless they are many or are rows that stand for several."""
    some = list(dict.fromkeys(parties))
    heads = sum(party.heads for party in some)
    if heads == len(some) <= _MOST_NAMED:
        return listed(party.name for party in some)
    return counted(heads, "guest")
