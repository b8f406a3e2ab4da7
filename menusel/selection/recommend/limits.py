"""Searching so that a limit which does not bind has no say in the order."""

from collections.abc import Callable, Collection
from dataclasses import replace

from menusel.selection.instance import Instance, Option, Order
from menusel.selection.recommend.wishes import Wishes

_VARIETY = -1
"""Stands for the limit on dishes, among the options whose limits are heeded."""
_LOOSE_SEARCHES = 2


def within_limits(wishes: Wishes, search: Callable[[Wishes], Order | None]) -> Order | None:
    """Searches with the limits lifted, then with those that were broken, and then with them all."""
    instance, heeded = wishes.instance, set[int]()
    for _ in range(_LOOSE_SEARCHES):
        if (loose := _heeding(instance, heeded)) == instance:
            break
        order = search(replace(wishes, instance=loose))
        if order is None or instance.allows(order):
            return order
        heeded |= {o for o, option in enumerate(instance.options) if not option.allows(order[o])}
        if instance.max_options is not None and instance.variety(order) > instance.max_options:
            heeded.add(_VARIETY)
    return search(wishes)


def _heeding(instance: Instance, heeded: Collection[int]) -> Instance:
    """A fixed quantity always holds, as do limits that take a size off sale."""

    def lifted(o: int, option: Option) -> Option:
        if o in heeded or option.at_least == option.at_most or not instance.caps[o]:
            return option
        return Option(option.serves, option.price, dish=option.dish)

    options = tuple(lifted(o, option) for o, option in enumerate(instance.options))
    variety = instance.max_options if _VARIETY in heeded else None
    return replace(instance, options=options, max_options=variety)
