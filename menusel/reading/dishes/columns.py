"""What each column of a caterer's sheet holds."""

import re
from functools import lru_cache

from menusel.diet.dishes.labels import foods_in_name, is_code, read_content, read_label
from menusel.diet.vocabulary.terms import ALLERGENS, MEATS
from menusel.planning.model.cells import CellError, popularity
from menusel.planning.model.event import Dish
from menusel.reading import marks
from menusel.reading.dishes import courses
from menusel.reading.dishes.offers.variants import take_offers
from menusel.reading.dishes.prices import Quote, take_quotes
from menusel.reading.dishes.terms import split_terms
from menusel.reading.dishes.warnings import allergens_in
from menusel.reading.formats.grid import Cells
from menusel.reading.layout import UNUSED, Column, Layout, plain
from menusel.reading.preview import Preview

ROLES = (
    UNUSED,
    *("name", "serves", "labels", "free from", "contains", "may contain", "description"),
    *("tick: has it", "tick: may have it", "tick: free of it", "tick: label"),
    *("price", "course", "at least", "at most", "minimum order"),
    *("unit", "meal", "popularity", "audience", "variants", "supplement"),
)
_OF_ANY_MENU = (UNUSED, "name", "description", "price")
_NOT_OFFERED = re.compile(r"(?i)\W+|x|no|n/?a|none|not (available|offered)|unavailable|poa|tb[cd]")
_CROSS_CONTACT = re.compile(r"\b(shared|same (oil|fryer|grill)|fryer|cross (contact|contam\w*))\b")

# The first that matches decides.
_HEADERS = [
    (role, re.compile(pattern))
    for role, pattern in (
        (
            UNUSED,
            r"^(not suitable|unsuitable)|^(#|no|id|sku|ref)$|^(item|product|dish) (code|no|number"
            r"|id|#)|total",
        ),
        ("may contain", r"may contain|traces?|cross conta"),
        ("free from", r"free (from|of)|^without$|does not contain|allergen free"),
        ("minimum order", r"^min(imum)? (order|qty|quantity|units)|^moq$|^minimum$"),
        ("at least", r"^at least|^must order"),
        ("at most", r"^at most|^max(imum)?\b|^(units )?available$|^limit$|^(in )?stock$"),
        ("variants", r"^(dietary )?(variants?|variations?|adaptations?)$|^can be made$"),
        ("supplement", r"^(supplements?|upcharge|surcharge)\b"),
        ("price", r"\b(price|cost|preis|prix|rate)\b"),
        (
            "serves",
            r"\b(serves|feeds|servings?|portions|yield|people|persons|pax|covers)\b|^portion size$",
        ),
        ("contains", r"all?erg|^contains?\b|^contents$|ingredients?"),
        ("labels", r"\bdiet|suitab|^(labels?|tags?|codes?|key|symbols?)$"),
        ("course", r"^courses?$"),
        ("meal", r"^(meals?|meal ?time|sitting)$"),
        ("unit", r"^(units?|sizes?|(tray|pan|pack|unit) size|sold (by|as|per)|uom|per)$"),
        ("popularity", r"^popular(ity)?\b"),
        ("audience", r"^(audience|(for )?(kids|children)( only)?)$"),
        ("category", r"^(category|section|type)$"),
        (
            "name",
            r"^((dish|item|product|food|menu|menu item|recipe|option)(es|s)?( name)?"
            r"|name( of dish)?|title)$",
        ),
        ("description", r"\b(description|notes?|comments?|details)\b"),
    )
]


def subject(header: str) -> str:
    """What a tick column is about: "Allergens: Milk" is milk, and "Gluten (wheat)" only wheat."""
    header = re.sub("[*†‡;]", "", header)
    tail = re.split(r"[\[:]| [-–] ", header.strip(" ]?:"))[-1].strip()
    part = re.search(r"\(([\w ]+)\)$", tail)
    if part and len(read_content(part[1]).has) == 1 and read_content(part[1]).understood:
        return part[1]
    return re.sub(r"(?i)^(is|contains?|may contain|free (from|of))\s+|\s*\(.*\)", "", tail)


def at_risk(header: str) -> list[str]:
    """The foods of a "may have it" column. If it names none, its title is asked about."""
    named = allergens_in(header) if _CROSS_CONTACT.search(plain(header)) else []
    return named or [subject(header) or header]


@lru_cache(2000)
def size_in(header: str) -> Quote:
    """The size that a column is for, as in "Half tray (serves 8-10)" and "Price per head"."""
    return next(iter(take_quotes(header[:200].replace("_", " "), any_unit=True)[1]), Quote())


@lru_cache(2000)
def _tick_role(header: str) -> str | None:
    about, words = subject(header[:200]), plain(header)
    if _CROSS_CONTACT.search(words):
        return "tick: may have it"
    if read_label(about).is_label or plain(about) in ("v", "vg", "ve"):
        return None if re.search(r"\b(not|option|can be|request)", words) else "tick: label"
    term = read_content(about)
    if not (about and term.understood and term.has):
        return None
    if re.search("may contain|trace", words):
        return "tick: may have it"
    return "tick: free of it" if re.search("free (from|of)|suitable", words) else "tick: has it"


def _by_header(header: str) -> str | None:
    return next((role for role, pattern in _HEADERS if pattern.search(plain(header))), None)


def recognised(cells: Cells) -> int:
    roles = [_by_header(cell) for cell in cells if cell and not re.search(r"\d", cell)]
    if not {"name", "serves"} & set(roles):
        return 0
    charted = sum(is_chart_heading(cell) for cell in cells if cell and not _by_header(cell))
    return sum(map(bool, roles)) + ("serves" in roles and len(roles) > 1) + charted


