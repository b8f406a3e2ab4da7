"""A written menu with its terms: the lines are marked, the dishes read, and the terms gathered."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from msgspec.structs import replace as changed

from menusel.diet.dishes.labels import foods_mentioned
from menusel.planning.model.event import Dish
from menusel.planning.model.terms import Package, PlateEntry, Terms
from menusel.reading.corrections import Correction, line_meant
from menusel.reading.dishes import courses, warnings
from menusel.reading.dishes.bringers import with_dishes_first
from menusel.reading.dishes.line_parts import Role
from menusel.reading.dishes.offers import advice, choices, package_lines, titles, variants
from menusel.reading.dishes.offers.charges import read_charges
from menusel.reading.dishes.offers.choice_lines import as_lists
from menusel.reading.dishes.offers.choices import Choice
from menusel.reading.dishes.offers.fillings import filled, mark_fillings
from menusel.reading.dishes.offers.general_variants import GeneralOffer, general_offer, offered_for
from menusel.reading.dishes.offers.marked import END, TAKEN, Listed, MarkedLine, marked, role_of
from menusel.reading.dishes.offers.package_lines import Announced
from menusel.reading.dishes.offers.packages import Assembled, assemble
from menusel.reading.dishes.offers.supplements import take_supplement
from menusel.reading.dishes.prices import has_price, take_quotes
from menusel.reading.dishes.words import MONEY, any_of, hundredths, says, sentences
from menusel.reading.dishes.written import Written, read_written
from menusel.reading.formats.document import TextLine
from menusel.reading.layout import plain
from menusel.reading.preview import Preview, ReadAs

A_PACKAGE, A_CHARGE = "a package", "a charge"
ADVICE, VARIANTS = "advice on how much to order", "a variant of several dishes"
_EXTRA_TOPPINGS = re.compile(rf"(?i)extra {any_of('dishes', 'toppings')}:?")
_MOST_GENERAL_LINES = 30
_MOST_TRIES = 3


@dataclass
class _Found:
    """What was taken from the lines before the dishes were read, by line number."""

    reasons: dict[int, str] = field(default_factory=dict)
    amounts: dict[int, advice.Amount] = field(default_factory=dict)
    offers: dict[int, GeneralOffer] = field(default_factory=dict)
    asked: dict[int, list[Choice]] = field(default_factory=dict)


def read_with_terms(
    lines: list[TextLine], name: str, corrections: Sequence[Correction] = ()
) -> Preview[Dish]:
    """The dishes as they are listed, before any are joined, and all that the menu says besides."""
    texts = {line.number: line.text for line in lines}
    lines, unused = _corrected(lines, corrections)
    charges = read_charges({line.number: line.text for line in lines if not role_of(line)})
    found = _Found(dict.fromkeys(charges.lines, A_CHARGE))
    lines = mark_fillings(with_dishes_first(lines))
    lines = _with_general_offers_marked(lines, found)
    lines = [_marked(line, below, found) for line, below in pairwise([*lines, END])]
    written, assembled = _read_with_packages(lines, name, found)
    preview, menu = written.preview, written.menu
    first = menu[0].number if menu else 0
    above = [text for number, text in texts.items() if number < first]
    email = titles.email_in(texts.values())
    caterer = titles.caterer_in(above, email)
    menu = _under_title(menu, titles.food_title(above), caterer)
    menu = _with_general_offers(menu, written, found, titles.food_title(above))
    packages = _with_general_terms(assembled.packages, texts, preview, found)
    preview.terms = Terms(caterer, email, _advice(menu, texts, found), packages, charges.charges)
    preview.notes += [*assembled.notes, *charges.notes]
    _fill_in(preview, menu, texts, found)
    preview.notes += _prices_not_used(preview, texts)
    preview.notes += [f"No line has “{text[:80]}”, so it was not corrected." for text in unused]
    terms = found.reasons.keys() - set(preview.numbers)
    preview.read_as |= dict.fromkeys(terms, ReadAs("terms"))
    return preview


def _corrected(
    lines: list[TextLine], corrections: Sequence[Correction]
) -> tuple[list[TextLine], list[str]]:
    """The lines with the planner's corrections marked, and the texts that fit no line."""
    said, unused = dict[int, Correction](), []
    for correction in corrections:
        if meant := line_meant(correction, lines):
            said[meant.number] = correction
        else:
            unused.append(correction.text)
    for k, line in enumerate(lines := list(lines)):
        if told := said.get(line.number):
            # What is no dish may still be a package or a charge.
            role = None if told.use == "not-dish" else Role.WORDS
            lines[k] = marked(line, correction=told, role=role)
    return lines, unused


