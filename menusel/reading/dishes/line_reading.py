"""Taking each line of a written menu apart."""

import re
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from menusel.diet.dishes.labels import read_label
from menusel.reading.corrections import LineUse
from menusel.reading.dishes import courses
from menusel.reading.dishes.legends import Legend, entries_in_lists, is_dietary, read_legend
from menusel.reading.dishes.line_kinds import STATEMENT, kind_of
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.line_splitting import (
    dishes_on,
    headings_and_rests,
    unglued,
    with_glued_prices_apart,
)
from menusel.reading.dishes.offers.marked import correction_of, role_of
from menusel.reading.dishes.offers.variants import take_offers
from menusel.reading.dishes.own_sizes import own_sizes, take_own_sizes
from menusel.reading.dishes.prices import has_price, take_quotes
from menusel.reading.dishes.tags import Tagger, Tags
from menusel.reading.dishes.warnings import hinted_allergens
from menusel.reading.dishes.words import any_of
from menusel.reading.formats.document import MOST_LINES, Run, Style, TextLine
from menusel.reading.layout import FOOTNOTE, plain

_BULLET = re.compile(
    r"(?:> ?)*(?:[-–—•·●○◦▪■□►▸➢➤→✓✔\uf0a7\uf0b7]\s*|[*o+]\s+"
    r"|#?[A-Z]?\d{1,3}[.)](?:\s+(?=\D)|(?=[A-Z])))?"
)
_LEADERS = re.compile(r"(?: ?[.…_·]){3,} ?|…+|-{3,}")
_PLUS_TAX = re.compile(r"(?i)(?<=\d) ?(\+|plus|inc\.?|ex\.?) ?(vat|tax(es)?|txs?|[gh]st)\b")
_NOISE = re.compile(
    rf"(?i)(?<=\d)popular$|{any_of('lines', 'buttons')}|^{any_of('lines', 'badges')}!?$"
    r"|\b(customi[sz]e$|qty\b.*|quantity\b.*|\d[\d,–-]* ?k?cal(orie)?s?\b\.?)"
)
_EXTRA = re.compile(
    r"(?i)(?:^|(?<=[.;,(|\t])|(?<=[.;,|–—-] )|(?<= )(?=(?-i:Add|ADD) ))\W{0,2}"
    r"(?:add(?:[ -]ons?)?|sub(?:stitute)?|swap|upgrade|make it|extra(?! virgin|[ -]large"
    r"| mature))\b"
    r"[^.;)|\t]*(?:\.\d+[^.;)|\t]*)*(?:\t\+?\W?[\d.]+$)?\)?"
    r"|(?:^|(?<=[.;,(|\t]))[^.;,(|\t]*\+ ?[$£€]? ?\d[\d.]*\)?"
)
_SURCHARGES = re.compile(
    r"(?i)^([^\t$£€]{1,80}) (?:add |\+ ?)([$£€][\d.]+)(?:[\s/+]{1,9}[$£€][\d.]+)*$"
)
"""One for each size, of which none is a dish's price."""
_SUPPLEMENT = re.compile(r"(?i)\([^()]*\bsupp(lement)?\b[^()]*\)")
_WEEKDAY = re.compile(r"(?i)^(mon|tues|wednes|thurs|fri|satur|sun)day ?[:–—-] (?=\D)")
_BARE_PRICE = re.compile(r"(?i)(^|(?<!\bat)[\s.])\d{1,3}(\.\d?)?$")


class _Habits(NamedTuple):
    """How one menu writes its codes, its prices and its sizes."""

    tagger: Tagger
    bare_prices: bool
    sizes: frozenset[str]


def read_parts(lines: list[TextLine]) -> tuple[list[Parts], Legend]:
    lines = [
        replace(line, text=text, apart=line.apart or k > 0)
        for line in lines
        for k, text in enumerate(unglued(line.text))
    ]
    lines = with_glued_prices_apart(lines)
    entries = {x.number: text for x in lines if _is_legend(text := _unmarked(x.text)[0])}
    entries |= entries_in_lists({line.number: line.text for line in lines})
    keys = entries.keys() - {line.number for line in lines if correction_of(line)}
    legend = read_legend(entries[number] for number in keys)
    texts = [line.text for line in lines]
    habits = _Habits(_tagger(tuple(legend.items())), _has_bare_prices(texts), own_sizes(texts))
    parts = []
    for line, opened in zip(lines, headings_and_rests(texts), strict=True):
        if line.number in keys:
            parts.append(_beside_legend(line))
        elif (said := correction_of(line)) and role_of(line) in (None, Role.WORDS):
            parts.append(_as_told(_parts(line, habits), said.use))
        elif role := role_of(line):
            parts.append(_in_role(_parts(line, habits), role))
        else:
            parts += _dishes_on(line, *opened, habits)
    return parts, legend


