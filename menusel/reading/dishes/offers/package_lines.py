"""Finding the lines that may announce a package, and those that say what is chosen in it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from menusel.diet.dishes.labels import foods_mentioned
from menusel.reading.dishes import courses, words
from menusel.reading.dishes.line_parts import Role
from menusel.reading.dishes.offers import choices
from menusel.reading.dishes.offers.choices import Choice
from menusel.reading.dishes.offers.marked import END, TAKEN, marked, role_of
from menusel.reading.dishes.offers.supplements import take_supplement
from menusel.reading.dishes.prices import take_quotes
from menusel.reading.dishes.words import A_HEAD, COUNT, MONEY, any_of, says
from menusel.reading.formats.document import TextLine
from menusel.reading.layout import plain

_PRICE = re.compile(
    rf"(?P<price>{MONEY}|(?<![\d.])\d{{1,3}}\.\d\d(?![\d%]))"
    rf"(?P<a_head>(?: ?(?:\+|plus|inc\.?|ex\.?) ?(?:vat|tax))? ?{A_HEAD})?",
    re.I,
)
_BEFORE_PRICE = re.compile(
    r"(?i)(?:\b(?:from|at|for|only|just|starting|starts|priced?|is|cost)\b|[\s.…:,(@=|*_–—-]){1,40}$"
)
_COURSES = re.compile(rf"({COUNT})[ -]courses?\b", re.I)
_INCLUDES = re.compile(
    rf"\W*(?P<subject>(?:(?:all|each|every|the|this|our|also|package|buffet|menu|price)s? ){{0,3}})"
    rf"(?:are |is )?(?P<verb>{any_of('packages', 'includes')}):? ?(?P<what>.*)",
    re.I,
)
_INCLUDED = re.compile(r"(?i)\W{0,3}(?P<what>\w.*?)(?: are| is)?(?<!not) included\W*")
_WARNS = re.compile(r"(?i)contain|trace|allerg|\b(cooked|fried|made|prepared) (in|with)\b")
_WHOM, _MEAL = any_of("dishes", "suppliers"), any_of("dishes", "meals")
_FOR_SUPPLIERS = re.compile(
    rf"\W{{0,3}}(?:(?:hot|cold) )?(?:{_WHOM}(?:(?: ?[/&] ?| and | or ){_WHOM})?(?:['’]?s? {_MEAL})?"
    rf"|{_MEAL} for (?:your )?{_WHOM})(?! (?!are|at|from|available)[^\W\d])(?!['’\w])",
    re.I,
)
_SIGN = re.compile(
    rf"\b(?:person|head|guest|cover)|pp\b|p[./]p|{any_of('packages', 'sure_names')}"
    rf"|{COUNT}\)?(?: \w+){{0,2}} {any_of('lists')}",
    re.I,
)
_NAMELESS = "Set menu"
_MOST_PACKAGES = 40
_MOST_LINES_OF_TERMS = 8


@dataclass
class Announced:
    """What may be a package. `lines` are the numbers of the lines that hold its name and terms."""

    name: str
    price: str
    lines: list[int]
    is_at_foot: bool = False
    minimum: str = ""
    choices: list[Choice] = field(default_factory=list)
    includes: list[str] = field(default_factory=list)

    @property
    def is_named(self) -> bool:
        """Whether its name has a word such as "package" or "buffet"."""
        return self.name != _NAMELESS and _is_named(self.name)

    @property
    def courses(self) -> int:
        """The number of courses in a name such as "Two courses", or 0."""
        counted = _COURSES.search(self.name)
        return words.count(counted[1]) if counted else 0


def announced(lines: Sequence[TextLine]) -> list[Announced]:
    """Every line with a price a head that could be a package's. Its dishes decide if it is."""
    found: list[Announced] = []
    for at, line in enumerate(lines):
        is_taken = bool(found) and line.number in found[-1].lines
        if not is_taken and not role_of(line) and len(found) < _MOST_PACKAGES:
            found += _announced_at(lines, at)
    for line in lines if found else ():
        _take_terms_by_name(found, line)
    for package, following in zip(found, [*found[1:], None], strict=False):
        end = following.lines[0] if following else float("inf")
        _take_includes_under_lists(package, [x for x in lines if package.lines[0] < x.number < end])
    return found


