"""Groups that are known only by a label and a number, such as "8 vegetarian"."""

import re
from collections.abc import Iterable

from msgspec.structs import replace

from menusel.diet.answers.text_checks import is_one_food, looks_dietary
from menusel.planning.model.event import Guest
from menusel.reading.guests.mentions import has_needs, is_meat
from menusel.reading.guests.people import as_child
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import plain

EVERYONE_ELSE = "Everyone else"
_NOUN = re.compile(rf"\b{WORDING['tallied'].pattern}\b ?", re.I)


def is_need(label: str) -> bool:
    """A word in lower case that is not known is taken for a need, so that it is asked about."""
    if looks_dietary(label, in_notes=True):
        return has_needs(label)
    words = WORDING["tallied"].removed_from(label)
    if not words or WORDING["the_rest"].starts(label) or not has_needs(words):
        return False
    return label.islower() or bool(re.match(r"(no|non|low|without) ", words))


def with_needs(guest: Guest, words: str) -> Guest:
    return replace(guest, diet="; ".join(dict.fromkeys(filter(None, (guest.diet, words)))))


def with_needs_of(guest: Guest, other: Guest) -> Guest:
    allergies = "; ".join(dict.fromkeys(filter(None, (guest.allergies, other.allergies))))
    return replace(with_needs(guest, other.diet), allergies=allergies)


def part_of(whole: Guest, part: str) -> Guest:
    """Another row from the same source, which a newer list must be able to tell from the first."""
    return replace(whole, reference=whole.reference and f"{whole.reference}+{part}", email="")


def group(whole: Guest, label: str, count: int, beside: Iterable[str]) -> Guest:
    """Next to a count of "beef", a count of "fish" is a choice too."""
    label = re.sub(r"(?i)^(of \w+ )?((are|is|has|have|needs?) )?(also )?(an? )?| too$", "", label)
    name = f"{whole.name} ({label})" if whole.name else label[:1].upper() + label[1:]
    guest = replace(part_of(whole, label), name=name, count=str(count))
    if WORDING["child"].found_in(label):
        guest = as_child(guest)
    bare = WORDING["tallied"].removed_from(label)
    if is_meat(bare) or (_could_be_chosen(bare) and any(map(is_meat, beside))):
        # A meat in brackets after a name would be read as one that is avoided.
        guest = replace(guest, name=f"{whole.name}, {label}" if whole.name else name)
        return guest if bare == "meat" else replace(guest, choices=(bare.capitalize(),))
    if not is_need(label):
        return guest
    return with_needs(guest, label if bare in (plain(label), "") else _NOUN.sub("", label).strip())


def _could_be_chosen(label: str) -> bool:
    return (
        plain(label) == "fish"
        or (is_one_food(label) and not looks_dietary(label))
        or plain(label) == "salmon"
    )
