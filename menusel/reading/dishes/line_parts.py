"""One line of a written menu, in its parts: its words, sizes and tags, and how it is set."""

import re
from copy import copy
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property

from menusel.diet.dishes.labels import foods_mentioned
from menusel.reading.corrections import LineUse
from menusel.reading.dishes import courses
from menusel.reading.dishes.offers.variants import Offer
from menusel.reading.dishes.prices import Quote
from menusel.reading.dishes.tags import Tags
from menusel.reading.dishes.words import finder
from menusel.reading.formats.document import Style, TextLine

_SMALL_WORDS = re.compile(r"(with|and|the|alla?|con|del|aux?|over|for)$")
_DIVIDER = re.compile(r"\t| [-–—|~•·] ?|[-–—|] |[–—]|: | {2,}")


class Role(Enum):
    """The value is the reason that is given if such a line is left out."""

    WORDS = "not taken for a dish"
    NAME = "a dish"
    DETAIL = "under no dish"
    SIZES = "sizes or prices for the dishes around it"
    HEADING = "a section heading"
    STATEMENT = "said of several dishes"
    LEGEND = "a legend"
    REMARK = "a note, and not a dish"
    EXTRA = "an optional extra"
    CHARGE = "a charge, and not a dish"
    TERMS = "one of the caterer's terms"
    NOISE = "not part of the menu"


@dataclass
class Parts:
    """`opens` is whether a course's heading stands just above, and `runs_on` whether the line above
    ends in mid-phrase. `in_doubt` is said of its labels, and `told` is the planner's word.
    """

    line: TextLine
    kind: Role
    words: str = ""
    quotes: list[Quote] = field(default_factory=list)
    tags: Tags = field(default_factory=Tags)
    bulleted: bool = False
    ruled: bool = False
    extras: list[str] = field(default_factory=list)
    offers: list[Offer] = field(default_factory=list)
    apart: bool = False
    opens: bool = False
    after_break: bool = False
    runs_on: bool = False
    in_doubt: bool = False
    of_dish: bool = False
    told: LineUse | None = None

    def copy(self) -> "Parts":
        tags = Tags()
        tags.join(self.tags)
        other = copy(self)
        other.quotes, other.extras, other.offers = self.quotes[:], self.extras[:], self.offers[:]
        other.tags = tags
        return other

    @cached_property
    def _run(self) -> int:
        """The place of the run in which its words begin."""
        start = self.words[:4].partition("\t")[0].strip()
        texts = [run.text for run in self.line.runs]
        return next((k for k, text in enumerate(texts) if start in text), 0)

    @cached_property
    def style(self) -> Style:
        return self.line.runs[self._run].style if self.line.runs else Style()

    def outranks(self, other: "Parts") -> bool:
        """Whether it is set larger, or as large and bolder."""
        return _outranks(self.style, other.style)

    @property
    def stands_out(self) -> bool:
        text = self.line.text
        return self.apart or self.ruled or self.style.bold or text.endswith(":") or text.isupper()

    @property
    def is_priced(self) -> bool:
        return bool(self.quotes) and any(quote.price for quote in self.quotes)

    @property
    def is_sized(self) -> bool:
        return any(quote.price or quote.serves for quote in self.quotes)

    @cached_property
    def names_food(self) -> bool:
        return bool(set(foods_mentioned(self.words)) - {"date"}) or courses.names_a_dish(self.words)

    @cached_property
    def split(self) -> tuple[str, str]:
        """The words as a name and a description. A change of style parts them best."""
        rest = [run for run in self.line.runs[self._run + 1 :] if re.search(r"[a-z]{2}", run.text)]
        if rest and all(run.style != self.style for run in rest[:2]):
            at = self.words.find(rest[0].text.strip(" \t-–—:,(")[:12].partition("\t")[0].strip(), 1)
            if at > 2 and _outranks(self.style, rest[0].style) and "(" not in self.words[:at]:
                return _name_and_description(
                    f"{self.words[:at].rstrip(' -–—:,')}\t{self.words[at:]}"
                )
        return _name_and_description(self.words)

    @cached_property
    def head(self) -> str:
        """The words that would be set as a title, if any are."""
        name = self.split[0]
        runs_into_list = self.words.startswith((f"{name},", f"{name} with", f"{name} served"))
        head = self.words if runs_into_list and not name.isupper() else name
        return re.sub(r"(?<=[^\W\d]) \([^()]*\)", "", head)

    @cached_property
    def case(self) -> str:
        words = re.findall(r"[^\W\d][\w'’-]*", self.head)
        long = [word for word in words if len(word) > 2 and not _SMALL_WORDS.match(word)] or words
        if self.head.isupper():
            return "upper"
        if sum(word[0].isupper() for word in long) >= 0.8 * len(long):
            return "title"
        return "sentence" if words[0][0].isupper() else "lower"

    @cached_property
    def could_be_heading(self) -> bool:
        is_short = 0 < len(self.words.split()) < 5 and not re.search(r"[,.]", self.words)
        return is_short and self.case != "lower" and not (self.is_sized or self.continues)

    @cached_property
    def continues(self) -> bool:
        """Whether it begins as a description does."""
        return bool(finder("lines", "continuations").match(self.words)) or self.words.startswith(
            "("
        )

    @cached_property
    def prominence(self) -> float:
        """How like a name this is: over 2 for a title, about 1 for a phrase, 0 for prose."""
        head, count = self.head, len(self.head.split())
        score = {"upper": 3, "title": 2.6, "sentence": 1.7, "lower": 1.0}[self.case]
        score -= 0.08 * min(count, 15) + 0.4 * min(head.count(","), 2) + 0.5 * head.endswith(".")
        # One word with a capital may be a title, or the start of a list in plain writing.
        score -= 0.5 * (count == 1 and self.case == "title")
        return score + 1.2 * self.style.bold - 0.7 * self.continues


