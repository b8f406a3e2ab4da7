"""The kinds of line in a written menu that can be told with no context."""

import re

from menusel.reading.dishes import courses
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.prices import MONTH
from menusel.reading.dishes.warnings import WHOLE_KITCHEN, warned_of
from menusel.reading.dishes.words import any_of
from menusel.reading.layout import is_total, plain

_CHATTER = re.compile(
    r"(?i)\w@\w|https?:|www\.|\d{3}[ ).-]+\d{3}[ .-]\d{4}|\b0\d{2,4} ?\d{3} ?\d{3,4}|©|^page \d"
    rf"|^{any_of('lines', 'greetings')}|^{any_of('lines', 'mail_headers')}:"
    rf"|{any_of('lines', 'chatter')}"
)
_CHARGE = re.compile(
    rf"(optional )?({any_of('lines', 'charges')}.*|{any_of('lines', 'bare_charges')}"
    r"|[a-z ]{1,30} fee)"
)
STATEMENT = re.compile(
    rf"(?i)\W*(?!{any_of('lines', 'like_statements')})({any_of('lines', 'statements')}"
    r"|(our )?(half |full )?(trays|pans|platters) (serve|feed|are)\b"
    r"|choice of .{1,12} the following)"
)
_FILLER = re.compile(r"(?i)\b(a|an|and|or|the|is|are|per|our|size|sizes|available|in|of|only|at)\b")
_ALLERGENS = re.compile(r"(?i)\W*(allergens?|allergy (info\w*|advice)|(may )?contains?)\b")
_SET_PRICE = re.compile(r"(?i)\b(\d|two|three|four|five)[ -]courses?\b|\b(cover|service) charge")
_ALLERGEN_NAMES = re.compile(rf"(({any_of('lines', 'allergens')}|tree|and) ?){{2,}}+")
_NAMED_COURSE = re.compile(r"([a-z]+ ){1,2}(mains|entrees|appeti[sz]ers|starters|desserts|course)")
_DATE = re.compile(rf"\w+day( \w+)? (({MONTH}) \d+\w*|\d+\w* ({MONTH}))( \d+)?")
_SUBJECTS = re.compile(r"(?i)\b(\w+s) (?:may|can|might|are|contain|share|use|have|come)\b")


def kind_of(parts: Parts) -> Role:
    words, text = parts.words, parts.line.text
    if plain(words) == "or" or not re.search(
        r"[^\W\d]{2}", _FILLER.sub("", words) if parts.quotes else words
    ):
        rest = Role.EXTRA if parts.extras else Role.DETAIL if parts.tags else Role.NOISE
        return Role.SIZES if parts.quotes else rest
    if parts.is_priced and re.search(
        r"(?i)\b(^additional|an additional|an extra|be (substituted|added))\b", words
    ):
        return Role.EXTRA
    if _CHARGE.fullmatch(plain(words)) or is_total(words) or _SET_PRICE.search(text):
        return Role.CHARGE
    if STATEMENT.match(words) and not (
        parts.prominence > 2 and parts.is_sized and parts.names_food
    ):
        return Role.STATEMENT
    if _DATE.fullmatch(plain(text)):
        return Role.HEADING
    if _lists_allergens(parts):
        return Role.DETAIL
    if _is_key_to_sizes(parts):
        return Role.STATEMENT
    if _is_remark(parts):
        return Role.REMARK
    is_bare = not parts.tags.labels and not parts.quotes
    return Role.HEADING if is_bare and _is_course(words) else Role.WORDS


def _lists_allergens(parts: Parts) -> bool:
    words = parts.words
    return bool(
        (_ALLERGENS.match(words) and not WHOLE_KITCHEN.search(words) and len(words.split()) > 1)
        or ("," in words and not parts.is_sized and _ALLERGEN_NAMES.fullmatch(plain(words)))
        or re.fullmatch(r"(?i)[\w -]+: ?(yes|no|[✓✔✗✘])", parts.line.text)
    )


def _is_remark(parts: Parts) -> bool:
    """A warning about many dishes must never be taken to describe the one above it."""
    words = parts.words
    general = WHOLE_KITCHEN.search(words) or re.search(r"(?i)\b(we\b|allerg|notes?:)", words)
    of_many = any(map(courses.is_section, _SUBJECTS.findall(words)))
    if not parts.is_priced and (
        (general and not parts.names_food) or ((general or of_many) and warned_of(parts.line.text))
    ):
        return True
    is_a_dish = parts.names_food and (parts.is_priced or parts.prominence > 0.8)
    return bool(_CHATTER.search(words)) and not is_a_dish


def _is_key_to_sizes(parts: Parts) -> bool:
    """As "Tray sizes: medium (15 people), large (30 people)" is."""
    is_key = len(parts.quotes) > 1 and all(q.serves and not q.price for q in parts.quotes)
    return is_key and bool(re.search(r"(?i)\b(siz(es?|ing)|portions?|guide)\b", parts.words))


def _is_course(words: str) -> bool:
    """A lone "Pudding" may be a dish, and so may "Assorted desserts"."""
    if _NAMED_COURSE.fullmatch(title := plain(words)) and "," not in words:
        return not re.search(r"assorted|mixed|selection|mini|\b(of|with|and|or|for|as|a)\b", title)
    is_phrase = re.match(r"(to|the|on|something) ", title) and courses.is_section(words)
    is_course = (courses.course_in(words) or is_phrase) and courses.kind_of_heading(words)
    return bool(is_course) and title not in ("pudding", "sweet", "soup")