@lru_cache(20)
def _tagger(legend: tuple[tuple[str, str], ...]) -> Tagger:
    return Tagger(dict(legend))


def _has_bare_prices(texts: list[str]) -> bool:
    """Whether whole numbers at the ends of lines are prices, and not counts or items' numbers."""
    signed = sum(map(has_price, texts))
    spaced = (_LEADERS.sub("\t", text) for text in texts if not re.search("[$£€]", text))
    ending = [text for text in spaced if _BARE_PRICE.search(text)]
    quoted = (take_quotes(text, bare_prices=True)[1] for text in ending)
    prices = [quotes[-1].price for quotes in quoted if quotes and quotes[-1].price]
    whole = [int(price) for price in prices if price.isdecimal()]
    counts_up = sum(b - a == 1 for a, b in pairwise(whole)) > max(3, 0.7 * len(whole))
    if counts_up or not set(prices) - {"1", "2"}:
        return False
    return 3 * len(prices) > signed and 6 * (len(prices) + signed) > len(texts) > 1


def _as_told(parts: Parts, use: LineUse) -> Parts:
    parts.told = use
    if use in ("dish", "heading") and not parts.words:
        _take_as_words(parts)
    if use != "not-dish" and parts.words:
        parts.kind = Role.WORDS
    return parts


def _take_as_words(parts: Parts) -> None:
    """For a line that seemed to be only labels, sizes or extras."""
    parts.words = _tidy(take_quotes(parts.line.text)[0]) or parts.line.text
    parts.quotes, parts.extras = take_quotes(parts.line.text)[1], []


def _in_role(parts: Parts, role: Role) -> Parts:
    """A line whose role is known. Terms price no dish, but their codes still count against it."""
    parts.kind = role
    if role in (Role.TERMS, Role.STATEMENT):
        parts.quotes = []
    if role is Role.TERMS and (parts.tags.has or parts.tags.may or parts.tags.labels):
        parts.kind, parts.tags, parts.words = Role.STATEMENT, parts.tags.doubted(), ""
        parts.offers = []
    return parts


def _dishes_on(line: TextLine, heading: str, rest: str, habits: _Habits) -> list[Parts]:
    over = [Parts(replace(line, text=heading), Role.HEADING, heading)] * bool(heading)
    texts, is_unclear = dishes_on(rest)
    several = [_parts(replace(line, text=text), habits) for text in texts]
    if len(several) > 1 and not all(p.kind is Role.WORDS and p.is_priced for p in several):
        several, is_unclear = [_parts(replace(line, text=rest), habits)], False
    if over and several[0].kind is not Role.WORDS:
        return [_parts(line, habits)]
    if over:
        several[0].line = replace(line, text=line.text.removesuffix(rest) + several[0].line.text)
    if is_unclear:
        shared = Tags()
        for part in several:
            shared.join(part.tags, sure=False)
        for part in several:
            part.tags = shared
    return [*over, *several]


def _beside_legend(line: TextLine) -> Parts:
    """A legend may share its line with "All prices are per person"."""
    rules = [s for s in re.split(r"\. |[|\t]", line.text) if STATEMENT.match(s) or "serve" in s]
    quotes = take_quotes(". ".join(rules), any_unit=True)[1]
    return Parts(line, Role.STATEMENT if quotes else Role.LEGEND, quotes=quotes)


def _is_legend(text: str) -> bool:
    """It begins with an entry, which "Fish pie (GF) - cod" and "BLT: bacon $9" are not."""
    legend = {code: said for code, said in read_legend([text]).items() if is_dietary(said)}
    if len(legend) != 1:
        return bool(legend) and not any(quote.price for quote in take_quotes(text)[1])
    ((code, meaning),) = legend.items()
    rest = re.sub(r"(?i)key|legend|denotes|indicates|suitable for", "", text.replace(meaning, ""))
    is_name = len(code) > 2 and "=" not in text and code[0] != meaning[0].lower()
    return not is_name and ("=" in text or len(re.findall(r"\w", rest)) <= len(code))


