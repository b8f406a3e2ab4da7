"""Taking labels, codes and symbols out of a line of a menu."""

import re
import unicodedata
from dataclasses import dataclass, field

from menusel.diet.dishes.labels import foods_in_name, is_hedged, read_label
from menusel.reading.dishes.legends import ALMOST_FREE, ON_REQUEST, SYMBOL, Legend
from menusel.reading.dishes.prices import take_quotes
from menusel.reading.dishes.terms import split_terms
from menusel.reading.dishes.warnings import allergens_in

_USUAL_CODES = frozenset({"v", "vg", "ve", "vgn", "vn", "vv", "gf", "df", "nf", "n", "h", "ng"})
_OPTION_CODE = re.compile(r"(?i)(gf|df|nf|vg|ve|v)[oar]")
_NOT_CODES = frozenset({"BBQ", "BLT", "NEW", "HOT", "UK", "US", "USA", "NY", "NYC", "OR", "DOP"})
_LABEL_WORDS = (
    r"vegan|vegetarian|halal|kosher|plant[ -]based|(?:gluten|dairy|nuts?|egg|soy)[ -]free"
)
_BRACKETS = r"[(\[]([^()\[\]]*)[)\]]"
_BEFORE_CODES = re.compile(r"\b(?i:(may )?contains?|allergens?):? (?=([A-Z]{1,3}|\d\d?)(,|$))")
_ALLERGEN_NUMBER = re.compile(r"(?:[1-9]|1[0-4])[a-h]?")
_CLAUSE_END = re.compile(r"[.;)\]]")
_LOOKS_BACK = re.compile(
    r"(?i)[\s,(*–—-]*((up)?on request|by request|if\b|when|without|options?\b|available|version"
    r"|for an extra|\+ ?\W?\d|with(out)? (no|a change))"
)
_LOOKS_ON = re.compile(
    rf"{ON_REQUEST.pattern}|\b(not|non|make it|add|sub|swap|substitute)\b|\bfor\s*$"
)
_QUALIFIES = re.compile(
    r"(?i)\b(with(out)?|no|if|when|except|minus|remove\w*|omit\w*|only|apart)\b"
)
_ONE_OF_SEVERAL = re.compile(r"(?i)\bor\b|\bchoice\b|\bchoose\b")


@dataclass
class Tags:
    """`asides` are conditions such as "vegan on request", which belong in the description."""

    labels: list[str] = field(default_factory=list)
    has: list[str] = field(default_factory=list)
    may: list[str] = field(default_factory=list)
    asides: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.labels or self.has or self.may or self.asides)

    def doubted(self) -> "Tags":
        tags = Tags()
        tags.join(self, sure=False)
        return tags

    def join(self, other: "Tags", *, sure: bool = True) -> None:
        """A label that may be meant for something else gets a "?", and so is asked about."""
        self.labels += other.labels if sure else _doubted(other.labels)
        self.has += other.has
        self.may += other.may
        self.asides += other.asides


