"""A written menu's lines, gathered into sections and dishes, with what is said of them all."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from menusel.diet.dishes.labels import foods_mentioned
from menusel.language.dish_kinds import DRINK, kind_of_name
from menusel.reading.dishes import courses
from menusel.reading.dishes.heading_reach import (
    dishes_reached,
    labels_listed,
    spaces_between,
    tags_of_heading,
)
from menusel.reading.dishes.legends import ON_REQUEST
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.offers.marked import correction_of
from menusel.reading.dishes.prices import Quote
from menusel.reading.dishes.sizes import completed, is_a_meals_price
from menusel.reading.dishes.tags import Tags
from menusel.reading.dishes.warnings import WHOLE_KITCHEN, is_advisory, warned_of
from menusel.reading.layout import plain

_SPEAKS_WIDELY = re.compile(r"(?i)\b(we|please|dishes|items|our|some|many)\b")
_ALL_ARE = re.compile(
    r"(?i)\W*(?:all|every\w*|these)\b(?P<what>.*?)\b(?:is|are)\b(?P<labels>[^.!]+)[.!]?"
)
_EVERYTHING = re.compile(
    r"(of )?(our |the )?(dish(es)?|foods?|items?|meals?|meats?|menu)?( served)?"
)


@dataclass
class Section:
    """`said` has the lines that are about all its dishes. Each dish is a list of lines.

    `may_end` is the number of the first line that could be outside it after all, or 0.
    Toppings and sauces are left out unless the section `is_kept`.
    """

    heading: Parts | None = None
    said: list[Parts] = field(default_factory=list)
    dishes: list[list[Parts]] = field(default_factory=list)
    course: str = ""
    meal: str = ""
    for_children: bool = False
    may_end: int = 0
    is_kept: bool = False
    inherited: list[Quote] = field(default_factory=list)

    @property
    def title(self) -> str:
        """Without brackets that held a size, as in "Tapas (each dish serves 4)"."""
        return re.sub(r" ?\([^()]* \)$", "", self.heading.split[0]) if self.heading else ""

    @property
    def quotes(self) -> list[Quote]:
        """Prices that are given on one line go with sizes that are given on another."""
        found: list[Quote] = []
        for part in filter(None, (self.heading, *self.said)):
            quotes = [q for q in part.quotes if q != Quote(minimum=q.minimum)]
            units = {q.unit for q in found}
            if quotes and all(units) and all(q.unit and q.unit not in units for q in quotes):
                found += quotes
            elif quotes:
                found = completed(found, quotes)
        return found or self.inherited

    @property
    def tags(self) -> Tags:
        tags = tags_of_heading(self.heading, self.dishes) if self.heading else Tags()
        for part in self.said:
            tags.join(part.tags, sure=False)
            claims = map(_ALL_ARE.fullmatch, re.split(r"(?<=[.!]) ", part.line.text))
            for claim in filter(None, claims):
                is_qualified = re.search(r"(?i)except|unless|apart from|request", part.line.text)
                if self._is_about_all(claim["what"]) and not is_qualified:
                    tags.labels += labels_listed(claim["labels"])
        return tags

    @property
    def accompaniments(self) -> list[Parts]:
        """Such as "All served with garlic bread"."""
        return [
            part
            for part in self.said
            if part.names_food
            and not (_ALL_ARE.match(part.words) or ON_REQUEST.search(part.words))
            and not warned_of(part.line.text)
        ]

    @property
    def heeded(self) -> list[Parts]:
        """The lines whose foods are counted against its dishes as they are read."""
        words = self.heading.words if self.heading else ""
        if self.heading and (courses.is_section(words) or warned_of(words) or self.heading.tags):
            return [self.heading, *self.accompaniments]
        return self.accompaniments

    def _is_about_all(self, what: str) -> bool:
        words = plain(what)
        last = "".join(words.split()[-1:])
        return bool(_EVERYTHING.fullmatch(words)) or last in plain(self.title).split()


def gather(parts: list[Parts]) -> tuple[Section, list[Section]]:
    """What is said of the whole menu, and the sections."""
    whole, sections = Section(), [Section()]
    last_name = max((k for k, part in enumerate(parts) if part.kind is Role.NAME), default=0)
    dish: list[Parts] | None = None
    for k, part in enumerate(parts):
        section = sections[-1]
        if part.kind is Role.HEADING:
            sections.append(Section(part))
            dish = None
        elif part.kind is Role.NAME:
            section.dishes.append(dish := [part])
        elif dish and _belongs(part, dish, is_last=k > last_name):
            part.in_doubt |= not part.of_dish
            dish.append(part)
        elif part.kind in (Role.STATEMENT, Role.SIZES, Role.DETAIL):
            _scope(part, whole, sections, is_last=k > last_name).said.append(part)
            part.kind = Role.STATEMENT if part.words or part.tags else Role.SIZES
    # A title has no dishes of its own, and what stands under it is said of them all.
    kinds = {courses.kind_of_heading(section.title) for section in sections if section.dishes}
    for section in sections:
        kind = courses.kind_of_heading(section.title)
        if section.dishes or (kind and kinds != {kind}):
            break
        whole.said += section.said
    _mark_ends(sections, parts)
    _pass_prices_down(sections)
    _place(sections)
    for section in list(sections):
        if drinks := [dish for dish in section.dishes if _is_drink(dish)]:
            section.dishes = [dish for dish in section.dishes if not _is_drink(dish)]
            sections.append(Section(dishes=drinks, course=courses.DRINK))
    return whole, sections


def _mark_ends(sections: list[Section], parts: list[Parts]) -> None:
    spaces = [space for section in sections for space in spaces_between(section.dishes)]
    starts = [k for k, part in enumerate(parts) if part.kind is Role.HEADING]
    for section, (start, end) in zip(sections[1:], pairwise([*starts, len(parts)]), strict=True):
        heading, *lines = parts[start:end]
        if beyond := section.dishes[dishes_reached(heading, section.dishes, lines, spaces) :]:
            section.may_end = beyond[0][0].line.number


def _pass_prices_down(sections: list[Section]) -> None:
    """A priced heading with no dishes of its own prices those under the heading that follows."""
    over = [not s.dishes and any(quote.price for quote in s.quotes) for s in sections]
    for k, (section, below) in enumerate(pairwise(sections)):
        is_the_only_one = over[k] and not (k and over[k - 1])
        is_for_a_dish = not any(q.a_head and is_a_meals_price(q) for q in section.quotes)
        if is_the_only_one and is_for_a_dish and not (below.quotes or _is_course(below)):
            below.inherited = section.quotes


def _is_course(section: Section) -> bool:
    return bool(courses.kind_of_heading(section.title))


def _is_drink(dish: list[Parts]) -> bool:
    if correction_of(dish[0].line):
        return False
    return courses.is_drink(dish[0].split[0], " ".join(part.words for part in dish))


def _belongs(part: Parts, dish: list[Parts], *, is_last: bool) -> bool:
    """A remark on food that follows a dish closely is about it, unless it is plainly about more."""
    text = part.line.text
    if part.told == "not-dish" and part.is_priced:
        return False
    is_described = dish[0].split[1] or any(line.words for line in dish[1:])
    if is_described and part.apart and re.match(r"S(?i:erved with)", text):
        # It stands by itself, and may be said of the whole section.
        return False
    if part.of_dish:
        # A warning at the foot of the menu or of a section is not about the last dish alone.
        return not (
            (is_last or part.apart) and plain(part.words).startswith("may") and warned_of(text)
        )
    if part.apart or part.kind is Role.EXTRA:
        return not part.apart
    is_general = (
        re.match(r"(?i)\W|all\b", text)
        or is_advisory(text)
        or (warned_of(text) and (WHOLE_KITCHEN.search(text) or _SPEAKS_WIDELY.search(text)))
    )
    is_next = part.line.number <= dish[-1].line.number + 2
    is_prose = part.kind in (Role.REMARK, Role.STATEMENT) and part.names_food
    return is_next and is_prose and not is_general


def _scope(part: Parts, whole: Section, sections: list[Section], *, is_last: bool) -> Section:
    named = set(plain(part.words).split())
    for section in sections:
        if section.title and is_last and set(plain(section.title).split()) <= named:
            return section
    at_head = len(sections) == 1 and not sections[0].dishes
    at_foot = is_last and sections[-1].dishes
    general = WHOLE_KITCHEN.search(part.words) and (
        warned_of(part.line.text) or sections[-1].dishes
    )
    return whole if at_head or at_foot or general else sections[-1]


def _kinds(sections: list[Section]) -> list[str]:
    """Beside "Mains", an entrée is a starter, and what is "to follow" them is a dessert."""
    titles = [plain(section.title) for section in sections]
    mains = next((k for k, title in enumerate(titles) if re.search(r"\bmains?\b", title)), None)
    kinds = []
    for k, (section, title) in enumerate(zip(sections, titles, strict=True)):
        kind = courses.kind_of_heading(section.title)
        if mains is not None and k < mains and title in ("entree", "entrees"):
            kind = courses.STARTER
        elif mains is not None and k > mains and title == "to follow":
            kind = courses.DESSERT
        elif kind == courses.DRINK and _is_mostly_food(section, sections[:k]):
            kind = ""
        kinds.append(kind)
    if any(kinds):
        names = ([name.split[0] for name, *_ in section.dishes] for section in sections)
        kinds = [kind or courses.kind_of_dishes(n) for kind, n in zip(kinds, names, strict=True)]
    return kinds


def _is_mostly_food(section: Section, above: list[Section]) -> bool:
    """A page's row of tabs may end in "Drinks", just above its food."""
    if 2 * sum(name.told == "dish" for name, *_ in section.dishes) > len(section.dishes):
        return True
    is_first = not any(other.dishes for other in above)
    if is_first and 4 * sum(map(_is_drink, section.dishes)) < len(section.dishes) > 3:
        return True
    kinds = [kind_of_name(name.split[0]) for name, *_ in section.dishes]
    return 2 * sum(named.kind is not DRINK for named in kinds if named) > len(kinds)


