"""Variants that one line offers for many dishes: "Gluten-free base on any small pizza, add $3"."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from menusel.diet.vocabulary.terms import listed
from menusel.language.text import key
from menusel.planning.model.event import Dish
from menusel.reading.dishes import courses, words
from menusel.reading.dishes.offers import variants
from menusel.reading.dishes.offers.marked import Listed
from menusel.reading.dishes.offers.variants import Offer
from menusel.reading.dishes.words import MONEY, WORDS, any_of, either, says

_SUBJECT = re.compile(
    rf"(?:{any_of('variants', 'every')}|\b(?:on|for|with)\b(?! request| an? | the ))"
    rf"(?: (?:{any_of('variants', 'every', 'sizes')}|of|our|the|\d\d?(?:[\"”″]|[ -]?inch))){{0,4}}"
    r" (?P<subject>[^\W\d]{3,}(?:(?: and | or | & |, )(?!add)[^\W\d]{3,}){0,3})",
    re.I,
)
_MANY = re.compile(
    r"\W{0,9}(?:(?:please )?note\W{1,3})?"
    rf"(?:(?:{any_of('variants', 'every', 'some')}|our|the following) [^.:(]{{0,60}}?)?"
    r"(?P<subject>(?:(?<= )[^\W\d]{3,30}|everything|anything|[^\W\d]{3,30}s))(?: are| is)? *$",
    re.I,
)
_OFFERING = re.compile(
    rf"(?i){any_of('variants', 'before')}:?(?: (?:as|with|on|in|an?|our|the)\b)*"
)
_PARTS = "|".join(WORDS["parts"])
_PART_FOR_SALE = re.compile(rf"(?i)^(\W*[\w-]+(?: free)? (?:pizza )?(?:{_PARTS})s?)(?=\W+{MONEY})")
_PART_ON_ANY = re.compile(rf"(?i)(\b(?:{_PARTS})s?)(?= (?:on|for|with) (?:any|all) )")
_PLURAL_PART = re.compile(rf"(?i)\b(?:{_PARTS})s\b")
_SOLD_ALONE = re.compile(r"(?i)\b(bread|roll|wrap|pasta|noodle|bagel|cheese|tortilla|gravy)s?\b")
_SIGN = re.compile(r"[*†‡^]+")


@dataclass(frozen=True)
class GeneralOffer:
    """Offers for the dishes that `subject` names or that carry `sign`, less the `exceptions`.

    It `is_vague` if it is for some dishes, and does not say which.
    """

    offers: tuple[Offer, ...]
    subject: str = ""
    sign: str = ""
    exceptions: str = ""
    is_vague: bool = False


def general_offer(text: str, *, apart: bool) -> GeneralOffer | None:
    """None if the line offers no variant, or may be about a single dish."""
    if not _SOLD_ALONE.search(text):
        text = _PART_FOR_SALE.sub(r"\1 available", text)
    text = _PART_ON_ANY.sub(r"\1 available", text)
    rest, offers = variants.take_offers(text)
    if not offers:
        return None
    opening = text[: max(0, text.lower().find(offers[0].need.lower()))]
    opening = _OFFERING.sub("", opening)
    # "Pancakes, GF on request £6" is a dish, where "Pizzas can be made vegan" is not.
    many = None if re.search(r"[,(–—-] ?$", opening) else _MANY.match(opening)
    if re.search(r"[^\W\d]", opening) and not many:
        return None
    rest, *exceptions = words.finder("variants", "exceptions").split(rest, maxsplit=1)
    named = _SUBJECT.search(rest)
    subject = named["subject"] if named else many["subject"] if many else ""
    sign = _SIGN.match(text) if text[1:2] != " " or apart else None
    has_options = bool(re.search(r"(?i)\b(option|alternative)s\b", text)) and "(" not in opening
    if not (subject or sign or apart or has_options or _PLURAL_PART.search(text)):
        return None
    prices = [words.money(price) for price in re.findall(MONEY, rest + "".join(exceptions))]
    size = variants.size_in(rest) if len(set(filter(None, [*prices, offers[0].price]))) < 2 else ""
    return GeneralOffer(
        tuple(replace(o, price=_dearest(o.price, *prices), size=o.size or size) for o in offers),
        subject,
        sign[0] if sign else "",
        "".join(exceptions),
        says(rest, "variants", "some") or (has_options and not subject),
    )


def _dearest(*prices: str) -> str:
    """Where a surcharge differs by size, the highest is taken."""
    return max(prices, key=words.hundredths)


def offered_for(
    general: GeneralOffer, number: int, menu: Sequence[Listed], title: str
) -> list[list[Offer]]:
    """What line `number` offers for each dish. `title` is the menu's, if that names a food."""
    texts = (" ".join(line.text.lstrip("* ") for line in each.lines) for each in menu)
    signed = [general.sign in _SIGN.findall(text) for text in texts]
    if any(signed):
        return [list(general.offers) if is_signed else [] for is_signed in signed]
    excepted = [_is_named(each.dish, general.exceptions) for each in menu]
    if general.is_vague or (general.exceptions and not any(excepted)):
        return [[] for _ in menu]
    section = _section_at(number, menu)
    heads_section = all(each.number > number for each in menu if each.heading == section)

    def applies(offer: Offer, each: Listed) -> bool:
        if general.subject and not says(general.subject, "variants", "everything"):
            kinds = re.split(r" and | or | & |, ", general.subject)
        elif offer.part:
            kinds = listed(WORDS["parts"][offer.part])
        elif general.subject:
            return section in (None, each.heading)
        else:
            return heads_section and each.heading == section
        return any(_is_a(each.dish, kind, title) for kind in kinds)

    return [
        [offer for offer in general.offers if not is_excepted and applies(offer, each)]
        for each, is_excepted in zip(menu, excepted, strict=True)
    ]


def _section_at(number: int, menu: Sequence[Listed]) -> int | None:
    """The heading of the section that the line is in. None above or below the whole menu."""
    below = next((listed for listed in menu if listed.number > number), None)
    above = [listed for listed in menu if listed.number < number]
    if below and below.heading and below.heading <= number:
        return below.heading
    return above[-1].heading if above and below else None


def _is_a(dish: Dish, kind: str, title: str) -> bool:
    """By its name or its section. A dish that is only put among the mains is not called one."""
    if key(kind) in key(f"{dish.name} {dish.section}").split():
        return True
    if course := courses.kind_of_heading(kind):
        return course == courses.kind_of_heading(dish.section)
    is_plain = words.says_only(dish.section, "dishes", "plain_sections") or dish.section == title
    if not says(kind, "titles", "pizza") or says(dish.name, "dishes", "not_pizza"):
        return False
    is_round = any(re.search(either(["inch", "slice"]), size.unit) for size in dish.sizes)
    in_pizzeria = says(title, "titles", "pizza")
    return says(dish.section, "titles", "pizza") or (is_plain and (is_round or in_pizzeria))


def _is_named(dish: Dish, text: str) -> bool:
    said = set(key(text).split()) - {"the", "and", "or", "our", "pizza", ",", "."}
    return bool(said & set(key(f"{dish.name} {dish.section}").split()))
