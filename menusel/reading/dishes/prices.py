"""Sizes and prices among a menu's words: "Half $45 / Full $80", or "24 pieces (serves 8)"."""

import re
from dataclasses import dataclass
from functools import lru_cache

_FIGURE = r"(?:\d{1,3}(?:[,.]\d{3})+(?!\d)|\d{1,6})(?:[.,]\d{1,2})?(?!\d)"
_COUNT = r"\d{1,4}(?: ?(?:[-–—]|to|or) ?\d{1,4}|\+)?"
_ABOUT = r"(?:(?:up to|about|approx\.?|approximately|around|roughly|~) ?)?"
_PEOPLE = r"(?:people|persons?|ppl|pax|guests|adults|servings|portions)"
VESSEL = r"(?:tray|pan|platter|bowl|box|sheet|pot|tub|board|portion|size|cake|pie|pizza)"
_GRADE = (
    r"(?:half|full|1/2|½|1/3|1/4|3/4|quarter|whole|(?:x-?|extra[ -])?large|small|medium|regular"
    r"|family"
    r"|party|individual|personal|sm|med|lg|lrg|reg|xl|cup|bowl(?<=[/|,\d] bowl)|pint|quart|gallon)"
)
_PIECE = r"(?:pieces?|pcs?|slices|skewers|scoops?|ct|count|pack|pk)"
_MEASURE = (
    r"(?:oz|lbs?|k?g|ml|cl|(?-i:l)|am|pm|k?cals?|%|inch|cm|hours?|days?|min(?:ute)?s)\b|[%\"”]"
)
_TOKENS = {
    "minimum": rf"\bmin(?:imum|\.)?(?: order)?(?: of|:)? ?\d{{1,4}}(?: (?:{_PEOPLE}|{_PIECE}"
    rf"|orders))?"
    rf"|\b\d{{1,4}}[ -](?:(?:{_PEOPLE}|guest|{_PIECE}) )?min(?:imum\b|\b\.?)",
    "exact": rf"\b\d{{1,3}} {_PIECE},? (?:at )?\d{{1,2}} (?:a head|each|per (?:person|head|guest))",
    "serves": rf"\b(?:serves?|feeds?|serving)\b:? ?{_ABOUT}{_COUNT}(?: ?{_PEOPLE})?"
    rf"|\b(?:for |x ?)?{_ABOUT}{_COUNT} ?{_PEOPLE}\b(?! (?:limit|max))"
    rf"|(?:\b(?:enough|to share) )?\bfor {_ABOUT}{_COUNT}(?=\)|$|,| [-–—] )",
    "head": r"(?:\bper |\ba |/ ?)(?:person|head|guest|child|pers|serving|portion)\b"
    r"|(?<![a-z])p[./]?p\b\.?",
    "unit": rf"(?:\bper |/ ?)?\b(?:(?:half|1/2|\d|one|two) (?:a )?)?(?:dozen|doz|dz)\b\.?"
    rf"|\b\d{{1,3}}[ -]?{_PIECE}\b\.?|\b\d{{1,2}}(?: ?(?:[\"”″]|'')|[ -]?inch(?:es)?\b|in\b)"
    rf"|\b(?:box|pack|tray|platter) of \d{{1,3}}\b(?! [a-z])"
    rf"|(?:\bper )?(?<!\w){_GRADE}(?:[ -]size)?(?:[ -]{VESSEL}s?)?(?: only)?(?!\w)"
    rf"|(?:\b(?:per|each|a) |/ ?)(?:{VESSEL}|piece|slice|lb|pound|kg|loaf|foot|ft)\b"
    rf"|(?<![^\W\d] )\b(?:tray|pan|platter|bowl)(?:s(?![\t:]|$))?\b(?! siz)"
    rf"|\b\d{{1,3}} for(?= [$£€])|(?<![\w'’])(?-i:[SML])(?=[:|]? ?[$£€\d])",
    "price": rf"(?:\bfrom )?(?:(?-i:[A-Z]{{0,2}})[$£€¥₹]|\b(?:Rs\.?|USD|GBP|EUR|CHF)) ?{_FIGURE}"
    rf"|(?<![\w.,]){_FIGURE} ?(?:[$£€](?! ?\d)|(?:USD|GBP|EUR|CHF|kr)\b)"
    rf"|(?<![\w.,:])\d{{1,4}}[.,]\d\d(?![\d.]\d|\d| ?(?:{_MEASURE}))"
    r"|(?<![\w.,:])\d{2,4}(?=:-|:?-$|:$)|(?<![A-Z])(?-i:R) ?\d{2,4}(?:[.,]\d\d)?(?!\w)"
    r"|\bmarket price\b|\b(?-i:MP|POA)\b",
    "heads": r"(?<=[a-z\"] \()\d{1,3}(?: ?[-–] ?\d{1,3})?(?=\))",
    "bare": rf"(?<![\w.,:#&'’-])\d{{1,3}}(?:\.\d|[.,]-)?(?![\w:%-]|[.,]\d| ?(?:{_MEASURE}))",
    "each": r"\bwas:? [$£€][\d.,]+,? now\b|(?:/ ?)?(?<![a-z])(?:each|ea)\b\.?|\bprices?\b:?"
    r"|(?<=\()[\d.]{1,6} ?(?:oz|lbs?|k?g)\.?(?=\))",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{form})" for kind, form in _TOKENS.items()), re.I)
