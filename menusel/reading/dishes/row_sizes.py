"""The sizes in one row of a caterer's sheet, from its cells and from its columns' headers."""

import re
from collections.abc import Sequence
from dataclasses import replace as changed

from msgspec.structs import replace

from menusel.planning.model import cells as numbers
from menusel.planning.model.event import Size
from menusel.reading.dishes.columns import size_in
from menusel.reading.dishes.prices import Quote, take_quotes
from menusel.reading.dishes.sizes import completed, sizes_of
from menusel.reading.formats.grid import Cells
from menusel.reading.layout import Column, Layout, plain
from menusel.reading.preview import cell_of

_NO_LIMIT = re.compile(r"|none|no limit|unlimited|n a")
_LONGEST = 300


def name_and_sizes(cells: Cells, layout: Layout, remarks: Sequence[str]) -> tuple[str, list[Size]]:
    """A cell that is not wholly understood stays as it was typed, to be pointed out."""

    def text(role: str) -> str:
        return cell_of(cells, layout.having(role))

    def limit(role: str) -> str:
        return "" if _NO_LIMIT.fullmatch(plain(text(role))) else text(role)

    name, in_name = _sized_name(" ".join(text("name").split()), layout, bool(text("serves")))
    quotes = _priced(cells, layout.having("price"))
    served = _served(cells, layout.having("serves"))
    if len(quotes) == len(heads := text("serves").split("/")) > len(served):
        served = [Quote(serves=count.strip()) for count in heads]
    for said in (served, _unit(text("unit")), in_name):
        quotes = _merged(quotes, said)
    if not all(quote.serves for quote in quotes or [Quote()]):
        usual = (take_quotes(remark[:_LONGEST], any_unit=True)[1] for remark in remarks[:20])
        quotes = completed(quotes, [q for said in usual for q in said if _is_a_rule(q)])
    limits = {
        role.replace(" ", "_"): limit(role) for role in ("at least", "at most", "minimum order")
    }
    first, *others = sizes_of(quotes, name)
    # Limits that were meant for one size cannot be shared out, so only a ceiling is repeated.
    others = [replace(size, at_most=limits["at_most"]) for size in others]
    return name, [replace(first, **{k: v for k, v in limits.items() if v}), *others]


def _is_a_rule(quote: Quote) -> bool:
    """Such as "Half tray serves 8", but not "Quote for 80 guests"."""
    return not quote.price and bool((quote.unit and quote.serves) or quote.a_head)


def _sized_name(name: str, layout: Layout, is_sized: bool) -> tuple[str, list[Quote]]:
    """Beside a filled Serves, "Pie (half tray)" is taken apart only if there is another pie."""
    rest, quotes = take_quotes(name) if len(name) < _LONGEST else (name, [])
    rest = " ".join(rest.split()).strip(" ,-–—")
    if not quotes or not plain(rest):
        return name, []
    names = (value for column in layout.having("name") for value in column.values)
    if is_sized and sum(v.startswith(rest) and bool(take_quotes(v)[1]) for v in names) < 2:
        return name, []
    return rest, quotes


def _understood(text: str, *, bare_prices: bool = False) -> list[Quote]:
    rest, quotes = take_quotes(text[:_LONGEST], bare_prices=bare_prices, any_unit=True)
    return [] if re.search(r"\w", rest) else quotes


def _priced(cells: Cells, columns: list[Column]) -> list[Quote]:
    filled = [column for column in columns if cells[column.index]]
    sized = [c for c in filled if size_in(c.header).serves or size_in(c.header).unit]
    whole = [column for column in filled if not size_in(column.header).a_head]
    found = []
    for column in sized or whole[:1] or filled[:1]:
        text, header = cells[column.index], size_in(column.header)
        if sized and not re.search(r"\d|(?i:market|\bmp\b|poa)", text):
            continue
        quotes = _understood(text, bare_prices=True)
        if not any(q.price for q in quotes) or quotes == [Quote(price=quotes[0].price)]:
            quotes = [Quote(price=text)]
        found += _merged(quotes, [changed(header, price="")])
    return found


def _served(cells: Cells, columns: list[Column]) -> list[Quote]:
    filled = [column for column in columns if cells[column.index]]
    sized = [column for column in filled if size_in(column.header).unit]
    if len(sized) > 1:
        return [Quote(size_in(column.header).unit, cells[column.index]) for column in sized]
    if not (text := cell_of(cells, filled)):
        return []
    try:
        numbers.serving_size(text)
    except numbers.CellError:
        quotes = _understood(text)
        if quotes and not any(quote.price for quote in quotes):
            return [changed(q, serves=q.serves or "1" * q.a_head, a_head=False) for q in quotes]
    return [Quote(serves=text)]


def _unit(text: str) -> list[Quote]:
    if plain(text) in ("person", "head", "guest"):
        return [Quote(a_head=True)]
    quotes = _understood(text)
    if any(quote.serves or quote.a_head or "dozen" in quote.unit for quote in quotes):
        return quotes
    return [Quote(unit=text)] * bool(text)


def _merged(quotes: list[Quote], more: list[Quote]) -> list[Quote]:
    if not quotes or not more:
        return quotes or more
    if len(quotes) == len(more):
        return [quote.with_gaps_from(other) for quote, other in zip(quotes, more, strict=True)]
    return completed(quotes, more)
