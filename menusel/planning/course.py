"""One course of an event, as an instance whose numbers can be traced back to names."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from menusel.planning.rows import MenuItem, Party
from menusel.planning.survey import Kind, Survey
from menusel.selection.instance import QUARTERS, Group, Instance, Order


@dataclass(frozen=True, eq=False)
class Diners:
    """The guests behind one group of the instance."""

    kind: Kind
    portion: int
    parties: tuple[Party, ...]

    @cached_property
    def heads(self) -> int:
        return sum(party.heads for party in self.parties)

    @property
    def label(self) -> str:
        size = "" if self.portion == QUARTERS else f" (portion {self.portion / QUARTERS:g})"
        return self.kind.label + size


@dataclass(frozen=True, eq=False)
class Course:
    name: str
    items: tuple[MenuItem, ...]
    diners: tuple[Diners, ...]
    unfed: tuple[Kind, ...]
    instance: Instance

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
        ordered = [(n, item.option.price) for n, item in zip(order, self.items, strict=True) if n]
        if any(price is None for _, price in ordered):
            return None
        return sum(units * (price or 0) for units, price in ordered)

    def names(self, options: frozenset[int]) -> list[str]:
        return [self.items[o].name for o in sorted(options)]


@lru_cache(16)
def courses(survey: Survey) -> list[Course]:
    names = dict.fromkeys(item.course for item in survey.rows.menu)
    return [_course(survey, name) for name in names]


def _course(survey: Survey, name: str) -> Course:
    menu, settings = survey.rows.menu, survey.event.settings
    positions = [k for k, item in enumerate(menu) if item.course == name]
    diners, groups, unfed = [], [], []
    for kind in survey.kinds:
        options = frozenset(o for o, k in enumerate(positions) if k in kind.can_eat)
        if not options:
            unfed.append(kind)
            continue
        for portion in sorted({party.portion for party in kind.parties}, reverse=True):
            diners.append(
                Diners(kind, portion, tuple(p for p in kind.parties if p.portion == portion))
            )
            groups.append(Group(options, diners[-1].heads, portion))
    items = tuple(menu[k] for k in positions)
    options_offered = tuple(item.option for item in items)
    instance = Instance(options_offered, tuple(groups), settings.minimise, settings.max_dishes)
    return Course(name, items, tuple(diners), tuple(unfed), instance)