class Tagger:
    def __init__(self, legend: Legend) -> None:
        self._legend = legend
        lettered = {code for code in legend if code.isalpha()}
        codes = "|".join(sorted(lettered | _USUAL_CODES, key=len, reverse=True))
        code = rf"(?:{codes}|{_OPTION_CODE.pattern[4:].replace('(', '(?:')})\*?(?![\w'’-])"
        term = rf"(?:{code}|(?:{_LABEL_WORDS})\b\*?)"
        more = rf"(?:(?:[ ,/|&+·•]{{1,3}}| and ){term}){{0,8}}"
        # Codes with no brackets count where words end or begin, and labels where they stand alone.
        closing = rf"(?= ?(?:$|\t|[(\[|:]|[-–—] |\.$|{SYMBOL}))"
        self._group = re.compile(
            rf"{_BRACKETS}|(?<![\w'’&-])({code}{more})(?:{closing}"
            rf"|(?<=(?-i:[A-Z]))(?= (?-i:[A-Z])))"
            rf"|(?:^|(?<=[\t|.·•])|(?<=[|.–—·•-] )) ?({term}{more})(?= ?(?:$|[\t|]|\.$))"
            rf"|({SYMBOL})",
            re.I,
        )

    def take(self, text: str, *, symbols: bool = True) -> tuple[str, Tags]:
        """A label that is on condition stays in the text, where it clears nothing."""
        tags, rest, end, labelled = Tags(), "", 0, list[tuple[Tags, str]]()
        for match in self._group.finditer(text):
            if match[4] and not symbols:
                continue
            found, left = self._read(match)
            if found.labels and _is_on_condition(match):
                found.asides += [f"{label} on request" for label in found.labels]
                found.labels.clear()
            if re.match(r" ?[*†‡]", text[match.end() :]):
                found.labels = _doubted(found.labels)
            rest, end = f"{rest}{text[end : match.start()]}", match.end()
            labelled.append((found, rest))
            rest += left
        rest += text[end:]
        places = {len(re.findall(r"\w+", before)) for found, before in labelled if found.labels}
        for found, before in labelled:
            sure = (
                len(places) < 2
                and bool(found.labels)
                and _speaks_for_all(before, rest[len(before) :])
            )
            tags.join(found, sure=sure or not before.strip())
        return rest, tags

    def _read(self, match: re.Match[str]) -> tuple[Tags, str]:
        """The tags in a group, and what is left of it."""
        tags, bracketed = Tags(), match[1] is not None
        if symbol := match[4]:
            return self._symbol(symbol)
        if match[2] and self._is_part_of_name(match):
            return tags, match[0]
        inside = _BEFORE_CODES.sub("", match[1] or match[2] or match[3] or "")
        terms = split_terms(
            re.sub(r"(?<=\w)( ?[&+·•] ?|(?<=free) and | and (?=[a-z]+.free))(?=\w)", ",", inside)
        )
        terms = [piece for term in terms for piece in self._pieces(term)]
        sizes = [term for term in terms if take_quotes(f"({term})")[1] and not term.isdigit()]
        left = f" ({', '.join(sizes)}) " if sizes else " " if bracketed else "\t"
        if re.match(r"(?i)\s*(contains?|allergens?:)", inside) and allergens_in(inside):
            self._sort(inside, tags)
            for code in (term for term in terms if len(term) < 4 and not term.islower()):
                self._sort_term(code, tags)
            return tags, left
        if bracketed and len(terms) > 1 and all(map(_ALLERGEN_NUMBER.fullmatch, terms)):
            # With no legend, these are asked about.
            tags.may += [term for term in terms if not self._sort_term(term, tags)]
            return tags, " "
        if len(unread := [t for t in terms if not self._sort_term(t, tags)]) == len(terms):
            return tags, match[0]
        if any(map(_QUALIFIES.search, unread)):
            # As in "(GF, without the bun)".
            tags.labels = _doubted(tags.labels)
        tags.asides += [term for term in unread if term not in sizes]
        return tags, left

    @staticmethod
    def _is_part_of_name(match: re.Match[str]) -> bool:
        """As in "GF base", "Mac N Cheese" and "Side of veg"."""
        before, after = match.string[: match.start()], match.string[match.end() :]
        inside = re.match(r" [^\W\d]", after)
        one = len(re.findall(r"\w+", match[0])) == 1
        word = len(match[0]) > 2 and not match[0].isupper() and match[0].lower() not in _USUAL_CODES
        return bool(
            (
                one
                and (
                    inside
                    and (match[0].upper() in ("GF", "DF") or (before.strip() and len(match[0]) < 2))
                )
            )
            or (one and word and not _OPTION_CODE.fullmatch(match[0]))
        )

    def _pieces(self, term: str) -> list[str]:
        words = term.split()
        if len(labels := re.findall(_LABEL_WORDS, term, re.I)) > 1 and " ".join(labels) == term:
            return labels
        return words if all(map(self._is_code, words)) else [term]

    def _is_code(self, word: str) -> bool:
        bare = word.rstrip("*").casefold()
        return bare in self._legend or bare in _USUAL_CODES or bool(_OPTION_CODE.fullmatch(bare))

    def _symbol(self, symbol: str) -> tuple[Tags, str]:
        tags = Tags()
        if meaning := self._legend.get(symbol.casefold()):
            self._sort(meaning, tags)
        elif not symbol.isascii() and symbol[0] not in "†‡§":
            drawn = unicodedata.name(symbol[0], "").lower()
            tags.may += allergens_in(drawn)
            tags.labels += re.findall(r"letter (\w)$", drawn)
        # A footnote finds its dishes by the line as it was written.
        return tags, " "

    def _sort_term(self, term: str, tags: Tags) -> bool:
        bare, star = term.rstrip("*. "), "?" * term.endswith("*")
        if meaning := self._legend.get(term.casefold()):
            self._sort(meaning, tags)
        elif meaning := self._legend.get(bare.casefold()):
            self._sort(meaning, tags, star)
        elif option := _OPTION_CODE.fullmatch(bare):
            tags.asides.append(f"{option[1].upper()} on request")
        elif bare.lower().startswith("without"):
            return False
        elif read_label(bare).is_label or bare.casefold() in _USUAL_CODES:
            tags.labels.append(bare + star)
        elif re.fullmatch("[A-Z]{1,3}", bare) and bare not in _NOT_CODES:
            tags.labels.append(bare)
        elif re.match(r"(?i)(may )?contains?|traces", term) and allergens_in(term):
            self._sort(term, tags)
        else:
            return False
        return True

    @staticmethod
    def _sort(meaning: str, tags: Tags, star: str = "") -> None:
        if read_label(meaning).is_label:
            tags.labels.append(meaning + star)
        elif ALMOST_FREE.search(meaning):
            tags.labels.append(ALMOST_FREE.sub("free?", meaning))
        elif ON_REQUEST.search(meaning):
            tags.asides.append(meaning)
        elif is_hedged(meaning) or not foods_in_name(meaning).has:
            tags.may += allergens_in(meaning)
            tags.asides += [meaning] * (not allergens_in(meaning))
        else:
            tags.has += [food.name for food in foods_in_name(meaning).has]
            tags.asides += [meaning] * (not read_label(meaning).understood)


