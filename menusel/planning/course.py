"""One course of an event, as an instance whose numbers can be traced back to names."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple

from menusel.planning.kinds import Kind
from menusel.planning.model.menu import MenuItem, Offer, name_key
from menusel.planning.model.rows import Party
from menusel.planning.plate.audiences import parties_having
from menusel.planning.plate.layout import MealPlate, plate_at
from menusel.planning.plate.parts import Part
from menusel.planning.survey import Survey
from menusel.planning.wants.popularity import Popularity, popularity_of
from menusel.selection.instance import QUARTERS, Group, Instance, Order


@dataclass(frozen=True, eq=False)
class Diners:
    """The guests behind one group of the instance. `portion` is in quarters of a serving.

    What each has of the course is so many separate `helpings`, which may be of different dishes.
    """

    kind: Kind
    portion: int
    parties: tuple[Party, ...]
    helpings: int = 1

    @cached_property
    def heads(self) -> int:
        return sum(party.heads for party in self.parties)

    @property
    def label(self) -> str:
        size = "" if self.portion == QUARTERS else f" (portion {self.portion / QUARTERS:g})"
        return self.kind.label + size


@dataclass(frozen=True, eq=False)
class Course:
    """One course of one meal. Each size of a dish is an option, and is in `items` and `offers`.

    `positions` has the place of each option's dish on the menu. Those whom no dish suits are
    `unfed` if the course is needed, and go `without` if it is optional. A course that is left out
    has nobody.

    Portions are in whole pieces and plates. The paper's orders are for the twin under `paper`.

    Where a unit feeds 8/3, the instance counts in thirds of a serving, and `scale` is 3. So its
    numbers pass through `servings`, `size` or `weight` before anyone is shown them.
    """

    part: Part
    meal: str
    items: tuple[MenuItem, ...]
    offers: tuple[Offer, ...]
    diners: tuple[Diners, ...]
    unfed: tuple[Diners, ...]
    without: tuple[Diners, ...]
    instance: Instance
    scale: int
    positions: tuple[int, ...]
    popularity: Popularity
    survey: Survey
    exact: Instance | None

    @cached_property
    def paper(self) -> "Course":
        """This course with every portion exact, and everyone coming."""
        return self if self.exact is None else replace(self, instance=self.exact, exact=None)

    @property
    def is_paper(self) -> bool:
        return self.exact is None

    @property
    def name(self) -> str:
        return self.part.name

    @property
    def optional(self) -> bool:
        return self.part.optional

    @property
    def helpings(self) -> float:
        """Servings a head."""
        return self.part.helpings / QUARTERS

    @cached_property
    def appeal(self) -> tuple[float, ...]:
        """The popularity of each option."""
        return tuple(self.popularity.values[k] for k in self.positions)

    @cached_property
    def dish_of(self) -> tuple[int, ...]:
        """For each option, the first size of its dish."""
        return tuple(map(self.positions.index, self.positions))

    @property
    def unpicked(self) -> list[MenuItem]:
        """The dishes of its slot in a package that could be swapped in."""
        positions = self.part.slot.positions if self.part.slot else ()
        return [self.survey.rows.menu[k] for k in positions if k not in self.positions]

    def chosen_by(self, party: Party) -> list[frozenset[int]]:
        """The options of each choice that a party made in this course, suitable or not."""
        chosen = (
            frozenset(o for o, k in enumerate(self.positions) if k in dishes)
            for dishes in self.survey.choices.get(party.row, ())
        )
        return list(filter(None, chosen))

    @property
    def title(self) -> str:
        return f"{self.meal}: {self.name}" if self.meal not in ("", self.name) else self.name

    @cached_property
    def heads(self) -> int:
        """At the meal."""
        return sum(kind.heads_at(self.meal) for kind in self.survey.kinds)

    def servings(self, amount: int) -> float:
        """From the quarters that the instance's guests eat."""
        return amount / (QUARTERS * self.scale)

    def size(self, order: Order) -> float:
        return self.instance.size(order) / self.scale

    def weight(self, weight: int) -> float:
        """From a weight in the instance to servings, or to hundredths if cost is minimised."""
        return weight if self.instance.objective == "cost" else weight / self.scale

    @cached_property
    def for_comparison(self) -> Instance:
        """The instance that the waste of pessimism is taken from: servings, and no walk-ins."""
        groups = (
            replace(group, heads=sum(p.heads for p in diners.parties if p.row is not None))
            for group, diners in zip(self.instance.groups, self.diners, strict=True)
        )
        invited = tuple(group for group in groups if group.heads)
        return replace(self.instance, groups=invited, objective="servings")

    def cost(self, order: Order) -> int | None:
        """Hundredths, or None if a dish in the order has no price."""
        ordered = [(n, offer.price) for n, offer in zip(order, self.offers, strict=True) if n]
        if any(price is None for _, price in ordered):
            return None
        return sum(units * (price or 0) for units, price in ordered)

    def names(self, options: frozenset[int]) -> list[str]:
        return list(dict.fromkeys(self.items[o].name for o in sorted(options)))


