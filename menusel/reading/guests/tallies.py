"""Groups that are known only by a label and a number, such as "8 vegetarian"."""

import re
from collections.abc import Iterable

from msgspec.structs import replace

from menusel.diet.answers.text_checks import is_one_food, looks_dietary
from menusel.planning.model.event import Guest
from menusel.reading.guests.mentions import CHILD, has_needs, is_meat
from menusel.reading.guests.people import as_child
from menusel.reading.layout import plain

EVERYONE_ELSE = "Everyone else"
THE_REST = re.compile(r"(all )?(the )?(every(one|body) else|others?|rest|remainder|remaining)\b.*")
_PEOPLE = re.compile(
    r"\b(people|persons?|guests?|adults?|attendees?|delegates?|pax|heads?|staff|crew|students?"
    r"|speakers?|volunteers?|vendors?|band|teachers?|parents?|players?|visitors?|friends?|family"
    r"|colleagues?|men|women|boys?|girls?|teen\w*|of (us|them)|meals?|who|are|is|with|have|has)\b"
)


def is_need(label: str) -> bool:
    """A word in lower case that is not known is taken for a need, so that it is asked about."""
    if looks_dietary(label, in_notes=True):
        return has_needs(label)
    words = " ".join(CHILD.sub("", _PEOPLE.sub("", plain(label))).split())
    if not words or THE_REST.fullmatch(plain(label)) or not has_needs(words):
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
    if CHILD.search(plain(label)):
        guest = as_child(guest)
    if is_meat(label) or (_could_be_chosen(label) and any(map(is_meat, beside))):
        return guest if plain(label) == "meat" else replace(guest, choices=(label.capitalize(),))
    if not is_need(label):
        return guest
    bare = " ".join(CHILD.sub("", _PEOPLE.sub("", label.lower())).split())
    return with_needs(guest, label if bare == label.lower() or not bare else bare)


def _could_be_chosen(label: str) -> bool:
    return (
        plain(label) == "fish"
        or (is_one_food(label) and not looks_dietary(label))
        or plain(label) == "salmon"
    )
