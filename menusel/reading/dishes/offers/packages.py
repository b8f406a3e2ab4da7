"""Packages with their slots, from the lines that announce them and the dishes that were read."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby, takewhile

from msgspec.structs import replace

from menusel.language.text import key
from menusel.planning.model.terms import Package, Slot
from menusel.reading.dishes import courses
from menusel.reading.dishes.offers.choices import TOPPING, Choice, course_of
from menusel.reading.dishes.offers.marked import Listed
from menusel.reading.dishes.offers.package_lines import Announced
from menusel.reading.dishes.words import says

_BESIDE_A_MEAL = (courses.SIDE, courses.SALAD, courses.DESSERT, courses.STARTER, TOPPING)
_SMALL_WORDS = frozenset({"of", "the", "our", "and", "&", "course", "dish", "choice", "option"})


@dataclass(eq=False)
class _List:
    """The dishes under one heading. `asked` is the choice that stands over them."""

    title: str
    dishes: list[Listed]
    asked: Choice | None

    @property
    def course(self) -> str:
        """Its course by its title, or else by a heading above that."""
        above = courses.kind_of_heading(self.dishes[0].dish.course)
        return above if above in _BESIDE_A_MEAL else course_of(self.title)

    def is_like(self, other: "_List") -> bool:
        """Whether both are of one course. Lists such as "Hot" and "Cold" are."""
        if self.course and other.course:
            return self.course == other.course
        return self.dishes[0].dish.course == other.dishes[0].dish.course

    @property
    def is_priced(self) -> bool:
        return not self.asked and 2 * len(self.unpriced) < len(self.dishes)

    @property
    def unpriced(self) -> list[Listed]:
        return [listed for listed in self.dishes if not listed.dish.price]


@dataclass
class Assembled:
    """`kept` are the announcements that became packages."""

    packages: list[Package] = field(default_factory=list)
    kept: list[Announced] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def assemble(
    announced: Sequence[Announced], asked: Mapping[int, list[Choice]], menu: Sequence[Listed]
) -> Assembled:
    """`asked` has the choices that stand among the lists, by line number."""
    lists, found = _lists(menu, asked), Assembled()
    for siblings, own in _runs(announced, lists):
        _share_minimum(siblings)
        for package in siblings:
            chosen = _named_lists(package, own, lists)
            slots = [*_inherited(package, found.packages), *_slots(package, chosen, siblings, own)]
            # A platter of "two chicken pieces" does not choose among the chicken dishes.
            is_sure = package.is_named or len(chosen) > 1 or bool(own)
            if is_sure and _is_a_package(package, slots):
                found.kept.append(package)
                found.packages += _packages(package, slots)
                found.notes += [
                    f"“{package.name}” has a choice of {choice.choose} {choice.subject}, but no "
                    "list of them was found. Add it to the package."
                    for choice in package.choices
                    if choice.subject and choice not in chosen
                ]
    found.packages = list(_told_apart(found.packages))
    return found


def _share_minimum(siblings: Sequence[Announced]) -> None:
    """A minimum on a line of its own, under packages of one line each, is for them all."""
    if siblings and len(siblings[-1].lines) > 1 and all(len(p.lines) == 1 for p in siblings[:-1]):
        for package in siblings:
            package.minimum = package.minimum or siblings[-1].minimum


def _lists(menu: Sequence[Listed], asked: Mapping[int, list[Choice]]) -> list[_List]:
    """A list begins at each heading, and at each line that asks for a choice."""
    starts = sorted(asked)

    def opening(listed: Listed) -> tuple[int, str, int]:
        over = (number for number in starts if listed.heading <= number <= listed.number)
        return listed.heading, listed.dish.course, max(over, default=0)

    lists, under = [], defaultdict[int, set[str]](set)
    for listed in filter(lambda each: not each.dish.audience, menu):
        under[listed.heading].add(listed.dish.course)
    for (*_, number), group in groupby((x for x in menu if not x.dish.audience), opening):
        dishes, wanted = list(group), asked.get(number, [])
        first = dishes[0].dish
        title = first.course if len(under[dishes[0].heading]) > 1 else first.section
        lists.append(_List(title, dishes, wanted[0] if wanted else None))
    return lists


def _runs(
    announced: Sequence[Announced], lists: Sequence[_List]
) -> Iterator[tuple[list[Announced], list[_List]]]:
    """Packages with no dishes between them, and the lists that they share."""
    waiting: list[Announced] = []
    for package, following in zip(announced, [*announced[1:], None], strict=False):
        start, end = package.lines[0], following.lines[0] if following else float("inf")
        above = [each for each in lists if each.dishes[0].number < start]
        below = [each for each in lists if start <= each.dishes[0].number < end]
        waiting.append(package)
        if package.is_at_foot or not (below or following):
            is_for_all = waiting[0] is announced[0]
            own = (
                _from_last_price(above) if is_for_all else above[-1:] if package.is_at_foot else []
            )
        else:
            own = _up_to_another_menu(below)
        if own or below or not following:
            yield [p for p in waiting if p is package or p.choices or p.courses], own
            waiting = []


def _from_last_price(lists: list[_List]) -> list[_List]:
    return list(takewhile(lambda each: not each.is_priced, reversed(lists)))[::-1]


def _up_to_another_menu(lists: list[_List]) -> list[_List]:
    """A package ends at dishes with prices of their own, at extras, or at another menu's title."""
    for at, each in enumerate(lists):
        is_another = at > 0 and not each.asked and re.search(r"(?i)\b(menu|buffet)s?\b", each.title)
        if each.is_priced or is_another or says(each.title, "packages", "not_included"):
            return lists[:at]
    return lists


