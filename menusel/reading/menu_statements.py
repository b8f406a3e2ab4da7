"""What a menu says of all its dishes, kept for the planner to confirm."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from menusel.diet.dishes.labels import foods_in_name, read_content, read_label
from menusel.diet.records import Answer
from menusel.diet.verdicts.statements import MenuStatement
from menusel.diet.vocabulary.terms import ALLERGENS, FOODS, MEATS, Atoms, Food
from menusel.planning.model.event import Dish
from menusel.reading.preview import Preview

_LONGEST = 400
_MOST_STATEMENTS = 20
_MARK = r"[(\[\"“'‘]?(?P<mark>[A-Z]{1,3}(?![A-Za-z])|(?<=[(\[])[a-z]{1,3}\b|[^\w\s(\[\"“'‘])"
_FOOD = r"(?P<food>[A-Za-z ]{3,30}?)"
_MARKED = (
    re.compile(
        rf"(?i:(?:with|containing|contains?) {_FOOD} (?:is|are) (?:clearly |all )?"
        rf"(?:marked|labell?ed|shown|indicated|denoted)(?: with| by| as)?(?: an?)?) {_MARK}"
    ),
    re.compile(
        rf"(?<!\w){_MARK}[)\]]? ?[=:–-]? ?(?i:(?:denotes |indicates )?contains? ){_FOOD}"
        r"(?= ?[,;.|/(\[]|  |$| [A-Z]{1,3}\b)"
    ),
)
_OF_ALL = (
    re.compile(
        r"(?:(?:all )?(?:of )?(?:our|the) |all |(?=everything))(?P<what>[a-z ]{3,30}?)"
        r"(?: (?:that )?(?:we (?:use|serve|make|cook)|used|served))? (?:is|are) (?P<label>.+)"
    ),
    re.compile(r"we(?: are|['’]re) an? (?P<label>.+) (?P<what>kitchen)"),
)
_EMPHASIS = re.compile(r"100%|\b(?:certified|fully|entirely|completely|strictly)\b")
_EVERYTHING = re.compile(r"everything(?: on (?:this|the|our) menu)?|food|dishes|meals|menu|kitchen")


def said_of_all(preview: Preview[Any]) -> list[Answer]:
    """A menu's legend and its statements. Any other table has none."""
    is_a_menu = any(isinstance(row, Dish) for row in preview.rows[:1])
    return [*preview.answers, *(statements_in(preview) if is_a_menu else ())]


def statements_in(preview: Preview[Dish]) -> list[Answer]:
    """Those in the lines that were not read as dishes."""
    short = dict.fromkeys(line.strip() for line in _other_lines(preview).values())
    found = (s for line in short for s in (*_of_marks(line, preview), *_of_all(line, preview)))
    first = dict.fromkeys(islice(found, _MOST_STATEMENTS))
    return [statement.as_answer for statement in first if statement.dishes]


def _other_lines(preview: Preview[Dish]) -> dict[int, str]:
    taken = set(preview.numbers)
    return {
        n: line for n, line in preview.lines.items() if n not in taken and len(line) <= _LONGEST
    }


def _of_marks(line: str, preview: Preview[Dish]) -> Iterator[MenuStatement]:
    """If no dish is seen to have the mark, the marks may have been lost, so nothing follows."""
    for match in (match for pattern in _MARKED for match in pattern.finditer(line)):
        term = read_content(match["food"])
        if not (term.understood and len(term.has) == 1 and term.has[0].parts <= ALLERGENS):
            continue
        mark = re.escape(match["mark"])
        shown = re.compile(rf"(?i)(?<![a-z]){mark}(?![a-z])" if mark.isalpha() else mark)
        texts = zip(preview.rows, _texts(preview), strict=True)
        unmarked = tuple(dish.name for dish, text in texts if not shown.search(text))
        is_used = len(unmarked) < len(preview.rows)
        yield MenuStatement(line, term.has[0].name, True, unmarked if is_used else ())


def _texts(preview: Preview[Dish]) -> Iterator[str]:
    """For each dish, the file's lines from its own to the next dish's, less any legend."""
    starts = sorted(set(preview.numbers))
    ends = dict(zip(starts, [*starts[1:], max(preview.lines, default=0) + 1], strict=False))
    others = _other_lines(preview).items()
    legends = {n for n, line in others if any(pattern.search(line) for pattern in _MARKED)}
    for dish, start in zip(preview.rows, preview.numbers, strict=True):
        lines = (preview.lines.get(n, "") for n in range(start, ends[start]) if n not in legends)
        yield " ".join((dish.name, *dish.labels, *lines))


def _of_all(line: str, preview: Preview[Dish]) -> Iterator[MenuStatement]:
    for sentence in re.split(r"[.!|;]", line.casefold()):
        matches = (pattern.fullmatch(" ".join(sentence.split())) for pattern in _OF_ALL)
        if match := next(filter(None, matches), None):
            label = read_label(_EMPHASIS.sub(" ", match["label"]))
            for subject in (*label.diets, *(food.name for food in label.free)):
                dishes = (d.name for d in preview.rows if _is_about(match["what"], subject, d))
                if subject in label.diets or subject in FOODS:
                    yield MenuStatement(line, subject, False, tuple(dishes))


def _is_about(what: str, subject: str, dish: Dish) -> bool:
    """Halal meat speaks for a whole dish. Kosher meat does not: it may be served with milk."""
    if _EVERYTHING.fullmatch(what):
        return True
    named = read_content(what)
    meats = _atoms(named.has)
    if subject != "halal" or not (named.understood and meats and meats <= MEATS):
        return False
    said = " , ".join((dish.name, dish.description, *dish.contains, *dish.also_has))
    own = MEATS & _atoms(foods_in_name(said).has)
    return meats == MEATS or (bool(own) and own <= meats)


def _atoms(foods: tuple[Food, ...]) -> Atoms:
    return frozenset().union(*(food.parts for food in foods))