def _prices_not_used(preview: Preview[Dish], texts: dict[int, str]) -> Iterator[str]:
    """Notes on what the caterer may charge, and the bill lacks."""
    for number, why in preview.left_out:
        text = texts[number]
        is_a_fee = why == Role.CHARGE.value and not re.search(
            r"(?i)^\W*(minimum|\w+ courses)", text
        )
        if is_a_fee and has_price(text):
            yield f"“{text[:80]}” is not in the bill. If it applies, add it as a charge."
        elif why == A_PACKAGE and courses.CHILDREN.search(plain(text)) and has_price(text):
            yield (
                f"“{text[:80]}” may have a price for children, who are charged in full. To use it, "
                "add a children's dish at that price."
            )


def _with_general_offers_marked(lines: list[TextLine], found: _Found) -> list[TextLine]:
    """The only line that offers some part, at the foot of a list, is not about one dish alone."""
    parts = [[offer.part for offer in variants.take_offers(line.text)[1]] for line in lines]
    times = Counter(part for offered in parts for part in offered)
    # From the bottom up, so that a run of such lines is all at the foot.
    for (line, below), offered in reversed([*zip(pairwise([*lines, END]), parts, strict=True)]):
        if (
            role_of(line)
            or line.number in found.reasons
            or len(found.offers) == _MOST_GENERAL_LINES
        ):
            continue
        is_titled = courses.is_section(below.text)
        is_at_foot = below.apart or is_titled or below.number in found.reasons
        # "GF base £2" has no word of offering, and so no parts have been found in it.
        is_alone = not offered or any(part and times[part] == 1 for part in offered)
        if general := general_offer(line.text, apart=line.apart or (is_at_foot and is_alone)):
            found.offers[line.number], found.reasons[line.number] = general, VARIANTS
    return [marked(x, role=Role.TERMS) if x.number in found.reasons else x for x in lines]


def _marked(line: TextLine, below: TextLine, found: _Found) -> TextLine:
    """The line with its role, if it is advice, a title, extras' heading or a suppliers' meal."""
    if role_of(line):
        return line
    if len(found.amounts) < _MOST_GENERAL_LINES and (advising := _without_advice(line, found)):
        return advising
    if line.number < 3 and titles.is_menu_title(line.text):
        return marked(line, role=Role.REMARK)
    if _EXTRA_TOPPINGS.fullmatch(line.text):
        return marked(line, text="Extras", role=Role.HEADING)
    is_a_meal = package_lines.is_for_suppliers(line.text) and has_price(line.text)
    if is_a_meal and (below.apart or has_price(below.text) or role_of(below)):
        return marked(line, role=Role.NAME)
    is_about_all = line.number == 1 and line.text == titles.food_title([line.text])
    if is_a_meal or (is_about_all and courses.kind_of_heading(line.text) == courses.CANAPE):
        return marked(line, role=Role.HEADING)
    return line


def _without_advice(line: TextLine, found: _Found) -> TextLine | None:
    """None if the line has no advice, or has it for one dish alone."""
    rest, amount = advice.take_advice(line.text)
    if not amount:
        return None
    words, quotes = take_quotes(rest)
    names_a_course = courses.kind_of_heading(words) not in ("", courses.DRINK)
    is_heading = courses.is_section(words) or bool(names_a_course and quotes)
    if foods_mentioned(words) and not is_heading:
        return None
    # A price that opens the line is no dish's, whatever words follow it.
    if quotes and not is_heading and re.match(MONEY, rest):
        found.amounts[line.number] = amount
        return marked(line, text=sentences(rest)[0].replace(" of each", ""))
    if quotes and re.search(r"[^\W\d]{3}", words) and not is_heading:
        return None
    found.amounts[line.number] = amount
    if is_heading or quotes:
        return marked(line, text=rest, role=Role.HEADING if is_heading else None)
    found.reasons[line.number] = ADVICE
    return marked(line, role=Role.TERMS)


