"""Ticks, crosses and RSVP replies."""

import re
from functools import lru_cache

from menusel.planning.model.event import Attendance
from menusel.reading.layout import plain

_TICKS = frozenset("✓✔☑✅√ü")  # Wingdings draws "ü" as a tick.
_CROSSES = frozenset("x×✗✘✕✖❌☒")
_YES = frozenset(
    {"yes", "y", "true", "1", "checked", "selected", "on", "•", "●", "ja", "oui", "si"}
)
_NO = frozenset(
    {"", "no", "n", "false", "0", "-", "–", "—", "none", "unchecked", "off", "☐", "nein", "non"}
)
_DITTO = re.compile(
    r"[-– ]*([\"“”„〃″]+|['’‘,]{2}|\^+|//|[↑⬆]\ufe0f?|ditto|idem|do\.|do(?=-)|same"
    r"|see above|(same )?as (above|before|previous)|same as the above)[-–. ]*",
    re.I,
)

# The first that matches decides.
_REPLIES: tuple[tuple[Attendance, str], ...] = (
    ("no", r"\b(not invited|uninvited)\b"),
    (
        "undecided",
        r"\b(no (response|reply|answer|rsvp)|not (yet|sure|responded|replied|answered|confirmed)"
        r"|(hasnt|havent|didnt|did not) (respond|repl)\w*|invited|sent|wait ?list\w*"
        r"|waiting|needs ?action|dont know|on hold"
        r"|awaiting|maybe|pending|tentative\w*|undecided|unsure|unconfirmed|unknown|tbc|tbd|perhaps"
        r"|possibly|probably|might|hopefully)\b",
    ),
    ("yes", r"\b(cant wait|wouldnt miss|wont miss|not checked in)\b|^yes\b"),
    (
        "no",
        r"\b(no|not|n|nope|declin\w+|regret\w*|cancel\w*|refund\w*|sorry|cant|cannot|wont|unable"
        r"|apolog\w+|absent|rejected|withdrawn|revoked|void\w*|deleted|unfortunately|sadly|false|miss|nein|non"
        r"|online|virtual\w*|remote\w*)\b"
        r"|^(0|out)$",
    ),
    (
        "yes",
        r"\b(yes|y|yep|attend(s|ing|ed)?|accept\w*|confirm\w*|going|coming|checked in"
        r"|registered|approved"
        r"|be there|count (me|us) in|see you|paid|completed?|true|of course|absolutely|definitely"
        r"|booked|present|in person|ja|oui)\b|^([1-9]\d?|(im )?in)$",
    ),
)


@lru_cache(1000)
def _bare(text: str) -> str:
    return text.casefold().strip(" .!\ufe0f")


def is_tick(text: str) -> bool:
    return _bare(text) in _TICKS


def is_cross(text: str) -> bool:
    return _bare(text) in _CROSSES


def is_yes(text: str) -> bool:
    return _bare(text) in _YES or is_tick(text)


def is_no(text: str) -> bool:
    return _bare(text) in _NO


def is_marked(text: str) -> bool:
    return is_yes(text) or is_cross(text)


def is_ditto(text: str) -> bool:
    return bool(_DITTO.fullmatch(text))


def is_mark(text: str) -> bool:
    return is_yes(text) or is_no(text) or is_cross(text) or _bare(text) in ("n/a", "na")


@lru_cache(1000)
def reply(text: str) -> Attendance | None:
    if is_tick(text):
        return "yes"
    if text.strip() == "?":
        return "undecided"
    return next((answer for answer, pattern in _REPLIES if re.search(pattern, plain(text))), None)
