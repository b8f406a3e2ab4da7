"""What the header of a guest list's column suggests that it holds."""

import re
from functools import lru_cache

from menusel.diet.answers.needs import Needs
from menusel.diet.answers.reading import read_answer
from menusel.diet.answers.text_checks import is_one_food
from menusel.reading.formats.grid import Cells
from menusel.reading.guests.uses import NAMES
from menusel.reading.layout import UNUSED, Column, plain

ALLERGY = re.compile(r"all?erg|anaphyl|epi ?pen")
MONEY = re.compile(
    r"\b(pa(id|y|yment)|price|cost|fees?|amount|sub ?total|discount|tax|vat|balance|due|owed"
    r"|deposit|donation|currency|revenue|sales|gross|net|usd|gbp|eur|invoice|charge[sd]?)\b"
)
TIME = re.compile(r"\b(timestamp|date|time|submitted|created|updated|modified)\b")
PURCHASE = re.compile(r"\b(order|booking|invoice|transaction|barcode)\b")
QUESTION = re.compile(
    r"(\w+ )?(question|field|attribute|prompt|key|property)( (name|text|label|title|key))?"
)
ANSWER = re.compile(r"(\w+ )?(answer|response|reply|value)( (text|value|given))?")
PERSON = (
    r"guest|attendee|invitee|participant|person|delegate|registrant|diner|member|employee|student"
    r"|player|colleague|respondent|passenger|traveller|visitor|camper|volunteer|holder"
)
KIN = r"son|daughter|sibling|brother|sister|friend|relative|grandchild(?:ren)?|companion"
_DIET = re.compile(
    r"\bdiet|\bdiat|restriction|intoleran|\bregime|ernahrung|(food|meal|catering|special) "
    r"(need|requirement|preference|request)|special meal|^(needs?|requirements?|avoids?)$"
    r"|(cant|cannot|dont|not|unable to) eat|to avoid|foods? avoid|sensitivit"
)
_FOLLOW_UP = re.compile(
    r"^(if (yes|so|other|you)|other|which)\b|specify|describe|explain|please list|tell us more"
    r"|(details?|other( text)?)$"
)
_QUESTION_WORDS = re.compile(
    r"\b(are|do|does|you|your|require|needs?|required|diets?|dietary|requirements?|restrictions?"
    r"|preferences?|please|tick|select|check|all that apply|if|any|y n|yes no|is|what|which"
    r"|(number|no) of|how many|count|flag|indicator)\b|#"
)
_HOW_MANY = r"^(total )?((number|num|no|#|how many)( of)? )?"
_ID = r"(id|uid|uuid|#|no|number|ref|reference|code)"
_SHARED_ID = (
    r"order|booking|invoice|party|group|family|household|invit\w+|event|table|room|seat|position"
)

# The first that matches decides. "guests" is a count that may or may not take in the named guest.
_HEADERS = (
    ("can eat", r"^(can eat|only eats?|allowed dishes|acceptable dishes)$"),
    (UNUSED, r"^(buyer|purchaser|emergency|parent|guardian|billing|organi[sz]er)s?\b"),
    ("email", r"\be ?mail\b"),
    ("table", r"^(table|seating)( (#|no|number|name|assignment))?$|^assigned table$"),
    (UNUSED, rf"^({_SHARED_ID}) {_ID}$|^(#|no|row|family|s no|sr no)$|check(ed)? in"),
    ("reference", rf"^(ticket|guest|attendee|registration|badge|member|participant) {_ID}$"),
    ("reference", r"^(\w+ )?id$|^(uid|uuid|ref|reference|barcode)( #| no| number)?$"),
    (UNUSED, r"\b(phone|mobile|address|timestamp|date|time|id|url|postcode|zip|song)\b"),
    (UNUSED, r"^(party|group|household|company|organi[sz]ation|event|user|order)( name)?$"),
    (UNUSED, r"^(contact|job) .*(name|title)$|^(team|school|middle|nick) ?name$"),
    (UNUSED, r"\b(invited|allowed|allocated|max)\b"),
    (UNUSED, r"\b(t ?shirts?|shirt|shoes?|hotel|rooms?|nights|parking|cars?|bus|coach|shuttle)\b"),
    ("first name", r"\b(first|given|fore|christian) ?name|^(guest |name )?(first|vorname|prenom)$"),
    ("last name", r"\b(last|family|sur|second) ?name|^(guest |name )?(last|nachname)$"),
    ("portion", r"^(portions?( size)?|appetite|servings per head)$"),
    (
        "ticket",
        r"^(ticket|pass|registration|admission) (type|class|category|tier)$|^ticket( name)?$",
    ),
    ("ticket", r"^(ticket title|product)$"),
    (
        "adult or child",
        r"^(age( group| range)?|adult( or)? child|(is|are you) (a )?child|guest type)$",
    ),
    ("meal choice", r"^(childs|childrens?|kids?) (meal|menu) (choice|option)"),
    ("name", r"^(childs?|kids?|adult) (full )?name$"),
    (UNUSED, r"\bages?$|\bages? of\b"),
    ("children", _HOW_MANY + r"(child(ren)?|kids?)\b"),
    ("adults", _HOW_MANY + r"adults?\b"),
    ("extra guests", r"(additional|extra|other) (guest|people|person|attendee|adult)|^extras?$"),
    ("extra guests", r"(additional|extra) (tickets|places|seats)|\b(join(ing)?|accompany) you\b"),
    (UNUSED, r"^(what|which) .*\bbring"),
    ("extra guests", r"excluding|not (including|counting)|bringing|accompan|besides|with you\b"),
    ("extra guests", r"\b(guests?|people|friends?|others|anyone|someone|family)\b.*\bbring\b"),
    ("count", r"including|party size|group size|in (your )?(party|group)|head ?count|^total\b"),
    ("count", r"^(count|heads|pax|covers|seats|tickets|people|size|how many)$"),
    ("count", r"^((ticket|guest|seat|order)s? )?(qty|quantity)$"),
    ("count", r"^(number|no|#|guests|total) (attending|coming|confirmed)$"),
    ("guests", r"^(guests|attendees|numbers?|(guests?|attendees?) count)$"),
    (
        "guests",
        r"\b(number|num|no|#|how many)\b.*\b(guest|people|attend|person|coming|seat|ticket)",
    ),
    (
        "cancelled",
        r"^(declined?|regrets?|cancell?ed|refunded|(not|unable to|cant) (attend|com)\w*)$",
    ),
    ("cancelled", r"^(void|refund|cancellation)(ed)?( status)?$"),
    ("attending", r"rsvp|attend(ing|ance)?\b|status|\bcoming|\bjoin(ing)?\b|\bgoing|make it"),
    ("attending", r"^(response|reply|confirmed|accept(ed|s)?)$|be there|\bcome\b|participating"),
    ("attending", r"\b(count (on you|you in)|(see|expect) you|(be|celebrat\w+) with us)\b"),
    (
        "attending",
        r"\b(tak(e|ing) part|participate|be (present|here|at the))\b|^are you (in$|free|available)",
    ),
    ("attending", r"\byou (like|want|need) an? (place|seat|ticket)$"),
    ("name", r"\bnames?\b|^(who|(nom|nombre)( complet\w*)?)$"),
    ("name", rf"^((primary|main|lead|ticket|staff|team) )?({PERSON})$"),
    ("meal choice", r"\b(meal|entree|mains?|menu|starter|appeti[sz]er|dessert|pudding|food)\b"),
    ("meal choice", r"course$|^course \d|(dinner|lunch|dish) (choice|selection|option)|^choice$"),
    ("notes", r"\b(notes?|comments?|remarks?|anything|message|info|information|requests?)\b"),
    ("notes", r"\b(medical|health|accessibility|special assistance)\b"),
)
_ANCHORS = (*NAMES, "diet", "allergies", "count", "guests", "can eat", "adults")


