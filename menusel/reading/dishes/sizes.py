"""A dish's sizes, from what is quoted for it, for its section and for the whole menu."""

import re
from collections.abc import Sequence
from dataclasses import replace
from statistics import median

from menusel.planning.model import cells
from menusel.planning.model.event import Size
from menusel.reading.dishes.prices import VESSEL, Quote
from menusel.reading.dishes.words import says

_DEAR_FOR_ONE, _LEAST_A_HEAD, _DEAR_A_HEAD, _DEAR_FOR_A_TRAY = 1000, 50, 2000, 50_000
"""In hundredths."""
_FAR_CHEAPER = 3.5
_UNNAMED = {2: ("small", "large"), 3: ("small", "medium", "large")}


def completed(quotes: Sequence[Quote], *defaults: Sequence[Quote]) -> list[Quote]:
    """A dish's sizes, with the gaps filled from what is said of its section and of the menu."""
    found = list(quotes)
    for usual in filter(None, defaults):
        if not any(quote.price for quote in found) and any(quote.price for quote in usual):
            own = found[0] if len(found) == 1 == len(usual) else None
            found = [_filled(own, usual[0])] if own else found or list(usual)
        elif (
            len(found) == 1
            and found[0].each
            and (any(quote.unit for quote in usual) or _is_too_cheap(found[0], usual[0]))
            and not _is_dear(found[0])
        ):
            continue
        elif len(found or [Quote()]) == len(usual) and not any(quote.unit for quote in found):
            found = list(map(_filled, found or [Quote()], usual))
        else:
            found = [_filled(quote, _like(quote, usual)) for quote in found]
    return found


def median_cost(quotes: Sequence[Quote]) -> float:
    """In hundredths, or 0 if too few have a price."""
    costs = [cost for cost in map(_cost, quotes) if cost]
    return median(costs) if len(costs) > 2 else 0


def is_far_cheaper(quotes: Sequence[Quote], usual_cost: float) -> bool:
    """Whether a dish costs so much less than its section's others that it cannot be their size."""
    if len(quotes) != 1 or quotes[0].unit:
        return False
    return 0 < _FAR_CHEAPER * _cost(quotes[0]) < usual_cost


def is_a_meals_price(quote: Quote) -> bool:
    """Whether it is too dear to be the price of any one dish."""
    return _cost(quote) >= (_DEAR_A_HEAD if quote.a_head else _DEAR_FOR_A_TRAY)


def _is_too_cheap(quote: Quote, usual: Quote) -> bool:
    """Whether a price could not be for the usual size: a roti at £1.50 does not feed ten."""
    heads = re.match(r"\d{1,4}", usual.serves)
    return bool(heads and _cost(quote) < _LEAST_A_HEAD * int(heads[0]))


def _is_dear(quote: Quote) -> bool:
    return _cost(quote) >= _DEAR_FOR_ONE


def _like(quote: Quote, usual: Sequence[Quote]) -> Quote:
    words = set(re.findall(r"\w+", quote.unit))
    alike = [
        other
        for other in usual
        if words
        and (theirs := set(re.findall(r"\w+", other.unit)))
        and (words <= theirs or words >= theirs)
    ]
    if len(usual) == 1 and not usual[0].unit and re.fullmatch(VESSEL, quote.unit):
        return usual[0]
    return replace(alike[0], price="") if len(alike) == 1 else Quote()


def _filled(quote: Quote, usual: Quote) -> Quote:
    if quote.a_head or (quote.serves and not quote.unit and quote.price and not usual.a_head):
        return replace(quote, price=quote.price or usual.price)
    return Quote(
        max(quote.unit, usual.unit, key=len),
        quote.serves or usual.serves,
        quote.price or usual.price,
        quote.minimum or usual.minimum * bool(usual.price),
        usual.a_head and not (quote.serves and quote.price) and not quote.each,
        quote.each or (usual.each and not quote.price),
    )


def sizes_of(quotes: Sequence[Quote], name: str) -> list[Size]:
    """Sizes that the menu does not name are called small and large, so as to be asked about."""
    if any(quote.price and quote.serves and not quote.a_head for quote in quotes):
        # Beside the price of a tray, one for a head only says what that comes to.
        quotes = [quote for quote in quotes if not quote.a_head or quote.minimum or quote.serves]
    sizes = list(dict.fromkeys(_size(_by_the_item(quote, name)) for quote in quotes))
    unnamed = sorted((s for s in sizes if not s.unit and not s.serves), key=_cost)
    if len(sizes) < 2 or not unnamed:
        return sizes or [Size()]
    names = _UNNAMED.get(len(unnamed), ())
    if not names or {size.unit for size in sizes} & set(names):
        names = tuple(f"size {k}" for k in range(1, len(unnamed) + 1))
    named = {s: Size(n, "", s.price) for n, s in zip(names, unnamed, strict=True)}
    return [named.get(size, size) for size in sizes]


def _by_the_item(quote: Quote, name: str) -> Quote:
    """A naan at "£2.20 each" feeds one. How many a platter at "£40 each" feeds is not known."""
    is_shared = says(name, "dishes", "shared") and _is_dear(quote)
    if not (quote.each and quote.price) or quote.unit or quote.a_head or is_shared:
        return quote
    return replace(quote, unit="each", serves="1") if quote.serves in ("", "1") else quote


def _cost(size: Size | Quote) -> int:
    try:
        return cells.price(size.price)[0] or 0
    except cells.CellError:
        return 0


def _size(quote: Quote) -> Size:
    serves, price = quote.serves, quote.price
    if quote.a_head and serves not in ("", "1"):
        # The whole unit's price is known only where its number of heads is.
        whole = serves.isdecimal() and len(serves) < 6 and _cost(quote) * int(serves)
        price = re.sub(r"\d[\d.,]*", f"{whole / 100:.2f}", price, count=1) if whole else ""
    elif quote.a_head and re.search(r"tray|pan|platter", quote.unit) and not serves:
        price = ""
    elif quote.a_head:
        serves = "1"
    elif not serves and (dozens := re.fullmatch(r"(\w*) ?(?:a )?dozen", quote.unit)):
        count = {"half": 0.5, "two": 2}.get(
            dozens[1], int(dozens[1]) if dozens[1].isdecimal() else 1
        )
        serves = str(int(12 * count))
    return Size(quote.unit, serves, price, minimum_order=quote.minimum * (serves in ("", "1")))
