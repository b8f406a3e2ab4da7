"""A dish's contents as its printed label names them, with each allergen once."""

from menusel.diet.vocabulary.terms import FOODS, Atoms, grouped

_CEREALS = FOODS["gluten"].as_content - {"gluten"}
_DAIRY = FOODS["milk"].as_content


def named_once(atoms: Atoms, beside: Atoms = frozenset()) -> tuple[str, ...]:
    """Leaving out what is already named `beside` them. Gluten is named with its cereals."""
    atoms -= (beside | _DAIRY) if beside & _DAIRY else beside
    if atoms & _DAIRY:
        atoms = atoms - _DAIRY | {"milk"}
    if "gluten" not in atoms:
        return tuple(food.name for food in grouped(atoms))
    cereals = atoms & _CEREALS
    which = f" ({' and '.join(sorted(cereals))})" if cereals else ""
    names = (food.name for food in grouped(atoms - cereals))
    return tuple(name + which * (name == "gluten") for name in names)
