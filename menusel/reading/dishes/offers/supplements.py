"""What a dish adds to the price of a package: "(£5 supplement)", or "+$3 per person"."""

import re

from menusel.reading.dishes import words
from menusel.reading.dishes.offers import variants
from menusel.reading.dishes.words import A_HEAD, MONEY, any_of

_NAME = rf"{any_of('supplement', 'names')}\.?"
_FOR_WHOM = rf"(?:,? ?(?:(?P<portion>{any_of('supplement', 'a_portion')})|{A_HEAD})){{0,2}}"
_NAMED = re.compile(
    rf"(?:{_NAME}:? (?:of )?\+?(?P<after>{MONEY})|\+? ?(?P<before>{MONEY})(?: ?{A_HEAD})? {_NAME})"
    rf"{_FOR_WHOM}",
    re.I,
)
_BARE = re.compile(
    rf"(?:(?:\+ ?|\b(?:add|plus|additional) )(?P<after>{MONEY}|\d\d?(?:\.\d\d)?\b(?! [a-oq-z]))"
    rf"|(?P<before>{MONEY})(?: ?{A_HEAD})? extra){_FOR_WHOM}",
    re.I,
)
_EXTRA = re.compile(
    rf"(?:^|[(.;,\t]| [-–—] )\W{{0,3}}{any_of('supplement', 'extras')} [^\W\d]", re.I
)


def take_supplement(text: str, *, in_package: bool) -> tuple[str, str]:
    """The text without its supplement, and the supplement. "+$3" is one only in a package."""
    found = _NAMED.search(text)
    if not found and in_package and not _EXTRA.search(text):
        is_for_a_variant = any(offer.price for offer in variants.take_offers(text)[1])
        found = None if is_for_a_variant else _BARE.search(text)
    if not found:
        return text, ""
    rest = text[: found.start()].rstrip(" ,-–—") + " " + text[found.end() :].lstrip()
    rest = re.sub(r"[(\[] ?[)\]]", "", rest).replace(" )", ")").replace("( ,", "(").strip()
    amount = words.money(found["after"] or found["before"])
    return rest, f"{amount} a portion" if found["portion"] else amount


def in_cell(text: str) -> str:
    """A table's cell. What is not understood stays as it was typed, to be pointed out."""
    rest, supplement = take_supplement(f"+{text.lstrip('+ ')}", in_package=True)
    if not re.search(r"[1-9]", text):
        return ""
    return supplement if supplement and not rest else text
