"""A dish's variants, from their words to dishes of their own."""

import re
from dataclasses import dataclass

from msgspec.structs import replace

from menusel.diet.dishes.variants import Adaptation, read_adaptation
from menusel.language.text import key
from menusel.planning.model import cells
from menusel.planning.model.event import Dish, Size

_SIZE = re.compile(r" on (?=[^+]*$)")


@dataclass(frozen=True)
class Variant:
    """`surcharge` is for each unit, in hundredths. With a `size`, no other size can be so made."""

    name: str
    adaptation: Adaptation
    surcharge: int = 0
    size: str = ""


def read_variant(text: str) -> Variant:
    """Reads "NEED [PART] [+PRICE] [on SIZE]". Raises CellError if it cannot."""
    rest, *size = _SIZE.split(" ".join(text.split()), maxsplit=1)
    name, _, surcharge = rest.partition("+")
    if (adaptation := read_adaptation(name)) is None or re.search(r"\d", name):
        raise cells.CellError(
            f"A variant is “{text}”. Begin with the need that it is made for, as in “vegan” or "
            "“gluten-free base +£2 on small”. Give any other variant a row of its own."
        )
    return Variant(name.strip(), adaptation, cells.price(surcharge)[0] or 0, "".join(size))


def made_as(parent: Dish, variant: Variant) -> Dish:
    """The variant as a row, which only those who need it will want. Raises CellError."""
    wanted = set(key(variant.size).split())
    sizes = [
        replace(size, price=_raised(size.price, variant.surcharge), at_least="", minimum_order="")
        for size in parent.sizes
        if wanted <= set(key(size.unit).split())
    ]
    if not sizes:
        raise cells.CellError(
            f"The variant “{variant.name}” is on “{variant.size}”, which is not one of this dish's "
            "units. Correct it, or leave the size out."
        )
    return replace(
        parent,
        name=f"{parent.name.strip()} ({variant.name})",
        **{field: getattr(sizes[0], field) for field in Size.__struct_fields__},
        other_sizes=tuple(sizes[1:]),
        popularity="0",
        variants=(),
        variant_of=parent.name.strip(),
    )


def variant_rows(parent: Dish) -> dict[str, Dish]:
    """The variants that can be read, by their names without the parent's."""
    rows = {}
    for text in parent.variants:
        try:
            variant = read_variant(text)
            rows[variant.name] = made_as(parent, variant)
        except cells.CellError:
            continue
    return rows


def _raised(price: str, surcharge: int) -> str:
    amount, currency = cells.price(price)
    if amount is None or not surcharge:
        return price
    return f"{currency} {(amount + surcharge) / 100:.2f}".strip()