def _take_includes_under_lists(package: Announced, lines: Sequence[TextLine]) -> None:
    """Takes "Comes with slaw" at the foot of a list, unless dishes have such lines of their own."""
    found = [
        (line, below)
        for line, below in pairwise([*lines, END])
        if line.number not in package.lines and line.text[:1].isupper()
        if (said := _INCLUDES.fullmatch(line.text)) and not said["subject"]
    ]
    above = {below.number: line for line, below in pairwise(lines)}
    for line, below in found:
        ends_list = below.apart or is_title(below.text) or choices.opening(below.text) is not None
        before = above.get(line.number, END)
        second = above.get(before.number, END)
        heads_list = second is END or is_title(second.text) or _is_terms(second.text)
        is_after_two = not (before.apart or heads_list)
        if not (ends_list or role_of(below)) or not is_after_two or _is_priced([before, line]):
            return
    for line, _ in found:
        package.lines.append(line.number)
        _take_includes(package, line.text)


def _take_terms_by_name(packages: Sequence[Announced], line: TextLine) -> None:
    """Gives a sentence such as "Option A includes two pastas" to the package that it names."""
    if not says(line.text, "packages", "includes") or _PRICE.search(line.text):
        return
    for sentence in words.sentences(line.text):
        for package in packages:
            rest = sentence.lower().removeprefix("the ").removeprefix(package.name.lower())
            if package.name.lower() in sentence.lower() and _INCLUDES.fullmatch(rest):
                package.lines.append(line.number)
                _take_terms(package, rest)
                _take_includes(package, sentence[-len(rest) :])


def _announced_at(lines: Sequence[TextLine], at: int) -> Iterator[Announced]:
    text = take_supplement(lines[at].text, in_package=True)[0]
    prices = list(_PRICE.finditer(text))
    if 1 < len(prices) == len(_COURSES.findall(text)) < 5:
        for counted, price in zip(_COURSES.finditer(text), prices, strict=True):
            package = Announced(counted[0].capitalize(), price["price"], [lines[at].number])
            _take_lines_below(package, lines, at)
            yield package
    elif prices and (len(prices) == 1 or prices[0]["a_head"]) and _has_a_sign(lines, at):
        yield from filter(None, [_priced_at(lines, at, prices[0])])


def _has_a_sign(lines: Sequence[TextLine], at: int) -> bool:
    """A quick test that spares most dishes the longer ones."""
    return any(_SIGN.search(line.text) for line in lines[max(0, at - 2) : at + 3])


def _priced_at(lines: Sequence[TextLine], at: int, price: re.Match[str]) -> Announced | None:
    """The package whose price this is. Its name stands before the price, or on a line above."""
    text = price.string
    start = at if _name(text[: price.start()]) else _name_above(lines, at)
    name = _name(text[: price.start()] if start == at else lines[start].text)
    own = lines[start : at + 1]
    package = Announced(name or _NAMELESS, words.money(price["price"]), [x.number for x in own])
    for line in own:
        _take_terms(package, line.text)
    _take_includes(package, text[price.end() :])
    after = _take_lines_below(package, lines, at)
    follows_a_dish = (
        not name and at > 2 and not lines[at].apart and not is_title(lines[at - 1].text)
    )
    package.is_at_foot = at > 3 and (follows_a_dish or not any(map(_may_be_a_dish, after)))
    quotes = take_quotes(text)[1]
    is_a_head = price["a_head"] or any(quote.a_head for quote in quotes)
    is_implied = says(name, "packages", "sure_names") or len(package.choices) > 1
    if is_a_head or (is_implied and not any(quote.unit or quote.serves for quote in quotes)):
        return package if _may_be_a_package(package, after) else None
    return None


