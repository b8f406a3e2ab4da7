"""A price for each filling, in columns or along a line: "Pad Thai: tofu $12 / prawn $15"."""

import re
from collections.abc import Sequence

from msgspec.structs import replace

from menusel.diet.dishes.labels import foods_in_name, read_label
from menusel.planning.model.event import Dish, Size
from menusel.reading.dishes import courses, joining, words
from menusel.reading.dishes.offers.marked import Filling, marked
from menusel.reading.dishes.terms import unique
from menusel.reading.dishes.words import MONEY, any_of
from menusel.reading.formats.document import TextLine

_NAME = any_of("fillings")
_NAMES = rf"{_NAME}(?:(?:,? or |, | ?/ ?){_NAME}){{0,5}}"
_PRICE = rf"(?:{MONEY}|\d{{1,3}}\.\d\d)"
_PAIR = re.compile(rf"(?:with )?({_NAMES})[ :(–-]{{1,3}}({_PRICE})\)?", re.I)
_BETWEEN = re.compile(r"(?i)[\s/|,;·•.]*(?:or )?")
_LEAD_IN = re.compile(r"(?i)\b(?:(?:with )?(?:your |a )?choice of|choose(?: from)?|with)\W{0,2}$")
_CELLS = re.compile(r"\t| {2,}| \| ")
_MOST_FILLINGS = 12


def mark_fillings(lines: Sequence[TextLine]) -> list[TextLine]:
    """Each line that prices several fillings keeps its first price, and is marked with them all."""
    found: list[TextLine] = []
    columns: list[str] = []
    for at, line in enumerate(lines):
        first, *cells = map(str.strip, _CELLS.split((line.spaced or line.text).strip(" ")))
        if _is_filling(first) and len(cells) > 0 and all(map(_is_filling, cells)):
            first, cells = "", [first, *cells]
        below = lines[at + 1].text if at + 1 < len(lines) else ""
        if 1 < len(cells) <= _MOST_FILLINGS and all(map(_is_filling, cells)) and _has_prices(below):
            columns = cells
            found.append(marked(line, text=first or "—"))
        elif columns and (row := _row(cells, columns)):
            name = "\t".join([first, *cells[: -len(columns)]])
            found.append(marked(line, text=f"{name}\t{row[0].price}", fillings=row))
        else:
            if line.apart or courses.is_section(first):
                columns = []
            found.append(_along(line, found[-1].text if found else "", below))
    return found


def _is_filling(cell: str) -> bool:
    return bool(words.finder("fillings").fullmatch(cell))


def _has_prices(text: str) -> bool:
    return len(re.findall(rf"{_PRICE}|\t\d", text)) > 1


def _row(cells: list[str], columns: list[str]) -> tuple[Filling, ...]:
    """The prices under the columns. A blank or a dash is a filling that is not offered."""
    last = cells[-len(columns) :]
    if len(last) < len(columns) or not all(re.fullmatch(rf"{_PRICE}|\d+|\W?|n/a", c) for c in last):
        return ()
    pairs = zip(columns, last, strict=True)
    return tuple(Filling(name, cell) for name, cell in pairs if re.search(r"\d", cell))


def _along(line: TextLine, above: str, below: str) -> TextLine:
    text, pairs = line.text, list(_PAIR.finditer(line.text))
    if not 1 < len(pairs) <= _MOST_FILLINGS:
        return line
    ends = [*(pair.start() for pair in pairs[1:]), len(text)]
    if not all(_BETWEEN.fullmatch(text, p.end(), end) for p, end in zip(pairs, ends, strict=True)):
        return line
    before = text[: pairs[0].start()]
    name = _LEAD_IN.sub("", before).strip(" \t:,(-–—")
    is_set_off = _LEAD_IN.search(before) or re.search(r"[-–—:\t(.)] ?$|  $", before)
    if name and not (is_set_off or pairs[0][0].lower().startswith("with")):
        # "Butter chicken $14, lamb $16" may be two dishes.
        return line
    stands_for_dishes = courses.is_section(above) and (not below or re.search(_PRICE, below))
    if not name and (not above or re.search(_PRICE, above) or stands_for_dishes):
        return line
    fillings = [
        Filling(filling, pair[2]) for pair in pairs for filling in re.findall(_NAME, pair[1], re.I)
    ]
    if re.search(_PRICE, name):
        # The dish has a price of its own, without a filling.
        return marked(line, text=name, fillings=(Filling("", ""), *fillings))
    return marked(line, text=f"{name}\t{fillings[0].price}".strip(), fillings=tuple(fillings))


def filled(parent: Dish, fillings: Sequence[Filling]) -> list[Dish]:
    """A row for each filling. One with no name stands for the dish as it comes."""
    return [_with(parent, filling) if filling.name else parent for filling in fillings]


def _with(parent: Dish, filling: Filling) -> Dish:
    """A diet label on the dish holds for a filling of plants alone. Nor is a filling a label."""
    name = re.sub(r"\bveg(gie)?$", "vegetable", filling.name.lower())
    is_plant = words.finder("fillings", "plants").fullmatch(name)
    foods = foods_in_name(name).has
    in_it = frozenset().union(*(food.as_content for food in foods))

    def holds(label: str) -> bool:
        free = read_label(label.rstrip("?")).free
        if any(food.as_free & in_it for food in free):
            return False
        is_a_diet = read_label(label.rstrip("?")).diets or label.lower().startswith("v")
        return bool(is_plant) or not is_a_diet

    size = parent.sizes[0]
    return replace(
        joining.with_sizes(parent, [Size(size.unit, size.serves, filling.price)]),
        name=f"{parent.name} ({name})",
        labels=tuple(filter(holds, parent.labels)),
        also_has=unique([*parent.also_has, *(food.name for food in foods)]),
        variants=parent.variants if is_plant else tuple(filter(_is_free_from, parent.variants)),
        variant_of=parent.name,
    )


def _is_free_from(variant: str) -> bool:
    return "-free" in variant and not variant.startswith("meat")
