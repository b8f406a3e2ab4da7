"""What a caterer's sheet says besides its dishes: variants, charges, advice and the caterer."""

import re
from collections.abc import Mapping
from dataclasses import replace

from msgspec.structs import replace as changed

from menusel.planning.model.event import Dish
from menusel.planning.model.terms import PlateEntry, Terms
from menusel.reading import marks
from menusel.reading.dishes.legends import Legend
from menusel.reading.dishes.offers import advice, titles, variants
from menusel.reading.dishes.offers.charges import read_charges
from menusel.reading.dishes.offers.general_variants import general_offer, offered_for
from menusel.reading.dishes.offers.marked import Listed
from menusel.reading.dishes.words import ANY_CURRENCY, MONEY
from menusel.reading.formats.grid import Cells
from menusel.reading.layout import Layout
from menusel.reading.preview import Preview, cell_of

_MOST_REMARKS = 60
_LONGEST = 600


def with_row_variants(dish: Dish, cells: Cells, layout: Layout, legend: Legend) -> Dish:
    """The dish with the variants in its own columns, and those that its other cells offer."""
    codes = variants.option_codes(" ".join(dish.labels)[:_LONGEST], legend)
    offers = variants.offers_in(
        text[:_LONGEST] for text in (dish.description, *dish.labels, *codes)
    )
    for column in layout.having("variants"):
        cell = cells[column.index][:_LONGEST]
        if headed := variants.offers_in([column.header[:_LONGEST].strip("? ")]):
            price = re.fullmatch(rf"\+? ?({MONEY}|\d[\d.]*)", cell)
            if price or marks.is_marked(cell):
                offers += [replace(o, price=price[1] if price else "", added=True) for o in headed]
        elif not marks.is_no(cell):
            for text in filter(None, map(str.strip, re.split(r"[;\n|]|,(?!\d)", cell))):
                dish = _with_stated(dish, text, legend)
    return variants.with_variants(dish, offers, legend)


def _with_stated(dish: Dish, text: str, legend: Legend) -> Dish:
    """One entry under Variants. What is no variant is kept in the description."""
    is_code = len(text) < 4
    said = [text, *variants.option_codes(text, legend), f"{text} on request" if is_code else ""]
    if not re.search(r" on (?!request)", text) and (offers := variants.offers_in(said)):
        return variants.with_variants(dish, offers, legend)
    if variants.can_be_made(dish, text):
        return changed(dish, variants=(*dish.variants, " ".join(text.split())))
    return changed(dish, description=f"{dish.description}. {text} on request".lstrip(". "))


def add_terms(
    preview: Preview[Dish], layout: Layout, headings: Mapping[int, int], legend: Legend
) -> None:
    """Reads the rows that are no dishes. `headings` gives the heading row over each dish's row."""
    rows = dict((*layout.above, *layout.body))
    others = {n: _sentence(rows[n], layout) for n, _ in sorted(preview.left_out) if n in rows}
    charges = read_charges(others)
    above = [" | ".join(filter(None, cells)) for _, cells in layout.above]
    title = titles.food_title(above)
    menu = [
        Listed(
            changed(dish, section=dish.section or ("" if dish.course else title)), n, headings[n]
        )
        for n, dish in zip(preview.numbers, preview.rows, strict=True)
    ]
    entries: dict[str, PlateEntry] = {}
    for number, text in list(others.items())[:_MOST_REMARKS]:
        if amount := advice.take_advice(text)[1]:
            entries |= {entry.course: entry for entry in advice.advised(amount, number, menu)}
        if general := general_offer(text, apart=True):
            menu = [
                replace(x, dish=variants.with_variants(x.dish, offers, legend))
                for x, offers in zip(menu, offered_for(general, number, menu, title), strict=True)
            ]
    email = titles.email_in(others.values())
    preview.rows = [listed.dish for listed in menu]
    preview.terms = Terms(
        titles.caterer_in(above, email), email, tuple(entries.values()), (), charges.charges
    )
    preview.notes += charges.notes
    preview.left_out = [
        (n, "a charge" if n in charges.lines else why) for n, why in preview.left_out
    ]


def _sentence(cells: Cells, layout: Layout) -> str:
    """A row in words. A bare number under Price is money, or a share if it is a fraction."""
    price = cell_of(cells, [c for c in layout.having("price") if c.index < len(cells)])
    said = [cell for cell in cells if cell and cell != price and not cell.isdigit()]
    if re.fullmatch(r"0\.\d{1,4}", price) and not re.search(r"(?i)\bper |\ba head", " ".join(said)):
        price = f"{float(price) * 100:g}%"
    elif re.fullmatch(r"\d{1,6}([.,]\d\d?)?", price):
        price = f"{ANY_CURRENCY}{price}"
    if any("%" in cell for cell in said):
        price = ""
    return " ".join([*said[:1], price, *said[1:]]).strip()[:_LONGEST]