def _slots(
    package: Announced,
    chosen: Mapping[Choice, list[_List]],
    siblings: Sequence[Announced],
    own: Sequence[_List],
) -> list[Slot]:
    """The lists that it names, and its other lists, less those that only its siblings name."""
    others = _matched([c for p in siblings for c in p.choices if c.subject], own)
    spoken_for = [each for some in (*chosen.values(), *others.values()) for each in some]
    rest = [each for each in own if each not in spoken_for]
    placed = []
    for choice, some in chosen.items():
        slot = _slot(some, choice.choose, priced_too=True)
        is_unnamed = slot.name == package.name
        placed.append((some[0], replace(slot, name=choice.subject.title()) if is_unnamed else slot))
    loose = next((choice for choice in package.choices if not choice.subject), None)
    unasked = [each for each in rest if not each.asked]
    if loose and unasked and not loose.from_each:
        # "Pick any three" is among all the lists of the first course that follows.
        together = [each for each in unasked if each.is_like(unasked[0])]
        if loose.choose > 1 or together == unasked:
            placed.append((together[0], _slot(together, loose.choose)))
            rest, loose = [each for each in rest if each not in together], None
    for each in rest:
        over_it = each.asked or loose
        placed.append((each, _slot([each], over_it.choose if over_it else None)))
    placed.sort(key=lambda pair: pair[0].dishes[0].number)
    return [slot for _, slot in placed if slot.dishes]


def _named_lists(
    package: Announced, own: Sequence[_List], everywhere: Sequence[_List]
) -> dict[Choice, list[_List]]:
    """The lists for each choice that names one: among its own, or else below it, or else above."""
    named = [choice for choice in package.choices if choice.subject]
    later = [each for each in everywhere if each.dishes[0].number > package.lines[0]]
    chosen: dict[Choice, list[_List]] = {}
    for pool in (own, later, everywhere):
        taken = [each for some in chosen.values() for each in some]
        missing = [choice for choice in named if choice not in chosen]
        chosen |= _matched(missing, [each for each in pool if each not in taken])
    return {named[0]: list(own)} if len(own) == 1 == len(named) and not chosen else chosen