def _unmarked(text: str) -> tuple[str, bool, bool]:
    """Without the marks of Markdown, and whether they made it bold or a heading."""
    bold = bool(re.match(r"(?:[-*] )?(\*\*|__)\w.*\1", text))
    ruled = bool(re.match(r"#+ |[-=~*_—]{2,} .* [-=~*_—]{2,}$|[-–=~]+\w.*[^\s\d][-–=~]+$", text))
    text = re.sub(r"!?\[([^\[\]]*)\]\((?:https?:|/|#)[^()]*\)", r"\1", text)
    text = re.sub(r"(\*\*|__)(\S.*?)\1|^[*_](\w[^*_]*)[*_]$", r"\2\3", text)
    return text.strip("#-–=~*_— ") if ruled else text, bold, ruled


def _parts(line: TextLine, habits: _Habits) -> Parts:
    return _taken_apart(line, habits).copy()


# After a correction the whole menu is read again, and nearly every line is as it was.
@lru_cache(MOST_LINES)
def _taken_apart(line: TextLine, habits: _Habits) -> Parts:
    text, bold, ruled = _unmarked(line.text)
    if bold and not line.runs:
        line = replace(line, runs=(Run(text, Style(bold=True)),))
    if _is_footnote(text):
        return Parts(line, Role.REMARK, text)
    bullet = "".join(_BULLET.findall(text)[:1])
    text = _LEADERS.sub("\t", _NOISE.sub("\t", _PLUS_TAX.sub("", text[len(bullet) :])))
    text = _WEEKDAY.sub("", _SUPPLEMENT.sub("", text))
    text, offers = take_offers(_SURCHARGES.sub(r"\1 +\2", text))
    extras = [extra.strip(" \t(),") for extra in _EXTRA.findall(text)]
    text, own = take_own_sizes(unoffered := _EXTRA.sub("\t", text), habits.sizes)
    text, tags = habits.tagger.take(text, symbols=False)
    text, quotes = take_quotes(text, bare_prices=habits.bare_prices)
    text, more = habits.tagger.take(text.strip(" \t,-–—|"))
    quotes = own or quotes
    tags.join(more)
    # A salad that is also sold as a wrap may then have gluten.
    tags.may += [food for size in own for food in hinted_allergens(size.unit)]
    tags.asides += [offer.words for offer in offers]
    words = _tidy(text)
    if not words and courses.is_section(plain(line.text)) and quotes:
        words, quotes = line.text.strip("#*:=- "), []
    parts = Parts(line, Role.WORDS, words, quotes, tags, bool(bullet.strip("> ")), ruled, extras)
    parts.offers, parts.kind = offers, kind_of(parts)
    if parts.kind in (Role.SIZES, Role.STATEMENT) and not own:
        every = take_quotes(unoffered, bare_prices=habits.bare_prices, any_unit=True)[1]
        parts.quotes = every or quotes
    is_an_item = parts.is_priced or bool(re.search(r"\d", bullet))
    if is_an_item and not parts.words and _is_named_for_a_diet(unoffered):
        parts.words, parts.kind = _tidy(take_quotes(unoffered)[0]), Role.WORDS
    return parts


def _is_named_for_a_diet(text: str) -> bool:
    """Whether this is like a pizza that is called "Vegetarian", with its price."""
    words = _tidy(take_quotes(text)[0])
    return len(words) > 4 and text.startswith(words[:4]) and bool(read_label(words).diets)


def _is_footnote(text: str) -> bool:
    """A star may be a bullet, too, or mark a dish that has a price."""
    explains = re.match(
        r"(?i)[*†‡]\W*(may |contains?|cooked|fried in|made (in|with)|these|not "
        r"|.*(request|option|extra\b|available))",
        text,
    )
    is_priced = any(quote.price for quote in take_quotes(text)[1])
    return bool(explains or (FOOTNOTE.fullmatch(text) and text[1] != " " and not is_priced))


def _tidy(text: str) -> str:
    text = re.sub(r"\(\s*\)|\[\s*\]|\*", "", text)
    text = re.sub(r"[\s,/|–—-]*\t[\s,/|–—-]*", "\t", text)
    return (
        re.sub(r" +(?=[,.])|\t(?=\.)|(?<= ) +(?=[a-z])", "", text)
        .strip(" \t,;/|–—-·•=@+")
        .lstrip(".: ")
    )