def _may_be_a_package(package: Announced, after: Sequence[TextLine]) -> bool:
    name = package.name
    if courses.CHILDREN.search(plain(name)) or is_for_suppliers(name) or len(name.split()) > 8:
        return False
    if says(name, "packages", "not_included"):
        return False
    if package.choices or package.courses or name == _NAMELESS:
        return True
    if package.is_named:
        return package.is_at_foot or not _is_priced(after[:2])
    below = after[0].text if after else ""
    is_plain = not foods_mentioned(name) and not courses.kind_of_heading(name)
    return choices.opening(below) is not None or (is_plain and is_title(below))


def is_for_suppliers(name: str) -> bool:
    """Whether this names meals for those who work at the event, as "Vendor meals" does."""
    return bool(_FOR_SUPPLIERS.match(name.strip()))


def _name(text: str) -> str:
    """The words before a price, less any that ask for a choice or give a minimum."""
    name = text[: choices.opening(text)][:200]
    counts = re.search(rf"(?i)(?: [-–—]|[:\t]) ?{COUNT} ", name)
    if counts and choices.choices_in(name[counts.start() :], needs_verb=False):
        name = name[: counts.start()]
    name = _BEFORE_PRICE.sub("", name)
    name = re.sub(r"\([^()]*\d[^()]*\)", "", name)
    name = take_quotes(name)[0] if re.search(r"(?i)\bmin|per ", name) else name
    return " ".join(name.split()).strip("#*=_:,-–—| ")


def _name_above(lines: Sequence[TextLine], at: int) -> int:
    """The place of the title over a price that stands alone, or else that of the price."""
    for above in range(at - 1, max(at - 3, -1), -1):
        text = lines[above].text
        if _PRICE.search(text) or role_of(lines[above]):
            break
        if len(text.split()) < 9 and not text.endswith((".", "!")) and not _is_terms(text):
            is_a_dish = _may_be_a_dish(lines[above]) and not says(text, "packages", "names")
            follows_others = above > 1 and not lines[above].apart
            return (
                at
                if is_a_dish and (lines[at].apart or (follows_others and not is_title(text)))
                else above
            )
    return at


def _may_be_a_dish(line: TextLine) -> bool:
    if "=" in line.text or role_of(line):
        return False
    return (
        bool(foods_mentioned(line.text))
        or courses.names_a_dish(line.text)
        or courses.is_section(line.text)
    )


def _is_priced(lines: Sequence[TextLine]) -> bool:
    bare = (take_supplement(line.text, in_package=True)[0] for line in lines)
    return any(_PRICE.search(text) and not _is_named(_name(_PRICE.split(text)[0])) for text in bare)


def _is_named(name: str) -> bool:
    return bool(re.match(r"(?i)option \w\b", name)) or says(name, "packages", "names")


def _is_terms(text: str) -> bool:
    """Whether the line gives a minimum, a choice or what is included, and lists no dishes."""
    if (
        _INCLUDES.fullmatch(text)
        or _INCLUDED.fullmatch(text)
        or words.finder("packages", "builds_on").match(text)
    ):
        return True
    if any(quote.minimum for quote in take_quotes(text)[1]) and not foods_mentioned(text):
        return True
    counted = re.match(rf"\W*{COUNT}", text, re.I) and choices.choices_in(text, needs_verb=False)
    asks = choices.opening(text)
    return bool(counted) or (asks is not None and not choices.course_of(text[:asks]))


def _take_lines_below(package: Announced, lines: Sequence[TextLine], at: int) -> Sequence[TextLine]:
    """Takes the terms that stand under a package's price, and returns a few lines after them."""
    for line, below in pairwise([*lines[at + 1 : at + _MOST_LINES_OF_TERMS], END]):
        text = line.text
        is_prose = text.endswith((".", "!")) and not foods_mentioned(text) and "=" not in text
        if _PRICE.search(text) or not (_is_terms(text) or is_prose) or _heads_a_list(line, below):
            break
        package.lines.append(line.number)
        _take_terms(package, text)
        _take_includes(package, text)
        at += 1
    return lines[at + 1 : at + 4]


def _heads_a_list(line: TextLine, below: TextLine) -> bool:
    """Whether it is like "Choose two sides:" with the sides after it, on its line or the next."""
    asked = choices.choices_in(line.text)
    if len(asked) != 1 or not below.text:
        return False
    if choices.split_list(line.text.partition(":")[2].strip()):
        return True
    is_a_dish = not (_is_terms(below.text) or _PRICE.search(below.text) or is_title(below.text))
    return bool(asked[0].subject) and is_a_dish and len(words.sentences(line.text)) == 1