def _matched(wanted: Sequence[Choice], lists: Sequence[_List]) -> dict[Choice, list[_List]]:
    """Each list goes to the choice that names it, or else to one of its course."""
    found: dict[Choice, list[_List]] = {}
    for each in lists:
        title = set(key(each.title).split()) - _SMALL_WORDS
        shared = {c: len(title & set(key(c.subject).split())) for c in wanted}
        alike = [c for c in wanted if course_of(c.subject) in (each.course, "") and shared[c]]
        of_course = [c for c in wanted if each.course and course_of(c.subject) == each.course]
        best = max(alike, key=shared.__getitem__, default=None) or _for_whole_course(
            of_course, each, lists
        )
        if best:
            found.setdefault(best, []).append(each)
    return found


def _for_whole_course(
    wanted: Sequence[Choice], each: _List, lists: Sequence[_List]
) -> Choice | None:
    """A vegetarian list is among the "2 meats", but breads are not among "3 sides" beside Sides."""
    for choice in wanted:
        subject = set(key(choice.subject).split()) - _SMALL_WORDS
        has_its_own = any(subject & set(key(other.title).split()) for other in lists)
        if not each.asked and (each.course == courses.MAIN or not has_its_own):
            return choice
    return None


def _slot(lists: Sequence[_List], choose: int | None, *, priced_too: bool = False) -> Slot:
    dishes = (
        x for each in lists for x in (each.dishes if priced_too or each.asked else each.unpriced)
    )
    names = tuple(dict.fromkeys(listed.dish.name for listed in dishes))
    title = lists[0].title if len(lists) == 1 else lists[0].dishes[0].dish.course or lists[0].title
    return Slot(title, min(choose, len(names)) if choose and names else None, names)


def _inherited(package: Announced, earlier: Sequence[Package]) -> tuple[Slot, ...]:
    """The slots of the package that this one has "everything in"."""
    own = set(key(package.name).split())
    for text in package.includes:
        for other in reversed(earlier) if says(text, "packages", "builds_on") else ():
            telling = set(key(other.name).split()) - own - _SMALL_WORDS
            if telling & set(key(text).split()):
                return other.slots
    return ()


def _is_a_package(package: Announced, slots: Sequence[Slot]) -> bool:
    """Not so a dish with a choice of sides, nor a section whose dishes share a price."""
    count = sum(len(slot.dishes) for slot in slots)
    kinds = {course_of(slot.name) for slot in slots}
    if count < 2:
        return False
    if kinds <= set(_BESIDE_A_MEAL):
        return package.is_named and course_of(package.name) in kinds
    if package.is_named and not package.is_at_foot:
        return count > 2 or len(slots) > 1 or slots[0].choose is not None
    is_chosen = any(slot.choose for slot in slots) and len(slots) > 1
    return is_chosen or any((slot.choose or 0) > 1 for slot in slots) or len(kinds - {""}) > 1


def _packages(package: Announced, slots: Sequence[Slot]) -> Iterator[Package]:
    """Two courses out of three are two packages: with the starter, and with the dessert."""
    whole = Package(
        package.name, package.price, package.minimum, tuple(slots), "; ".join(package.includes)
    )
    kinds = [course_of(slot.name) for slot in slots]
    if package.courses == 2 and {courses.STARTER, courses.DESSERT} <= set(kinds):
        for having, without in (("starter", courses.DESSERT), ("dessert", courses.STARTER)):
            kept = tuple(slot for slot, kind in zip(slots, kinds, strict=True) if kind != without)
            yield replace(whole, name=f"{package.name} (with {having})", slots=kept)
    else:
        yield whole


def _told_apart(packages: Sequence[Package]) -> Iterator[Package]:
    seen: set[str] = set()
    for number, package in enumerate(packages, 1):
        is_repeat = key(package.name) in seen
        seen.add(key(package.name))
        yield replace(package, name=f"{package.name} ({number})") if is_repeat else package