_BETWEEN = re.compile(r"(?:[\s/|,;:()\[\]=@·•.–—-]|\b(?:or|for|at)\b)*", re.I)
MONTH = (
    r"(?:jan|febr)uary|march|april|may|june|july|august|(?:septem|octo|novem|decem)ber"
    r"|jan|feb|apr|aug|sept?|oct|nov|dec"
)
_COUNTS = re.compile(
    rf"(?i)\b(?:{MONTH}|choose|select|pick|any|week|(?<!the )day|option|package|menu|page|to|till"
    rf"|of)\.? $"
)
"""A number after one of these is no price."""
_PAIR = re.compile(r"(\d+) ?/ ?(\d+)")
_SPELLINGS = {"1/2": "half", "½": "half", "s": "small", "sm": "small", "m": "medium"} | {
    **{"med": "medium", "l": "large", "lg": "large", "lrg": "large", "reg": "regular"},
    **{"doz": "dozen", "dz": "dozen", "pc": "pieces", "pcs": "pieces", "piece": "pieces"},
    **{"ct": "pieces", "count": "pieces", "pack": "pieces", "pk": "pieces", "ft": "foot"},
}
_MOST_QUOTES = 24
"""On one line. That is far more than a dish may have, and keeps matching them quick."""
_Token = tuple[str, str]


@dataclass(frozen=True)
class Quote:
    """What a menu says of one size. With `a_head` the price is for one person, and with `each`
    for one item.
    """

    unit: str = ""
    serves: str = ""
    price: str = ""
    minimum: str = ""
    a_head: bool = False
    each: bool = False

    def with_gaps_from(self, other: "Quote") -> "Quote":
        return Quote(
            self.unit or other.unit,
            self.serves or other.serves,
            self.price or other.price,
            self.minimum or other.minimum,
            self.a_head or other.a_head,
            self.each or other.each,
        )


def take_quotes(
    text: str, *, bare_prices: bool = False, any_unit: bool = False
) -> tuple[str, list[Quote]]:
    """The text without its sizes, and the sizes. "Half" in "Half chicken" is not one.

    With `bare_prices`, a whole number at the end is a price. With `any_unit`, every unit counts.
    """
    rest, quotes = _taken(text, bare_prices, any_unit)
    return rest, list(quotes)


@lru_cache(20_000)
def _taken(text: str, bare_prices: bool, any_unit: bool) -> tuple[str, list[Quote]]:
    tokens: list[_Token] = []
    rest, end, text = "", 0, re.sub(r"(?<![\w.,£])(\d\d)p\b(?! ?[-–] ?\d)", r"£0.\1", text)
    for run in _runs(text):
        before, after = text[: run[0].start()], text[run[-1].end() :]
        ends = not re.search(r"\w", re.sub(r"\([^()]*\)|\b[A-Z]{1,3}\b", "", after))
        aside = before.rstrip().endswith("(") and after.lstrip().startswith(")")
        # A number is a price after a size's name, or where the menu's prices have no sign.
        sized = len(run) > 1 and run[0].lastgroup == "unit" and run[1].lastgroup == "bare"
        paired = _PAIR.fullmatch(text, run[0].start(), run[-1].end())
        is_pair = bool(paired and 4 < int(paired[1]) < int(paired[2]))
        in_columns = (
            len(run) > 1 and before.endswith("\t") and "\t" in text[run[0].end() : run[-1].end()]
        )
        prices = bare_prices or is_pair or in_columns or (sized and len(run) > 2)
        prices = prices and ends and not aside
        found = _kinds(run, prices=prices and not _COUNTS.search(before[-20:]))
        kinds = {kind for _, kind in found}
        counted = any(kind == "unit" and re.search(r"\d|doz", m[0], re.I) for m, kind in found)
        alone = aside or (ends and (counted or not before.strip() or before.endswith(("- ", ", "))))
        if kinds - {"unit", "each"} or ("unit" in kinds and (any_unit or alone)):
            tokens += [(kind, match[0]) for match, kind in found]
            rest += f"{text[end : found[0][0].start()]}\t"
            end = found[-1][0].end()
    return _mended(rest + text[end:]) if tokens else text, _quotes(tokens)


def has_price(text: str) -> bool:
    return any(quote.price for quote in take_quotes(text)[1])