def _read_with_packages(
    lines: list[TextLine], name: str, found: _Found
) -> tuple[Written, Assembled]:
    """What proves to be no package is read again as the dish or the heading that it is."""
    candidates = announced = package_lines.announced(lines)
    for tries_left in reversed(range(_MOST_TRIES)):
        rewritten, asked = _in_packages(lines, announced)
        written = read_written(rewritten, name)
        assembled = assemble(announced, asked, written.menu)
        if len(assembled.kept) == len(announced):
            break
        announced = assembled.kept if tries_left > 1 else []
    found.asked = asked
    for package in candidates:
        if package in assembled.kept:
            found.reasons |= dict.fromkeys([*package.lines, *asked], A_PACKAGE)
        elif package.is_named and (package.choices or "package" in package.name.lower()):
            assembled.notes.append(
                f"“{package.name}” may be a package, but no list of its dishes was found. If it "
                "is one, add it as a package."
            )
    return written, assembled


def _in_packages(
    lines: list[TextLine], announced: Sequence[Announced]
) -> tuple[list[TextLine], dict[int, list[Choice]]]:
    """The lines with the packages' own marked, supplements taken out and lists set out."""
    owners = {number: package for package in announced for number in package.lines}
    start = min((0 if p.is_at_foot else p.lines[0] for p in announced), default=float("inf"))
    before, within = list[TextLine](), list[TextLine]()
    for line in lines:
        is_within = line.number >= start
        if line.number in owners:
            within += package_lines.package_lines(line, owners[line.number])
        elif _repeats_a_price(line, announced):
            (within if is_within else before).append(marked(line, role=Role.TERMS))
        elif is_within and package_lines.included_in_all(line.text):
            within += package_lines.terms_lines(line, line.text)
        else:
            (within if is_within else before).append(line)
    if announced and len(before) == 1 and not (role_of(before[0]) or has_price(before[0].text)):
        before = [marked(before[0], role=Role.REMARK)]
    listed, asked = as_lists(within, (c for package in announced for c in package.choices))
    return [
        *(_less_supplement(_as_heading(line), in_package=False) for line in before),
        *(_less_supplement(line, in_package=True) for line in listed),
    ], asked


def _repeats_a_price(line: TextLine, announced: Sequence[Announced]) -> bool:
    """Whether this is prose such as "Our packages start at $14 a head", which prices no dish."""
    if (
        not announced
        or len(line.text.split()) < 6
        or not re.search(r"(?i)\b(from|start)", line.text)
    ):
        return False
    prices = {hundredths(quote.price) for quote in take_quotes(line.text)[1] if quote.a_head}
    return any(hundredths(p.price) in prices for p in announced) and not foods_mentioned(line.text)


def _as_heading(line: TextLine) -> TextLine:
    """Outside a package, "Sides (choose 3)" is a heading and "Choose 3 sides" is said of some."""
    start = choices.opening(line.text)
    if start and not role_of(line) and package_lines.is_title(line.text):
        is_short = len(line.text[start:].split()) < 5 and not has_price(line.text)
        is_extra = says(line.text, "dishes", "toppings")
        if is_short and not is_extra and not foods_mentioned(line.text[start:]):
            return marked(line, text=line.text[:start].strip(" (:-–—"), role=Role.HEADING)
    return line


def _less_supplement(line: TextLine, *, in_package: bool) -> TextLine:
    if role_of(line) not in (None, Role.NAME):
        return line
    rest, supplement = take_supplement(line.text, in_package=in_package)
    return marked(line, text=rest or TAKEN, supplement=supplement) if supplement else line


