"""The ways in which a menu offers to make a dish: "can be made vegan", "GF base +£2"."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from msgspec.structs import replace as changed

from menusel.diet.dishes.labels import read_label
from menusel.diet.dishes.variants import read_adaptation
from menusel.planning.model.cells import CellError
from menusel.planning.model.event import Dish
from menusel.planning.model.variants import made_as, read_variant
from menusel.reading.dishes import words
from menusel.reading.dishes.words import A_HEAD, MONEY, WORDS, any_of, either, says

_FOOD = any_of("variants", "free_of")
_CODE = either(list(WORDS["codes"]))
_NEED = (
    rf"(?:{any_of('variants', 'diets')}|{_FOOD}[ -]free\b|non[ -]dairy\b|{_CODE}(?!['’-]))(?<!s)"
)
_PART = either(list(WORDS["parts"]))
_ITEM = rf"{_NEED}(?: (?:pizza |burger )?{_PART})?"
_LINK = r"(?:,? (?:and/or|and|or|&) (?:an? )?| ?/ ?|, ?)"
_AFTER = any_of("variants", "after")
_ADDED = any_of("money", "added")
_OFFER = re.compile(
    rf"(?P<before>{any_of('variants', 'before')}:? (?:(?:as|with|on|in|an?|our|the) ){{0,2}})?"
    rf"(?:(?P<items>{_ITEM}(?:{_LINK}{_ITEM}){{0,5}})|without (?P<without>{_FOOD}))"
    rf"(?P<after>(?: (?:is |are |also )?{_AFTER}){{0,3}})"
    rf"(?:[ ,:(–—-]{{0,3}}(?:(?:for|at) )?(?:an? )?(?P<added>\+ ?|{_ADDED} )?"
    rf"(?P<price>{MONEY}|(?<=\+)\d{{1,2}}(?:\.\d\d)?)(?P<more> {_ADDED})?"
    rf"(?: ?(?:{A_HEAD}|each\b))?)?",
    re.I,
)
_SIZE = re.compile(
    rf"(?P<grade>{any_of('variants', 'sizes')})|(?<!\d)(?P<inches>\d\d?)(?:[\"”″]|[ -]?inch)", re.I
)
_ONLY_IN = re.compile(
    rf"[ ,(]{{0,2}}(?:(?:on|in|for) )?(?:{_SIZE.pattern})(?: size)?(?: only)", re.I
)
_BRACKETED = re.compile(rf"\(({_NEED})\) (?:on request|upon request|by request|option)", re.I)
_NEED_AND_PART = re.compile(rf"({_NEED})(?: (?:pizza |burger )?({_PART}))?", re.I)
_NAME_GOES_ON = re.compile(r"(?i) (?!(?:on|for|if|too|at|and|except|by|with)\b)[^\W\d]")
_OF_SOMETHING_ELSE = re.compile(
    r"(?i):| (?:of|for) (?!an?\b|any\b|all\b|no\b|those\b)[^\W\d]+\b(?<!s)"
)
_MOST_ON_A_LINE = 12
_GAP = "\x00"
_CLAUSE_END = re.compile(r"[.;()\t|]| [-–—] ")


@dataclass(frozen=True)
class Offer:
    """One `need` that can be met, perhaps by changing one `part`. `need` may be a code.

    `price` is a surcharge if it is `added`. Otherwise it may be the whole price.
    """

    need: str
    part: str = ""
    price: str = ""
    added: bool = False
    size: str = ""

    @property
    def words(self) -> str:
        """The offer as a dish's description keeps it, where it clears nothing."""
        return " ".join(filter(None, (self.need, self.part, "on request")))


def take_offers(text: str) -> tuple[str, list[Offer]]:
    """The text without the variants that it offers, and those variants."""
    rest, offers = _taken(text)
    return rest, list(offers)


@lru_cache(10_000)
def _taken(text: str) -> tuple[str, list[Offer]]:
    rest, end, offers = "", 0, list[Offer]()
    for match in islice(_OFFER.finditer(text), _MOST_ON_A_LINE):
        if not _is_an_offer(match):
            continue
        start, needs = _needs(match)
        is_priced = _has_own_price(match, start)
        rest += text[end:start].rstrip(" ,;/·-–—") + _GAP
        end = match.end() if is_priced else match.end("after")
        only_in = _ONLY_IN.match(text, end)
        end = only_in.end() if only_in else end
        price = words.money(match["price"]) if is_priced else ""
        is_added, size = (
            bool(match["added"] or match["more"]),
            size_in(only_in[0] if only_in else ""),
        )
        offers += [Offer(need, part, price, is_added, size) for need, part in needs]
        if "(" in text[start:end] and text[end : end + 1] == ")":
            end += 1
    if not offers:
        return text, []
    rest = re.sub(rf"([(\[]){_GAP}+[,; ]{{0,2}}", r"\1", rest + text[end:])
    rest = re.sub(rf"{_GAP}(?=[,;)\]])", "", rest)
    return re.sub(rf"\(\)|\[\]|{_GAP}\.?", "\t", rest).strip(), offers


