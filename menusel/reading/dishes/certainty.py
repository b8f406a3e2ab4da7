"""The floor under a written menu: a layout that is misread may lose a label, but never gives one.

A label clears a dish only if it stands on the dish's own line, on a line that cannot be another
dish's, or under a heading that is certainly one. Any other gets a "?", and is asked about.
"""

from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace

from menusel.diet.dishes.labels import foods_in_name, labels_in_name, read_label
from menusel.diet.vocabulary.terms import DIETS
from menusel.planning.model.event import Dish
from menusel.reading.dishes import courses
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.tags import Tags
from menusel.reading.dishes.terms import unique

_CLEARLY_PLAINER = 0.8
"""The prominence by which a description falls short of a name."""


def doubt_labels_above(lines: Sequence[Parts]) -> None:
    """Codes on lines of their own that start above the first dish may be for the dish below."""
    coded = [k for k, p in enumerate(lines[:-1]) if p.kind is Role.DETAIL and not p.words]
    if len(coded) > 1 and (coded[0] == 0 or lines[coded[0] - 1].kind is Role.HEADING):
        for k in coded:
            if not courses.is_section(lines[k].line.text):
                lines[k].tags = lines[k].tags.doubted()
                lines[k + 1].tags.join(lines[k].tags)


def doubt_details(lines: Sequence[Parts], following: Sequence[Parts]) -> None:
    """From the first of a dish's lines that may be another dish or a heading, none clears it."""
    name, *details = lines
    in_doubt, priced = False, name.is_priced
    for part in details:
        if part.kind is Role.WORDS:
            in_doubt |= part.told != "description" and _may_be_a_name(part, name, priced=priced)
        elif courses.is_section(part.line.text):
            is_over_a_dish = part is details[-1] and any(not line.apart for line in following)
            in_doubt |= is_over_a_dish or part.outranks(name)
        in_doubt |= part.apart and bool(part.tags.labels) and not part.told
        part.in_doubt = in_doubt
        priced |= part.is_priced


def _may_be_a_name(part: Parts, name: Parts, *, priced: bool) -> bool:
    if part.outranks(name) or (part.is_priced and priced) or part.told:
        return True
    if part.continues or part.runs_on:
        return False
    is_plainer = name.prominence - part.prominence >= _CLEARLY_PLAINER or name.apart > part.apart
    return part.apart or not is_plainer or (not name.names_food and part.prominence > 2)


def doubt_label_headings(lines: Sequence[Parts]) -> None:
    """The word "Vegan" alone may be the label of the dish above or below, and head nothing."""
    alone = [line for line in lines if not line.words and line.tags.labels and not line.quotes]
    looks = Counter(map(_look, alone))
    texts = Counter(line.line.text for line in alone)
    headings = {_look(line) for line in lines if line.kind is Role.HEADING and line.words}
    for k, line in enumerate(lines):
        if line.kind is Role.HEADING and not line.words and not line.told:
            is_one_of_many = looks[_look(line)] > 1 and _look(line) not in headings
            is_a_habit = is_one_of_many or texts[line.line.text] > 1
            line.in_doubt = is_a_habit or (k > 0 and _may_label(line, lines[k - 1]))


def _look(line: Parts) -> object:
    return line.style, line.line.text.isupper()


def _may_label(line: Parts, above: Parts) -> bool:
    """Whether a label may be for the dish above it. It is not if that has a food against it."""
    if line.stands_out or line.outranks(above) or is_belied(line.tags.labels, above):
        return False
    return above.kind in (Role.NAME, Role.DETAIL)


def diets_in(labels: Sequence[str]) -> set[str]:
    return {diet for label in labels for diet in read_label(label).diets}


def is_belied(labels: Sequence[str], name: Parts) -> bool:
    """Whether the name has a food that one of these diets rules out."""
    diets = [DIETS[diet] for diet in diets_in(labels)]
    foods = foods_in_name(name.words).has if diets else ()
    return any(food.parts & diet.excludes for diet in diets for food in foods)


def unconfirmed(dish: Dish) -> Dish:
    """A dish that was recognised in a picture, with all that would clear it only suggested."""
    labels = Tags([*dish.labels, *labels_in_name(dish.name)]).doubted().labels
    return replace(
        dish,
        labels=unique(labels),
        contains=(),
        also_has=unique([*dish.also_has, *(t for t in dish.contains if foods_in_name(t).has)]),
        chart_free=(),
        variants=(),
    )