def _is_on_condition(group: re.Match[str]) -> bool:
    clause = _CLAUSE_END.split(group.string[: group.start()])[-1]
    return bool(_LOOKS_ON.search(clause) or _LOOKS_BACK.match(group.string, group.end()))


def _doubted(labels: list[str]) -> list[str]:
    """A code that nobody has explained may be a warning, and so keeps its force."""
    is_claim = (read_label(t).is_label or t.casefold() in _USUAL_CODES - {"n"} for t in labels)
    return [t.rstrip("?") + "?" if claim else t for t, claim in zip(labels, is_claim, strict=True)]


def _speaks_for_all(before: str, after: str) -> bool:
    """Not so the label in "Schnitzel, gravy (GF), chips", nor in "Naan or rice (GF)"."""
    goes_on = re.match(r"(?i)\s*(,|and\b|&|or\b)", after) and re.search(r",|\bwith\b| - ", before)
    if re.search(r"[a-z)](\t| {3})\s*[A-Z][^,\t]*[a-z] ?$", before):
        # It may be for a dish in the next column.
        return False
    if re.search(r"[$£€] ?\d[\d.]{0,9}\W{1,9}[^\W\d]{3}", before) and re.search(
        r"[$£€] ?\d", after
    ):
        # It may be for a second dish, which has a price of its own.
        return False
    return not goes_on and not _ONE_OF_SEVERAL.search(before) and not re.match(r"\s*or\b", after)