def is_title(text: str) -> bool:
    """Whether this is surely the title of a list, as "Sides" is and "Chicken" is not."""
    bare = text[: choices.opening(text)].strip("#*:(=-–— ")
    is_plural = bare.lower().endswith("s") or text.endswith(":") or text.isupper()
    known = courses.is_section(bare) or words.says_only(bare, "lists")
    return bool(bare) and known and (is_plural or bool(courses.kind_of_heading(bare)))


def _take_terms(package: Announced, text: str) -> None:
    package.choices += choices.choices_in(text, needs_verb=False)
    package.minimum = package.minimum or minimum_in(text)


def minimum_in(text: str) -> str:
    """The fewest heads in "25 person minimum", "min. 20" or "for 20 or more guests"."""
    stated = next((quote.minimum for quote in take_quotes(text)[1] if quote.minimum), "")
    loose = re.search(
        r"(?i)\b(?:minimum (?:numbers?|of|order is|order for|for)\W{1,2}|at least )(\d{1,3})\b"
        r"|\b(?:for|of) (\d{1,3})(?:\+| or more)",
        text,
    )
    return stated or (loose[1] or loose[2] if loose else "")


def _take_includes(package: Announced, text: str) -> None:
    for sentence in words.sentences(text):
        found = _INCLUDES.fullmatch(sentence)
        if says(sentence, "packages", "builds_on") and re.search(r"(?i)\bplus\b", sentence):
            package.includes.append(sentence.strip(" .:,-–—"))
        elif found := found or _INCLUDED.fullmatch(sentence):
            package.includes += filter(None, [included(found["what"])])


def included(what: str) -> str:
    """What is included, less any choices and charges that the same sentence gives."""
    if choices.choices_in(what, needs_verb=False):
        items = re.split(r", | and | plus | with ", what)
        what = ", ".join(i for i in items if not choices.choices_in(i, needs_verb=False))
    what = what.strip(" .;")
    if says(what, "charges", "VAT", "Tax"):
        return ""
    return what if "(" in what else what.rstrip(")")


def included_in_all(text: str) -> str:
    """What a line such as "All packages include rolls" adds to every package."""
    found = _INCLUDES.fullmatch(text)
    is_of_all = found and re.search(r"(?i)packages|buffets|menus|each|every", found["subject"])
    return (
        included(found["what"])
        if found and is_of_all and says(found["subject"], "packages", "names")
        else ""
    )


def package_lines(line: TextLine, package: Announced) -> list[TextLine]:
    """One of a package's own lines, marked so that it is not read as a dish or as a price.

    What is included is not counted against the dishes. What they are served with still is.
    """
    is_first = line.number == package.lines[0] and not package.is_at_foot
    found: list[TextLine] = [marked(line, text=package.name, role=Role.HEADING)] if is_first else []
    rest = line.text.replace(package.name, "", 1) if is_first else line.text
    return [*found, *terms_lines(line, rest)]


def terms_lines(line: TextLine, text: str) -> Iterator[TextLine]:
    """Each sentence apart, without the words that would be taken for a warning about every dish."""
    for sentence in words.sentences(text):
        verb = words.finder("packages", "includes").search(sentence)
        asked = choices.choices_in(sentence, needs_verb=False)
        # What is in brackets after an included item is about that item.
        bare = re.sub(r"\([^()]*\)", "", sentence) if verb else sentence
        if _WARNS.search(bare) or not (verb or asked):
            yield marked(line, text=sentence, role=Role.TERMS)
        elif verb and verb[0].lower().startswith("served") and not asked:
            yield marked(line, text=sentence[verb.start() :], role=Role.STATEMENT, apart=True)
        else:
            rest = words.finder("lists").sub("", sentence[: verb.start()] if verb else sentence)
            is_after = verb and _INCLUDED.fullmatch(sentence)
            yield marked(line, text=TAKEN if is_after else rest + TAKEN, role=Role.TERMS)
