"""Dishes from a menu that is written out in lines, as on a web page or in an e-mail."""

import dataclasses
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple

from msgspec.structs import replace

from menusel.diet.dishes.labels import foods_in_name, foods_mentioned, labels_in_name, read_label
from menusel.planning.model.event import Dish
from menusel.reading.dishes import courses, joining, warnings
from menusel.reading.dishes.legends import SYMBOL, Legend, answers_from
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.line_reading import read_parts
from menusel.reading.dishes.offers.marked import Listed, correction_of, fillings_in, role_of
from menusel.reading.dishes.offers.package_lines import is_for_suppliers
from menusel.reading.dishes.offers.variants import Offer, offers_in, option_codes, with_variants
from menusel.reading.dishes.outline import outline
from menusel.reading.dishes.prices import Quote
from menusel.reading.dishes.sections import Section, gather
from menusel.reading.dishes.sizes import (
    completed,
    is_a_meals_price,
    is_far_cheaper,
    median_cost,
    sizes_of,
)
from menusel.reading.dishes.tags import Tags
from menusel.reading.dishes.terms import split_terms, unique
from menusel.reading.dishes.words import says
from menusel.reading.formats.document import TextLine
from menusel.reading.layout import plain
from menusel.reading.preview import Preview, ReadAs

_ALLERGEN_LIST = re.compile(r"(?i)\W*allergens? ?: ?(.+)")
_EXTRAS = re.compile(r"\b(add ons?|extras|toppings|upgrades|dressings|sauces)$")
_EMOJI_ENTRY = re.compile(rf"(?![*†‡^§]){SYMBOL}[ =:-]*(?i:contains )?\w+")
_LONGEST_NAME = 60
_MEATLESS = {"vegan", "vegetarian"}
_USES: dict[Role, Literal["heading", "price", "terms"]] = {
    Role.HEADING: "heading",
    Role.SIZES: "price",
    **dict.fromkeys((Role.STATEMENT, Role.LEGEND, Role.CHARGE, Role.TERMS), "terms"),
}
_Entry = tuple[Section, list[Parts]]


class Written(NamedTuple):
    """`menu` has the preview's rows with their places."""

    preview: Preview[Dish]
    menu: list[Listed]
    legend: Legend