def _is_an_offer(match: re.Match[str]) -> bool:
    """Not so a label, a denial, the heading "Vegan options", or "add vegan sausage"."""
    text = match.string
    lead, follows = text[max(0, match.start() - 60) : match.start()], text[match.end() :][:40]
    clause = f"{_CLAUSE_END.split(lead)[-1]} {_CLAUSE_END.split(follows)[0]}"
    if says(clause, "variants", "denials") or _OF_SOMETHING_ELSE.match(follows):
        return False
    if not (match["after"] or match["price"]) and _NAME_GOES_ON.match(follows):
        return False
    if match["before"] or match["added"] or match["more"]:
        return True
    opens_line = not re.search(r"[\w(]", lead)
    return bool(match["after"]) and not (
        opens_line and words.says_only(match["after"], "variants", "nouns")
    )


def _needs(match: re.Match[str]) -> tuple[int, list[tuple[str, str]]]:
    """Where the offer begins, and each need in it with the part that is changed."""
    if match["without"]:
        return match.start(), [(match["without"].lower().removesuffix("s") + "-free", "")]
    items, start = list(_NEED_AND_PART.finditer(match["items"])), match.start()
    if not match["before"] and not re.search(r"(?i) (and|or|&) ", match["items"]):
        # In "V, GF option", the dish is vegetarian as it comes.
        items = [item for item in items if item.start() > match["items"].rfind(",")]
        start += items[0].start()
    parts = [(item[2] or "").lower().removesuffix("s") for item in items]
    # "Vegan or dairy-free cheese" says both of the cheese.
    return start, [(item[1], part or parts[-1]) for item, part in zip(items, parts, strict=True)]


def _has_own_price(match: re.Match[str], start: int) -> bool:
    """In "Risotto, can be made vegan £24", the price is the dish's."""
    if not match["price"]:
        return False
    before, after = match.string[max(0, start - 200) : start], match.string[match.end() :][:200]
    is_an_aside = after.startswith(")") or not re.search(r"\w", before)
    is_second = re.search(MONEY, before) or re.search(MONEY, after)
    return bool(match["added"] or match["more"] or is_an_aside or is_second)


def size_in(text: str) -> str:
    """The first size that is named, as a unit has it."""
    if not (size := _SIZE.search(text)):
        return ""
    return size["grade"].lower() if size["grade"] else f"{size['inches']} inch"


def offers_in(texts: Iterable[str]) -> list[Offer]:
    """The offers in texts that are said of one dish, and so are no headings."""
    return [offer for text in texts for offer in take_offers(f"({text})")[1]]


def option_codes(text: str, legend: Mapping[str, str]) -> list[str]:
    """The offers that a line makes in code, as "GFO" and "(GF) on request" do, in words."""
    found = [f"{code} on request" for code in _BRACKETED.findall(text)]
    for code in re.findall(r"(?<![\w'’])[A-Za-z]{1,4}\*?(?![\w'’])|[^\w\s,.()/&-]+", text):
        if code.lower() in legend:
            found.append(legend[code.lower()])
        elif code[-1] in "OARoar" and code[:-1].lower() in WORDS["codes"]:
            found.append(f"{code[:-1]} on request")
    return found


def with_variants(dish: Dish, offers: Iterable[Offer], legend: Mapping[str, str]) -> Dish:
    """The dish with each offer that can be made of it, and that it does not meet as it comes."""
    texts = {text.partition(" +")[0].partition(" on ")[0]: text for text in dish.variants}
    for name, text in _variants(dish, offers, legend):
        if len(text) > len(texts.get(name, "")):
            texts[name] = text
    return changed(dish, variants=tuple(texts.values()))


def _variants(
    dish: Dish, offers: Iterable[Offer], legend: Mapping[str, str]
) -> Iterator[tuple[str, str]]:
    for offer in offers:
        need = need_of(offer, legend)
        name = f"{need} {offer.part}".strip()
        surcharge = _surcharge(dish, offer)
        text = name + (f" +{surcharge}" if surcharge else "")
        text += f" on {offer.size}" if offer.size else ""
        if can_be_made(dish, text) and not _meets(dish, need, legend):
            yield name, text


def can_be_made(dish: Dish, variant: str) -> bool:
    try:
        made_as(dish, read_variant(variant))
    except CellError:
        return False
    return True


def need_of(offer: Offer, legend: Mapping[str, str]) -> str:
    """The need in words, with any code read by the legend."""
    said = offer.need.lower()
    meaning = legend.get(said, "")
    need = meaning if read_adaptation(meaning) else WORDS["codes"].get(said, said)
    need = re.sub(r"[ -]free$", "-free", need.lower())
    return re.sub(r"non[ -]dairy", "dairy-free", need).replace("veggie", "vegetarian")


def _meets(dish: Dish, need: str, legend: Mapping[str, str]) -> bool:
    wanted = read_label(need)
    labels = [read_label(need_of(Offer(label), legend)) for label in dish.labels]
    diets = {diet for label in labels for diet in label.diets}
    if "vegan" in diets:
        diets.add("vegetarian")
    free = {food for label in labels for food in label.free}
    return set(wanted.diets) <= diets and set(wanted.free) <= free


def _surcharge(dish: Dish, offer: Offer) -> str:
    """A price that is not said to be added is the variant's own if it is near the dish's."""
    amount, usual = words.hundredths(offer.price), words.hundredths(dish.price)
    if offer.added or 2 * amount < usual or not usual:
        return offer.price
    if amount <= usual:
        return ""
    return re.sub(r"\d[\d.,]*", f"{(amount - usual) / 100:.2f}", offer.price)