def _outranks(style: Style, other: Style) -> bool:
    if abs(style.size - other.size) > 0.08 * other.size:
        return style.size > other.size
    return (style.bold, other.italic) > (other.bold, style.italic)


def _name_and_description(words: str) -> tuple[str, str]:
    outside = re.sub(r"\([^()]*\)", lambda found: "_" * len(found[0]), words)
    shouted = re.match(r"[^a-z]{4,}?[A-Z)](?=,? [A-Z]?[a-z]+\b.* )", outside)
    # The commas in "Chicken, leek and ham pie" are part of the name.
    fillings = re.match(r"\w+, (\w+, )?\w+ (and|&) \w+ \w", outside)
    listed = fillings.end() if fillings else 0
    is_one_name = (
        len(words) < 45 and re.search(r" (and|&) ", words) and words.replace(" and ", " ").istitle()
    )
    is_prose = (len(words) > 45 or outside.count(",") > 1) and not is_one_name
    cuts = [
        _DIVIDER.search(outside),
        shouted and " " in shouted[0] and re.compile(" ").search(outside, shouted.end()),
        # A web page's lines may be pasted with nothing between them.
        re.search(r"(?<=[a-z]{3})(?=[A-Z][a-z]{2})", outside),
        re.search(r"(?<=\w{3})\. ", outside),
        re.search(r" (?=\((?:[^()]*,){2}[^()]*\)$)", words),
        is_prose and re.compile(", ").search(outside, listed),
        len(words) > 60 and re.search(r" (?=([Ss]erved |[Tt]opped )?with )", outside),
    ]
    for cut in cuts:
        # A condition stays with the name, whose label it may undo.
        if (
            cut
            and cut.start()
            and not re.match(r"(?i)\W*((up)?on request|avail|opti)", words[cut.end() :])
        ):
            name, description = words[: cut.start()], words[cut.end() :]
            return " ".join(name.split()).strip(",.: "), _DIVIDER.sub(", ", description).strip(", ")
    return " ".join(words.split()).strip(",.: "), ""