def spaced(words: str) -> str:
    """So that "guest2" reads as "guest 2"."""
    return re.sub(r"(?<=[a-z]{3})(?=\d)|(?<=\d)(?=[a-z]{3})", " ", words)


@lru_cache(5000)
def role_of(words: str) -> str | None:
    dietary = "allergies" if ALLERGY.search(words) else "diet" if _DIET.search(words) else None
    words = spaced(words)
    return dietary or next((role for role, rule in _HEADERS if re.search(rule, words)), None)


def recognised(cells: Cells) -> int:
    """Known headers in a row. An answer such as "nut allergy" is not enough to make it a header."""
    filled = [cell for cell in cells if cell]
    roles = {
        cell: role
        for cell in filled
        if (role := role_of(plain(cell))) and not re.search(r"\d\d|@|^\d+ ?x? \w|^\{", cell)
    }
    anchors = [cell for cell, role in roles.items() if role in _ANCHORS and not _is_answer(cell)]
    if lists_dishes(cells) or (len(roles) == 1 and not _heads_alone(next(iter(roles)), filled)):
        return 0
    keyed = {"email", "reference"} & set(roles.values())
    asks = any(QUESTION.fullmatch(plain(cell)) for cell in filled)
    if keyed and asks:
        return len(roles) + 2
    return len(roles) if anchors or (keyed and "attending" in roles.values()) else 0


def _heads_alone(cell: str, row: Cells) -> bool:
    """One known word does not make a header of "Adults, 20", "Bo (nut allergy)" or a title."""
    start = re.split(r" [-–—] |[(:]", cell)[0]
    counted = any(other.isdecimal() and len(other) < 4 for other in row)
    if len(row) == 1:
        counted = bool(re.search(r"\d", cell)) or len(plain(cell).split()) > 4
    return bool(role_of(plain(start))) and not counted


def lists_dishes(cells: Cells) -> bool:
    return any(plain(cell) in ("serves", "feeds") for cell in cells)


def _is_answer(text: str) -> bool:
    needs, understood = read_answer(text[:200])
    denies = re.search(r"\bno (\w+ )?(diet|restric|allerg)", text, re.I)
    states = needs != Needs() or denies or any(map(is_one_food, plain(text).split()))
    return understood or (bool(states) and not re.search(r"\?|\(|e\.g", text))


def asks_for_details(column: Column) -> bool:
    about_needs = role_of(column.words) in (None, "notes", "diet", "allergies")
    return about_needs and (not column.header or bool(_FOLLOW_UP.search(column.words)))


@lru_cache(1000)
def need_in_header(header: str) -> str:
    """The need that a tick column stands for: "Diet – Vegan" and "Diet/Vegan" are vegan."""
    tail = re.split(r"[\[:?–—]| - ", header.strip(" ]?:"))[-1]
    question, _, option = tail.partition("/")
    if (
        option
        and role_of(plain(question)) in ("diet", "allergies")
        and read_answer(question).needs == Needs()
    ):
        tail = option
    return " ".join(_QUESTION_WORDS.sub(" ", plain(tail)).split())


def names_a_need(header: str) -> bool:
    """As "Vegan?" does, and "Any allergies?" does not."""
    return read_answer(need_in_header(header)).needs != Needs()