def is_header(cells: Cells) -> bool:
    """Among text, where "Serves" or "Menu" may be no more than a word."""
    filled = list(filter(None, cells))
    known = [c for c in filled if is_heading(c)]
    named = any(map(heads_names, filled))
    return len(known) > max(1, len(filled) / 2 - named) and recognised(cells) > 0


def heads_names(text: str) -> bool:
    return _by_header(text) == "name"


def heads_data(text: str) -> bool:
    """Whether a header is of a kind that a menu set in a table lacks, such as "Milk" or "Diet"."""
    return is_chart_heading(text) or (names_a_use(text) and _by_header(text) not in _OF_ANY_MENU)


def is_heading(text: str) -> bool:
    return names_a_use(text) or is_chart_heading(text) or bool(size_in(text).unit)


def names_a_use(text: str) -> bool:
    return len(text.split()) < 5 and not re.search(r"\d", text) and _by_header(text) is not None


@lru_cache(2000)
def is_chart_heading(text: str) -> bool:
    about = read_content(subject(text[:200]))
    is_allergen = bool(about.has) and all(food.parts & ALLERGENS for food in about.has)
    return len(text) < 50 and _tick_role(text) is not None and (is_allergen or not about.has)


def assign_roles(layout: Layout, preview: Preview[Dish]) -> None:
    for column in layout.columns:
        if not column.chosen:
            column.role = _role(column) if layout.header else _headless(column, layout)
    if not layout.header:
        preview.notes.append("No header row was found, so the columns were told by their values.")
    _find_names(layout)
    if not layout.having("name"):
        preview.doubts.append(
            "No column gives the dishes' names. Head one “name”, or set one to that."
        )
    for column in layout.having("contains"):
        if not column.chosen and column.values and not _lists_allergens(column):
            column.role = "description"
            preview.notes.append(
                f"“{column.title}” counts against the dishes, but clears none of an allergen, as "
                "it may not list them all. If it does, set that column to “contains”."
            )


def _lists_allergens(column: Column) -> bool:
    """Only such a list clears a dish of the allergens that it leaves out."""
    if re.search("all?erg", column.words) or "ingredient" in column.words:
        return "ingredient" not in column.words
    terms = [term for value in column.values for term in split_terms(value)]
    foods = [food for term in terms for food in read_content(term).has]
    coded = any((is_code(term) and term.isupper()) or term.isdigit() for term in terms)
    allergens = sum(bool(food.parts & ALLERGENS) for food in foods)
    others = sum(not food.parts & (ALLERGENS | MEATS) for food in foods)
    return allergens > others or (coded and not others) or not foods


def _role(column: Column) -> str:
    role = _variant_role(column.header) or _tick_role(column.header) or _by_header(column.header)
    size, is_course = size_in(column.header), column.share(courses.course_in) == 1
    if role == "category":
        return "course" if is_course else "description"
    if role == "meal" and column.share(_names_a_course) > 0.5:
        return "course"
    if role == "tick: may have it" and column.share(allergens_in) > 0.5:
        return "may contain"
    if role == "popularity" and column.values and column.share(_is_popularity) <= 0.75:
        return _described(column)
    if role == "unit" and column.share(str.isdigit) > 0.5:
        return UNUSED
    if (size.unit or size.serves or size.a_head) and role in (None, "serves", "unit"):
        # Under "Half tray" stand prices, but under "Half tray serves" stand heads.
        counts_heads = role == "serves" and not size.serves and not column.share(_is_money)
        priced = column.share(lambda value: re.search(r"\d", value))
        if not counts_heads and priced > (1 - column.share(_NOT_OFFERED.fullmatch)) / 2:
            return "price"
    if (
        role in ("labels", "contains")
        and column.share(marks.is_mark) > 0.5
        and subject(column.header) != column.header.strip(" ?:")
    ):
        return "tick: label" if role == "labels" else "tick: has it"
    if role:
        return role
    return _described(column)


def _variant_role(header: str) -> str | None:
    """The use of a column such as "Vegan option?" or "Can be made GF"."""
    rest, offers = take_offers(f"({header[:200].strip('? ')})")
    return "variants" if offers and not plain(rest) else None


def _names_a_course(value: str) -> bool:
    return bool(courses.course_in(value)) and not courses.MEAL.search(plain(value))


def _is_popularity(value: str) -> bool:
    try:
        popularity(value)
    except CellError:
        return False
    return True


def _is_money(value: str) -> bool:
    return bool(re.search(r"[$£€]|[.,]\d\d$", value))


def _described(column: Column) -> str:
    named = map(foods_in_name, column.values)
    return "description" if any(term.has or term.hints for term in named) else UNUSED


def _headless(column: Column, layout: Layout) -> str:
    if not layout.having("name"):
        return "name"
    if (
        not layout.having("serves")
        and column.share(lambda v: re.search(r"\d", v) and not _is_money(v)) > 0.5
    ):
        return "serves"
    if not layout.having("price") and column.share(_is_money) > 0.5:
        return "price"
    if column.share(lambda value: read_label(re.split("[,;]", value)[0]).is_label) > 0.5:
        return "labels"
    return _described(column)


def _find_names(layout: Layout) -> None:
    if not layout.having("name"):
        for column in layout.having("description", "meal", UNUSED)[:1]:
            if column.index == 0 and not column.chosen:
                column.role = "name"
