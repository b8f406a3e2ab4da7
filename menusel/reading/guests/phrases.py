"""The people and the tallies in one line of a list that is written out in words."""

import re
from dataclasses import dataclass, field

from menusel.diet.answers.text_checks import looks_dietary
from menusel.reading import marks
from menusel.reading.guests import tallies
from menusel.reading.guests.ledger import whole_number
from menusel.reading.guests.mentions import has_needs, in_name, mentions_need
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import plain

_N = (
    r"(?:\d{1,3}(?:,\d{3})+|\d{1,6}|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve)"
)
_BULLET = re.compile(r"^(?:[-*•·–—>]+ *|\d{1,4}[.)] +(?=\D))")
_OUTSIDE_BRACKETS = r"(?![^()]*\))"
_LINK = r"(?:and|plus|with|incl(?:\.|uding)?|of (?:whom|which|them|these|those))"
_BREAK = re.compile(
    rf"[,;\n]{_OUTSIDE_BRACKETS}(?!(?<=\d,)\d{{3}}\b)"
    rf"|(?<=\w)\.? (?=(?:{_LINK}|[+&/–—-]) {_N} ?[^\W\d])|(?<=\w\w)\. (?={_N} |the rest)"
    rf"|(?<=[a-z]) ?/ ?(?=\d)|(?<=\d) ?/ ?(?=[a-z])| (?=and (?:the rest|everyone else))",
    re.I,
)
_BRACKETED_TALLIES = re.compile(rf" ?\(((?:{_LINK} )?{_N} ?x? [^\W\d][^()]*)\)", re.I)
_TOTAL_THEN_PARTS = re.compile(
    rf"(\d (?:in )?(?:total|all|people|guests|of us|pax))(?::| [-–—]) (?={_N} ?x? [^\W\d])", re.I
)
_OPENING = (
    r"(?:(?:we|i|there)(?:['’]\w+| \w+){0,3}? |(?:\w+ ){0,2}(?:for|of) |about |around |approx\.? "
    r"|roughly |expecting |~){0,3}"
)
_LEADING = re.compile(
    rf"(?:(?P<link>{_LINK}|[+&/–—-]) )?(?:(?P<owner>[^:\d]+)(?::| [-–—]) )?{_OPENING}(?P<n>{_N})"
    r"(?: ?[x×](?= )| ?[-–:=](?= ))? (?P<label>[^\W\d].*)",
    re.I,
)
_TRAILING = re.compile(
    r"(?P<label>.*?[^\W\d]\)?)(?P<sign> ?[:=–—-] ?| [x×] ?| ?×| \(| +)(?P<n>\d{1,6})\)?"
    r"(?: (?:people|guests|pax))?",
    re.I,
)
_AFTER_NAME = re.compile(r" ?(?:[-=]+>|→) ?| ?[–—] ?| - ?|- |: | = ")
_TABLE = re.compile(r"table (\w+)", re.I)


@dataclass
class WrittenGuest:
    """A tally, which has a count and a label, or a person, who has a name and remarks."""

    text: str
    count: int | None = None
    remarks: list[str] = field(default_factory=list)
    owner: str = ""
    link: str = ""


def entries(line: str) -> list[WrittenGuest]:
    found: list[WrittenGuest] = []
    line = _BRACKETED_TALLIES.sub(_opened, _BULLET.sub("", line))
    line = _TOTAL_THEN_PARTS.sub(r"\1, ", line)
    for piece in filter(None, (piece.strip(" .\t") for piece in _BREAK.split(line))):
        last = found[-1] if found else None
        if piece.isdecimal() and len(piece) < 7 and not (last and last.count is not None):
            if last:
                last.count = int(piece)
            else:
                found.append(WrittenGuest("", int(piece)))
        elif tally := tally_in(piece):
            tally.owner = tally.owner or (last.owner if last else "")
            found.append(tally)
        elif last and last.count is not None and not last.text:
            last.text = piece
        elif last and WORDING["the_rest"].starts(plain(piece).removeprefix("and ")):
            found.append(WrittenGuest(re.sub(r"^and ", "", piece)))
        elif last and not _starts_a_person(piece):
            last.remarks.append(piece)
        else:
            found.append(_person(piece))
    return _with_names_under_a_need(found)


def _opened(match: re.Match[str]) -> str:
    """The brackets in "35 people (8 vegan)" hold tallies of those before them."""
    before = match.string[: match.start()]
    if not re.search(r"\d", before):
        return f": {match[1]}"
    return f", {'' if re.match(_LINK, match[1]) else 'including '}{match[1]}"


def tally_in(piece: str) -> WrittenGuest | None:
    if len(piece) > 200:
        return None
    if (found := _LEADING.fullmatch(piece)) and not (found["n"].istitle() and piece.istitle()):
        count, link = whole_number(found["n"]), (found["link"] or "").lower()
        return WrittenGuest(found["label"], count, [], found["owner"] or "", link)
    if not piece[-1].isdecimal() and not piece.endswith((")", "people", "guests", "pax")):
        return None
    if opening := re.fullmatch(rf"{_OPENING}(\d{{1,6}})", piece, re.I):
        return WrittenGuest("", int(opening[1]))
    if (found := _TRAILING.fullmatch(piece)) and not _TABLE.search(piece):
        label = found["label"]
        if found["sign"].strip() or names_a_group(label):
            return WrittenGuest(label, int(found["n"]))
    return None


def is_whole(label: str) -> bool:
    """Whether it is the label of a number that takes in everyone, as "guests in all" is."""
    return not WORDING["whole"].removed_from(label)


def names_a_group(label: str) -> bool:
    words = plain(label)
    if not words or len(words) > 60:
        return False
    if is_whole(words) or WORDING["the_rest"].starts(words) or words == "adults":
        return True
    children = WORDING["child"].is_all_of(words) and words not in ("child", "kid")
    return children or not has_needs(label) or in_name(label, group=True) == (label, label)


def _starts_a_person(piece: str) -> bool:
    """In "Ada, vegan, Bo (no nuts)", a new person starts at a name."""
    name = _person(piece).text
    if marks.is_mark(name) or marks.reply(name) or _TABLE.fullmatch(name) or "@" in name:
        return False
    if not name[:1].isupper() or in_name(name, group=True)[1] or not has_needs(name):
        return False
    return name != piece or not tallies.is_need(piece)


def _person(piece: str) -> WrittenGuest:
    name, *said = _AFTER_NAME.split(piece, maxsplit=1)
    if said and "(" not in name:
        return WrittenGuest(name.strip(), None, [said[0].strip()] if said[0].strip() else [])
    aside = re.fullmatch(r"(.+?) ?\(([^()]+)\)", piece)
    if aside and looks_dietary(aside[2], in_notes=aside[2].islower()):
        return WrittenGuest(aside[1], None, [aside[2]])
    name, needs = in_name(piece)
    return WrittenGuest(name, None, [needs] if needs and name != needs else [])


def _with_names_under_a_need(found: list[WrittenGuest]) -> list[WrittenGuest]:
    """Turns "Vegan: Ada, Bo" round."""
    first = found[0] if found else WrittenGuest("")
    if first.count is not None or not first.remarks or not names_a_group(first.text):
        return found
    name = first.remarks[0]
    if not _starts_a_person(name) or not mentions_need(first.text):
        return found
    people = [WrittenGuest(name, None, first.remarks[1:]), *found[1:]]
    for person in people:
        person.remarks.append(first.text)
    return people