def _place(sections: list[Section]) -> None:
    """Pizzas and pastas are alternatives, so a heading is a course only if it names one."""
    kinds = _kinds(sections)
    meals = [s.title if courses.MEAL.search(plain(s.title)) else "" for s in sections]
    for k in range(len(sections) - 1):
        # A date under "Dinner menu" is no second meal.
        meals[k] *= bool(sections[k].dishes or not meals[k + 1])
    several_meals = len(set(map(plain, filter(None, meals)))) > 1
    names: dict[str, str] = {}
    parent, meal, children = "", "", False
    for section, kind, its_meal in zip(sections, kinds, meals, strict=True):
        if kind == courses.SALAD and courses.MAIN not in kinds:
            kind = ""
        if its_meal and several_meals:
            meal, parent, children = its_meal, "", False
        young = bool(courses.CHILDREN.search(plain(section.title)))
        section.meal, section.for_children = meal, young or children
        if kind == courses.DRINK:
            section.course = kind
        elif kind:
            is_own = courses.is_section(section.title) and not young
            section.course = names.setdefault(kind, section.title if is_own else kind)
        elif parent and not young and not foods_mentioned(section.title):
            section.course = parent
        # A heading with no dishes of its own stands over those that follow.
        parent = section.course if kind and not section.dishes else parent * (not kind)
        children = young and not section.dishes
    if names:
        for section in sections:
            section.course = section.course or names.get(courses.MAIN, courses.MAIN)