def _runs(text: str) -> list[list[re.Match[str]]]:
    runs: list[list[re.Match[str]]] = []
    for match in _TOKEN.finditer(text):
        if not runs or not _BETWEEN.fullmatch(text, runs[-1][-1].end(), match.start()):
            runs.append([])
        runs[-1].append(match)
    return runs


def _kinds(run: list[re.Match[str]], *, prices: bool) -> list[tuple[re.Match[str], str]]:
    found, signed = [], any(match.lastgroup == "price" for match in run)
    has_sign = any(m.lastgroup == "price" and re.search(r"[^\d.,]", m[0]) for m in run)
    has_unit = any(match.lastgroup == "unit" for match in run)
    for k, match in enumerate(run):
        kind, before = match.lastgroup or "", match.string[: match.start()].rstrip()
        if kind == "heads":
            # "Half pan (8-10)" counts heads, but "Samosas (12)" counts pieces.
            after_size = k and re.match(rf"(?i){_GRADE}|.*{VESSEL}", run[k - 1][0])
            is_count = signed and match[0].isdigit() and not has_unit
            found += [(match, "serves")] if after_size else [(match, "unit")] * is_count
        elif kind != "bare":
            found.append((match, kind))
        elif k and run[k - 1].lastgroup == "price" and before.endswith("/"):
            found.append((match, "price"))
        elif k and before.endswith(" for"):
            found.append((match, "serves"))
        elif prices and not has_sign and not before.endswith("("):
            found.append((match, "price"))
        elif before.endswith("(") or (signed and not before.endswith("/") and k):
            found += [(match, "unit")] * signed * (not has_unit)
    return found


def _mended(text: str) -> str:
    """Without the brackets that were emptied, or left without their other halves."""
    text = re.sub(r"[(\[][\s,;/-]*[)\]]", "\t", text)
    text = re.sub(r"\t\s*\)", "\t", text) if text.count(")") > text.count("(") else text
    return re.sub(r"\(\s*\t", "\t", text) if text.count("(") > text.count(")") else text


def _quotes(tokens: list[_Token]) -> list[Quote]:
    minimum = next((re.sub(r"\D", "", text) for kind, text in tokens if kind == "minimum"), "")
    fields: list[_Token] = []
    for name, value in (field for token in tokens for field in _fields(*token)):
        graded = (
            fields
            and fields[-1][0] == name == "unit"
            and (
                not re.search(r"\d", fields[-1][1])
                or (fields[-1][1].endswith("inch") and "inch" not in value)
            )
        )
        if graded and value[0].isdigit():
            value = f"{fields.pop()[1]}, {value}"
        fields.append((name, value))
    values = {n: [v for name, v in fields if name == n] for n in ("unit", "serves", "price")}
    most = max(map(len, values.values()))
    groups: list[dict[str, str]] = []
    if (
        most > 1
        and all(len(v) in (0, most) for v in values.values())
        and ("head", "") not in fields
    ):
        groups = [{name: v[k] for name, v in values.items() if v} for k in range(most)]
    else:
        for name, value in fields:
            last = groups[-1] if groups else {name: ""}
            if name in last or (name == "unit" and "head" in last and len(values["price"]) > 1):
                groups.append({name: value})
            else:
                last[name] = value
    each = most == 1 and any(kind == "each" and "ea" in text.lower() for kind, text in tokens)
    return [
        Quote(
            g.get("unit", ""), g.get("serves", ""), g.get("price", ""), minimum, "head" in g, each
        )
        for g in groups[:_MOST_QUOTES] or [{}] * bool(minimum)
    ]


def _fields(kind: str, text: str) -> list[tuple[str, str]]:
    if kind == "exact":
        pieces, word, *_ = text.replace(",", "").split()
        return [("serves", f"{pieces} {word.lower()} at {re.findall(r'[0-9]+', text)[1]} a head")]
    if kind == "serves":
        return [(kind, re.sub(r" ?(?:[-–—]|to|or) ?", "-", re.findall(_COUNT, text)[0]))]
    if kind == "unit":
        return [(kind, f"{text} pieces" if text.isdigit() else _unit_name(text))]
    if kind == "price":
        return [(kind, re.sub(r"(?i)^from ", "", text))]
    return [(kind, "")] * (kind == "head")


def _unit_name(text: str) -> str:
    words = re.sub(r"^(?:per |each |a |/ ?)|\.$| only$", "", text.lower().strip())
    words = re.sub(r"(?<=\d)(?: ?(?:[\"”″]|'')|[ -]?inch(?:es)?|in)$", " inch", words)
    words = re.sub(rf"(?<=\d)(?=[a-z])|-|\b({VESSEL})s\b", r" \1", words)
    words = re.sub(r" for$", " pieces", words)
    if words == "piece":
        return words
    return " ".join(_SPELLINGS.get(word, word) for word in words.split())