def _under_title(menu: Sequence[Listed], title: str, caterer: str) -> list[Listed]:
    """A dish with no heading but the caterer's name takes the title, if that names a food."""

    def has_section(dish: Dish) -> bool:
        is_caterer = bool(caterer) and dish.section.lower().startswith(caterer.lower())
        return bool(dish.audience) or (bool(dish.section) and not is_caterer)

    return [
        x if has_section(x.dish) else replace(x, dish=changed(x.dish, section=title)) for x in menu
    ]


def _with_general_offers(
    menu: list[Listed], written: Written, found: _Found, title: str
) -> list[Listed]:
    for number, general in sorted(found.offers.items()):
        offered = offered_for(general, number, menu, title)
        menu = [
            replace(x, dish=variants.with_variants(x.dish, offers, written.legend)) if offers else x
            for x, offers in zip(menu, offered, strict=True)
        ]
        if not any(offered):
            found.reasons[number] = Role.REMARK.value
            written.preview.notes.append(
                f"Line {number} offers a variant, but does not say of which dishes. Ask the "
                "caterer, and add it to those dishes."
            )
    return menu


def _with_general_terms(
    packages: Sequence[Package], texts: dict[int, str], preview: Preview[Dish], found: _Found
) -> tuple[Package, ...]:
    """A minimum or an inclusion that stands apart from the packages holds for them all."""
    loose = {n: texts[n] for n, _ in preview.left_out if n not in found.reasons} if packages else {}
    included = {
        n: what for n, text in loose.items() if (what := package_lines.included_in_all(text))
    }
    found.reasons |= dict.fromkeys(included, A_PACKAGE)
    of_heads = (
        t for t in loose.values() if re.search(r"(?i)guest|people|person", t) and not has_price(t)
    )
    minimum = next(filter(None, map(package_lines.minimum_in, of_heads)), "")
    packages = [
        changed(
            package,
            minimum=package.minimum or minimum,
            includes="; ".join(filter(None, (package.includes, *included.values()))),
        )
        for package in packages
    ]
    for includes in dict.fromkeys(package.includes for package in packages):
        warnings.mention(preview, includes)
    return tuple(packages)


def _advice(menu: Sequence[Listed], texts: dict[int, str], found: _Found) -> tuple[PlateEntry, ...]:
    entries = [e for n, amount in found.amounts.items() for e in advice.advised(amount, n, menu)]
    of_dishes = {line.number for listed in menu for line in listed.lines}
    asked = [
        (n, c)
        for n, t in texts.items()
        if n not in of_dishes and n not in found.reasons
        for c in choices.choices_in(t)
    ]
    for number, choice in asked[:_MOST_GENERAL_LINES]:
        entries += advice.chosen(choice, number, menu)
    first: dict[str, PlateEntry] = {}
    for entry in entries:
        first.setdefault(entry.course, entry)
    return tuple(first.values())


def _fill_in(
    preview: Preview[Dish], menu: Sequence[Listed], texts: dict[int, str], found: _Found
) -> None:
    """Gives the preview its rows, and its lines as they were written."""
    in_slots = {name for p in preview.terms.packages for slot in p.slots for name in slot.dishes}
    preview.rows, preview.numbers = [], []
    for listed in menu:
        dish = listed.dish
        own = [line for line in listed.lines if isinstance(line, MarkedLine)]
        if own:
            numbers = sorted({line.number for line in listed.lines})
            preview.lines[listed.number] = "\n".join(texts[number] for number in numbers)
        dish = changed(dish, supplement=next((x.supplement for x in own if x.supplement), ""))
        if dish.name in in_slots and dish.serves == "1" and not dish.price:
            dish = changed(dish, serves="")
        rows = (
            filled(dish, listed.fillings)
            if listed.fillings and dish.name not in in_slots
            else [dish]
        )
        for row in rows:
            preview.add(listed.number, row)
    preview.left_out = [
        (n, why if why == Role.LEGEND.value else found.reasons.get(n, why))
        for n, why in preview.left_out
    ]
    preview.lines |= {number: texts[number] for number, _ in preview.left_out}