def read_written(lines: list[TextLine], name: str) -> Written:
    """The dishes as they are listed, before any are joined."""
    parts, legend = read_parts(lines)
    whole, sections = gather(outline(parts))
    _keep_toppings(sections, whole)
    preview = Preview[Dish](name, answers=answers_from(legend))
    entries = [(s, dish) for s in sections if not _why_not_dishes(s) for dish in s.dishes]
    joining.check_count(len(entries) // 2, name)
    usual = _usual_quotes(whole, entries)
    for section in sections:
        if not _why_not_dishes(section):
            _add_section(preview, section, whole, legend, usual)
    _place_other_meals(preview)
    if any(re.search(r"\w.*(\t|  )[Xx✓✔✗✘●](\t|  |$)", line.text) for line in lines):
        preview.notes.append(
            "Some lines have marks, as in an allergen chart, whose columns could not be told. Add "
            "what they say under Contains, or bring the chart in as a spreadsheet."
        )
    _name_in_full(preview, entries)
    _tell_apart(preview, _telling_titles([section for section, _ in entries]))
    _guess_courses(preview, [lines[0].after_break for _, lines in entries])
    _account_for(preview, parts, entries, sections, whole)
    preview.read_as = _read_as(parts, entries)
    return Written(preview, list(map(_listed, preview.rows, entries)), legend)


def _read_as(parts: list[Parts], entries: list[_Entry]) -> dict[int, ReadAs]:
    found = {part.line.number: ReadAs(_USES.get(part.kind, "not-dish")) for part in parts}
    for _, (name, *details) in entries:
        for part in details:
            is_price = part.quotes and not part.words
            found[part.line.number] = ReadAs(
                "price" if is_price else "description", name.line.number
            )
    return found | {name.line.number: ReadAs("dish", name.line.number) for _, (name, *_) in entries}


def _listed(dish: Dish, entry: _Entry) -> Listed:
    section, parts = entry
    lines = tuple(part.line for part in parts)
    shared = [] if any(part.is_priced for part in parts) else [part.line for part in section.said]
    heading = section.heading.line.number if section.heading else 0
    return Listed(dish, lines[0].number, heading, lines, fillings_in([*lines, *shared]))


def _keep_toppings(sections: list[Section], whole: Section) -> None:
    """Toppings and sauces are dishes if they are sold for a crowd, or are listed in a package."""
    has_courses = any(section.course for section in sections)
    for section in sections:
        if _why_not_dishes(section) and says(section.title, "dishes", "toppings"):
            priced = [dish for dish in section.dishes if _quotes(dish) or section.quotes]
            quotes = (
                q for d in priced for q in completed(_quotes(d), section.quotes, whole.quotes)
            )
            for_a_crowd = any(q.serves or says(q.unit, "dishes", "vessels") for q in quotes)
            # Only the lists of a package have headings that are known beforehand.
            in_package = section.heading and role_of(section.heading.line) and not priced
            section.is_kept = for_a_crowd or bool(in_package)
            section.course = section.title if has_courses else ""


def _place_other_meals(preview: Preview[Dish]) -> None:
    """A meal for suppliers or for children is a main, whatever heading it happens to follow."""
    mains = (d.course for d in preview.rows if courses.kind_of_heading(d.course) == courses.MAIN)
    main = next(mains, courses.MAIN if any(dish.course for dish in preview.rows) else "")
    for at, dish in enumerate(preview.rows):
        if is_for_suppliers(dish.section):
            preview.rows[at] = replace(dish, audience="suppliers", course=main)
        elif is_for_suppliers(dish.name):
            preview.rows[at] = replace(dish, audience="suppliers", course=main, section="")
        elif re.fullmatch(rf"{courses.CHILDREN.pattern} meals?", plain(dish.name)):
            preview.rows[at] = replace(dish, audience="children", course=main, section="")


def _why_not_dishes(section: Section) -> str:
    if any(name.told == "dish" and correction_of(name.line) for name, *_ in section.dishes):
        return ""
    if section.course == courses.DRINK:
        return "a drink"
    title = plain(section.title)
    is_extra = _EXTRAS.search(title) and not (courses.kind_of_heading(title) or "dips" in title)
    return Role.EXTRA.value if is_extra and not section.is_kept else ""


def _usual_quotes(whole: Section, entries: list[_Entry]) -> list[Quote]:
    """What is quoted for the whole menu, less any price that is unlikely to be each dish's."""
    priced = sum(any(q.price for q in (*s.quotes, *_quotes(lines))) for s, lines in entries)
    is_for_a_meal = len(entries) > 3 and any(map(is_a_meals_price, whole.quotes))
    if is_for_a_meal or 2 * priced > len(entries):
        return [
            dataclasses.replace(q, price="") for q in whole.quotes if not q.a_head or not q.price
        ]
    return whole.quotes


def _add_section(
    preview: Preview[Dish], section: Section, whole: Section, legend: Legend, quoted: list[Quote]
) -> None:
    own, general, usual = section.tags, whole.tags, (section.quotes, quoted)
    general.asides += [part.words for part in (*section.accompaniments, *whole.accompaniments)]
    usual_cost = median_cost([quote for lines in section.dishes for quote in _quotes(lines)[:1]])
    for lines in section.dishes:
        shared = Tags()
        shared.join(own, sure=not 0 < section.may_end <= lines[0].line.number)
        shared.join(general)
        dish = _dish(lines, shared, legend)
        quotes = _quotes(lines)
        if says(lines[0].words, "dishes", "for_one"):
            quotes = [dataclasses.replace(quote, serves=quote.serves or "1") for quote in quotes]
        if not is_far_cheaper(quotes, usual_cost):
            quotes = completed(quotes, *usual)
        dish = joining.with_sizes(dish, sizes_of(quotes, dish.name))
        dish = with_variants(dish, _offers(lines, section, legend), legend)
        dish = replace(
            _under_heading(dish, section.heading.words if section.heading else ""),
            course=section.course,
            section=section.title or (section.heading.words if section.heading else ""),
            meals=(section.meal,) if section.meal else (),
            audience="children" if section.for_children else "",
        )
        preview.add(lines[0].line.number, dish)


def _offers(lines: list[Parts], section: Section, legend: Legend) -> Iterator[Offer]:
    """The variants on a dish's own lines, on its heading, and alone at the head of its section."""
    first = section.dishes[0][0].line.number
    above = [p for p in section.said if p.offers and not p.words and p.line.number < first]
    for part in filter(None, (*lines, section.heading, *above)):
        if not part.in_doubt:
            yield from part.offers
            yield from offers_in(option_codes(part.line.text, legend) if part.tags.asides else ())


def _quotes(lines: list[Parts]) -> list[Quote]:
    """A size on one line and a price on the next are one size."""
    found: list[Quote] = []
    for quotes in (part.quotes for part in lines if part.kind is not Role.EXTRA and part.quotes):
        last = found[-len(quotes) :]
        if len(last) == len(quotes) and all(map(_complement, last, quotes)):
            found[-len(quotes) :] = map(Quote.with_gaps_from, last, quotes)
        else:
            found += quotes
    return found


def _complement(a: Quote, b: Quote) -> bool:
    units_differ = a.unit and b.unit and a.unit != b.unit
    return not (units_differ or (a.serves and b.serves) or (a.price and b.price))


def _dish(lines: list[Parts], shared: Tags, legend: Legend) -> Dish:
    name, description = lines[0].split
    name_ends = [part for part in lines[1:2] if _ends_the_name(part, lines[0])]
    name = " ".join([name, *(part.words for part in name_ends)])
    tags, described, listed = Tags(), [description], list[str]()
    tags.join(lines[0].tags)
    # Among several labelled lines, each label may be for one of a choice of fillings.
    several = sum(bool(part.tags.labels and part.words) for part in lines[1:]) > 1
    for part in lines[1:]:
        tags.join(part.tags, sure=not (part.in_doubt or several or part.kind is Role.EXTRA))
        if allergens := _ALLERGEN_LIST.fullmatch(part.line.text):
            listed += [legend.get(t.casefold(), t) for t in split_terms(allergens[1].rstrip("."))]
        elif part.words and part not in name_ends:
            described.append(" ".join(part.words.split()))
    tags.join(shared)
    # "Gluten-free base +£2" says that the dish as it comes is not.
    offers = (extra for part in lines for extra in part.extras)
    tags.asides += [f"{e} on request" for e in offers if re.search(r"(?i)free|vegan|\b[gd]f\b", e)]
    labels = {label.casefold(): label for label in tags.labels}
    return Dish(
        name,
        labels=_without_needless_doubts(list(labels.values()), name),
        contains=unique(listed),
        may_contain=unique(tags.may),
        also_has=unique(tags.has),
        description=_sentences([*described, *unique(tags.asides)]),
    )


def _ends_the_name(part: Parts, name: Parts) -> bool:
    """A long name is wrapped, and its second line is set like its first."""
    is_cut_short = not name.split[1] and name.words.lower().endswith((" with", " and", " &"))
    is_alike = bool(part.line.runs) and part.style == name.style
    return is_cut_short and is_alike and 0 < len(part.words.split()) < 5


def _without_needless_doubts(labels: list[str], name: str) -> tuple[str, ...]:
    """A dish that is surely "GF" need not be asked about for a doubtful "Gluten free?"."""

    def meaning(label: str) -> object:
        term = read_label(label.rstrip("?"))
        return term if term.is_label else label.rstrip("?").casefold()

    sure = {meaning(label) for label in (*labels, *labels_in_name(name)) if label[-1] != "?"}
    return tuple(t for t in labels if not (t.endswith("?") and meaning(t) in sure))


def _sentences(texts: list[str]) -> str:
    """A line that begins in lower case runs on from the last, but never so as to undo a food."""
    joined = ""
    for text in filter(None, texts):
        runs_on = text[0].islower() and re.search(r"(,|\b(and|with|of|in|on|an?|or))$", joined)
        joined += (
            text if not joined else f" {text}" if runs_on or joined[-1] == "." else f". {text}"
        )
    return joined


def _under_heading(dish: Dish, heading: str) -> Dish:
    """Under "Chicken", a Marsala is chicken. Under "Meat and fish", salmon is no meat."""
    own = foods_in_name(f"{dish.name}. {dish.description}").has
    said = foods_in_name(heading)
    if warned := warnings.warned_of(heading):
        return warnings.perhaps_with(dish, warned)
    if any(a.parts & b.parts for a in own for b in said.has) or not courses.is_section(heading):
        return dish
    foods = foods_mentioned(heading)
    if "meat" in foods and any(set(read_label(t).diets) & _MEATLESS for t in dish.labels):
        # A vegan choice is often listed among the "Meats".
        return dish
    if len(foods) == 1:
        return replace(dish, also_has=unique([*dish.also_has, *foods]))
    return warnings.perhaps_with(dish, warnings.allergens_in(heading))


def _name_in_full(preview: Preview[Dish], entries: list[_Entry]) -> None:
    """Dishes of a section that begin alike, such as "Ham, egg" and "Ham, brie", keep the rest."""
    rests = defaultdict[tuple[str, int], set[str]](set)
    for section, (name, *_) in entries:
        rests[plain(name.split[0]), id(section)].add(plain(name.split[1]))
    for at, (section, (name, *_)) in enumerate(entries):
        start, rest = name.split
        if len(rests[plain(start), id(section)]) > 1 and 0 < len(rest) < _LONGEST_NAME:
            preview.rows[at] = replace(preview.rows[at], name=f"{start}, {rest}")


def _telling_titles(sections: list[Section]) -> list[str]:
    """Packages list the same dishes under headings of their own, so there only a course tells."""
    has_packages = any(s.heading and role_of(s.heading.line) for s in sections)
    return [
        s.course if has_packages and not (s.quotes or any(map(_quotes, s.dishes))) else s.title
        for s in sections
    ]


def _tell_apart(preview: Preview[Dish], titles: list[str]) -> None:
    """A "Chicken" under both "Tacos" and "Burritos" is two dishes."""
    places = {(plain(d.name), d.meals, t) for d, t in zip(preview.rows, titles, strict=True)}
    counts = Counter((name, meals) for name, meals, _ in places)
    preview.rows = [
        replace(dish, name=f"{dish.name} (under {title})")
        if title and counts[plain(dish.name), dish.meals] > 1
        else dish
        for dish, title in zip(preview.rows, titles, strict=True)
    ]


def _guess_courses(preview: Preview[Dish], breaks: list[bool]) -> None:
    if any(dish.course for dish in preview.rows):
        return
    names = [dish.name for dish in preview.rows]
    if guesses := courses.by_blocks(names, breaks):
        preview.rows = [replace(d, course=c) for d, c in zip(preview.rows, guesses, strict=True)]
        preview.notes.append("The courses were guessed from the menu's three parts. Check them.")


def _account_for(
    preview: Preview[Dish],
    parts: list[Parts],
    entries: list[_Entry],
    sections: list[Section],
    whole: Section,
) -> None:
    """Every line is part of a dish or is left out with a reason, and no warning goes with it."""
    used = {id(part) for _, lines in entries for part in lines}
    texts, names = list[str](), [dish.name for dish in preview.rows]
    for _, lines in entries:
        written = sorted(lines, key=lambda part: part.line.number)
        texts.append("\n".join(part.line.text for part in written))
        number = lines[0].line.number
        preview.lines[number] = "\t".join(filter(None, (preview.lines.get(number), texts[-1])))
    reasons = ((section, _why_not_dishes(section)) for section in sections)
    skipped = {p.line.number: why for s, why in reasons for d in s.dishes for p in d}
    scopes = {part.line.number: section for section in sections for part in section.said}
    scopes |= {part.line.number: whole for part in whole.said}
    first = min(preview.numbers, default=0)
    heeded = {
        id(part)
        for section in (whole, *(section for section in sections if section.dishes))
        for part in section.heeded
    }
    for part in parts:
        number, text = part.line.number, part.line.text
        if id(part) in used or text in preview.lines.get(number, ""):
            continue
        preview.lines[number] = "\t".join(filter(None, (preview.lines.get(number), text)))
        if number not in preview.numbers and number not in dict(preview.left_out[-1:]):
            preview.left_out.append((number, skipped.get(number) or part.kind.value))
        scope = scopes.get(number, whole)
        is_general = part.kind is Role.REMARK or warnings.WHOLE_KITCHEN.search(text)
        if skipped.get(number) and not is_general:
            continue
        is_a_title = part.could_be_heading and number < first and not warnings.warned_of(text)
        if id(part) in heeded or (is_a_title and part.kind is not Role.HEADING):
            continue
        if part.kind is Role.LEGEND:
            text = _EMOJI_ENTRY.sub("", text)
        here = [section is scope for section, _ in entries]
        warnings.heed(preview, text, here if any(here) else warnings.concerns(text, texts, names))
    offered = [extra for part in parts for extra in part.extras]
    offered += [part.words for part in parts if skipped.get(part.line.number)]
    if foods := unique(food for text in offered for food in warnings.allergens_in(text)):
        preview.notes.append(
            f"Drinks and optional extras were left out, and some have {', '.join(foods)}. If you "
            "order one with a dish, add it to that dish's description."
        )