@lru_cache(16)
def courses(survey: Survey) -> list[Course]:
    """Those of every meal, with any that are left out, since an order may still have some."""
    plates = (plate_at(survey, meal) for meal in survey.rows.meals)
    return [_course(survey, plate, part) for plate in plates for part in plate.parts]


def _course(survey: Survey, plate: MealPlate, part: Part) -> Course:
    menu, settings = survey.rows.menu, survey.event.settings
    in_slot = part.slot.positions if part.slot else ()
    sold = [
        (k, offer)
        for k in part.positions
        if not _is_needless_variant(survey, k)
        for offer in menu[k].offers
        if offer.in_package == (k in in_slot or menu[k].parent in in_slot)
    ]
    positions, offers = tuple(k for k, _ in sold), tuple(offer for _, offer in sold)
    portions, unsuited = [], []
    for kind in survey.kinds:
        if parties := parties_having(survey, plate, part, kind):
            options = frozenset(
                o
                for o, k in enumerate(positions)
                if k in kind.can_eat and (menu[k].orderable or not part.optional)
            )
            if options:
                portions += _portions(survey, part, kind, parties, {o: sold[o] for o in options})
            else:
                unsuited.append(Diners(kind, QUARTERS, tuple(parties)))
    amounts = (x for each in portions for x in (each.exact, each.whole / each.diners.helpings))
    scale = math.lcm(
        *(offer.serves.denominator for offer in offers),
        *((QUARTERS * amount).denominator for amount in amounts),
    )
    offered = tuple(
        replace(
            offer.limits,
            serves=int(offer.serves * scale),
            at_least=offer.limits.at_least if part.helpings else 0,
            dish=k if positions.count(k) > 1 else None,
        )
        for k, offer in sold
    )

    def instance(amounts: Iterable[Fraction]) -> Instance:
        groups = (
            Group(each.options, each.diners.heads, int(amount * QUARTERS * scale))
            for each, amount in zip(portions, amounts, strict=True)
        )
        most = None if part.slot else settings.max_dishes
        return Instance(offered, tuple(groups), settings.minimise, most)

    return Course(
        part,
        plate.meal,
        tuple(menu[k] for k in positions),
        offers,
        tuple(each.diners for each in portions),
        () if part.optional else tuple(unsuited),
        tuple(unsuited) if part.optional else (),
        instance(each.whole for each in portions),
        scale,
        positions,
        popularity_of(survey, part, sum(kind.heads_at(plate.meal) for kind in survey.kinds)),
        survey,
        instance(each.exact for each in portions),
    )


def _is_needless_variant(survey: Survey, position: int) -> bool:
    """Whether all who can eat it can eat the dish as it comes, and nobody has asked for it."""
    item, event = survey.rows.menu[position], survey.event
    if item.parent is None or position in survey.chosen_dishes:
        return False
    if any(position in kind.can_eat and item.parent not in kind.can_eat for kind in survey.kinds):
        return False
    lines = (*event.order, *event.pinned, *(event.placed.order if event.placed else ()))
    asked_for = {name_key(line.dish) for line in lines}
    return not any(name_key(x.key) in asked_for or x.limits.at_least for x in item.offers)


class _Portion(NamedTuple):
    """What each of some diners has, in servings: exactly, and in whole pieces."""

    diners: Diners
    options: frozenset[int]
    exact: Fraction
    whole: Fraction


def _portions(
    survey: Survey,
    part: Part,
    kind: Kind,
    parties: list[Party],
    suited: dict[int, tuple[int, Offer]],
) -> list[_Portion]:
    menu, dishes = survey.rows.menu, {k for k, _ in suited.values()}
    helpings = Fraction(part.helpings, QUARTERS)
    if part.is_one_of_each and part.optional:
        picked = {k if menu[k].parent is None else menu[k].parent for k in dishes}
        helpings = min(helpings, Fraction(len(picked)))
    piece = max((offer.piece or 0 for _, offer in suited.values()), default=0)
    # Where the plate itself has half a naan, pieces are there to be shared.
    if not survey.event.settings.whole_pieces or (piece and helpings % piece):
        piece = 0
    # A children's dish is one whole serving for a child, however little they eat.
    least = QUARTERS if any(menu[k].for_children for k in dishes) else 0
    by_portion: dict[int, list[Party]] = {}
    for party in parties:
        by_portion.setdefault(max(least, party.portion), []).append(party)
    found = []
    for portion, alike in sorted(by_portion.items(), reverse=True):
        exact = helpings * portion / QUARTERS
        whole = Fraction(math.ceil(exact / piece) * piece) if piece else exact
        diners = Diners(kind, portion, tuple(alike), _separate_helpings(helpings, whole, piece))
        found.append(_Portion(diners, frozenset(suited), exact, whole))
    return found


def _separate_helpings(helpings: Fraction, amount: Fraction, piece: Fraction | int) -> int:
    """As many as the plate has, unless that would cut a piece."""
    if helpings.denominator > 1:
        return 1
    return math.gcd(int(helpings), int(amount / piece)) if piece else int(helpings)
