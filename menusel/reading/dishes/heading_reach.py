"""Which of a heading's labels are certain, and for which of the dishes below it.

They hold for an unbroken run of dishes. Whatever could end the section ends that run, and the
dishes after it are asked about.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from menusel.diet.dishes.labels import read_label
from menusel.reading.dishes import courses
from menusel.reading.dishes.certainty import diets_in, is_belied
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.tags import Tags
from menusel.reading.formats.document import Box

_LABELLED = re.compile(
    r"(?i)(?:the |our |all )?(.+?)(?: (?:menu|options|choices|selections?|dishes|items|mains?"
    r"|entr[eé]es"
    r"|starters|sides|desserts|pizzas?|curries|specials|platters|sandwiches|meals|courses?))*\W*"
)
_Dishes = Sequence[Sequence[Parts]]


def tags_of_heading(heading: Parts, dishes: _Dishes) -> Tags:
    """Under "Vegetarian and vegan", a dish may be either, and so is only sure to be vegetarian."""
    tags, sure = Tags(), _is_certain(heading, [name for name, *_ in dishes])
    bare = [x for x in heading.tags.labels if not re.search(r"[(\[]", heading.line.text)]
    # A label beside other words may head another column.
    tags.join(heading.tags, sure=sure and len(bare) + bool(heading.words and bare) < 2)
    worded = _LABELLED.fullmatch(heading.words)
    labels = labels_listed(worded[1].replace("/", ",")) if worded else bare * (len(bare) > 1)
    diets = diets_in(labels)
    if len(labels) > 1:
        labels = ["vegetarian"] if diets == {"vegan", "vegetarian"} and len(labels) == 2 else []
    is_hedged = "option" in heading.words.lower() and not diets
    tags.join(Tags([label.lower() for label in labels]), sure=sure and not is_hedged)
    return tags


def labels_listed(text: str) -> list[str]:
    """Nothing unless the text is labels alone."""
    terms = [t.strip() for t in re.split(r",|&|\band\b", text) if t.strip()]
    return terms if all(read_label(term).is_label for term in terms) else []


def _is_certain(heading: Parts, names: Sequence[Parts]) -> bool:
    """Whether it could not be a dish like those under it, as "Vegan platter" could."""
    if heading.told == "heading":
        return True
    if heading.in_doubt or (heading.is_priced and not courses.is_section(heading.words)):
        return False
    is_set_off = heading.ruled or heading.words.endswith(":")
    is_set_off |= all(
        heading.outranks(name) or heading.case == "upper" != name.case for name in names
    )
    return is_set_off or courses.is_section(heading.split[0])


def spaces_between(dishes: _Dishes) -> list[int]:
    """How far each dish stands from the last, in blank lines and lines of other things."""
    return [_space(above[-1], below[0]) for above, below in pairwise(dishes)]


def _space(above: Parts, below: Parts) -> int:
    return max(below.line.number - above.line.number - 1, below.line.apart)


def dishes_reached(
    heading: Parts, dishes: _Dishes, lines: Sequence[Parts], menus_spaces: Sequence[int]
) -> int:
    """How many dishes are surely under the heading. `lines` are all those that follow it."""
    if not dishes:
        return 0
    spaces = spaces_between(dishes)
    evidence = next((s for s in (spaces, menus_spaces) if len(s) > 1), None)
    usual = min(evidence or [_space(heading, dishes[0][0])])
    labels = tags_of_heading(heading, dishes).labels
    places = {id(name): k for k, (name, *_) in enumerate(dishes)}
    reached, depth = 0, lines[0].line.depth
    for above, part in pairwise([heading, *lines]):
        if _is_elsewhere(part, heading, max(depth, 0)) and (reached or part.line.depth < 0):
            break
        if not reached:
            depth = min(depth, part.line.depth)
        if (k := places.get(id(part))) is None:
            if not reached and _may_point_away(part):
                break
            continue
        if k and (spaces[k - 1] > usual or _may_head(above, heading, dishes[0][0])):
            break
        if is_belied(labels, part) or _has_weaker_label(part, labels):
            break
        reached += 1
    return reached


def _is_elsewhere(part: Parts, heading: Parts, depth: int) -> bool:
    """Whether it is outside what holds the heading, or on another page, or not below it."""
    top, box = _box(heading), _box(part)
    has_moved = bool(top and box and (box.page != top.page or box.top < top.top))
    return has_moved or part.line.depth < depth


def _may_point_away(part: Parts) -> bool:
    """Whether a line above the first dish may be like "See overleaf"."""
    is_about_all = re.match(r"(?i)\W*(all|every\w*|these)\b", part.line.text)
    return part.kind is not Role.NOISE and bool(part.words) and not (part.quotes or is_about_all)


def _box(part: Parts) -> Box | None:
    return part.line.runs[0].box if part.line.runs else None


def _may_head(part: Parts, heading: Parts, name: Parts) -> bool:
    """Whether a line that was not read as a heading may be one after all."""
    if part.told in ("dish", "description"):
        return False
    text = part.line.text
    is_set_alike = text.isupper() and heading.line.text.isupper() and name.case != "upper"
    if part.kind is not Role.NAME and (
        part.in_doubt or part.apart or text.endswith(":") or (is_set_alike and " " in text)
    ):
        return True
    if not part.words or (heading.style != part.style and heading.outranks(part)):
        return False
    is_a_dish = part.kind is Role.NAME and (part.bulleted or part.tags or part.names_food)
    is_plural = part.words.endswith(("s", "S"))
    return part.could_be_heading and (
        not is_a_dish or is_plural or part.case == heading.case == "upper"
    )


def _has_weaker_label(name: Parts, labels: Sequence[str]) -> bool:
    """Under "Vegan", nobody marks a dish as vegetarian alone."""
    own = diets_in(name.tags.labels)
    return "vegan" in diets_in(labels) - own and "vegetarian" in own
