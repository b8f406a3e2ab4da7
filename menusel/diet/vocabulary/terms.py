"""The foods, diets and words in the data files beside this one."""

import tomllib
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

Atoms = frozenset[str]
"""Foods that are not groups of others."""


def load(name: str) -> dict[str, Any]:
    return tomllib.loads((files("menusel.diet.vocabulary") / name).read_text(encoding="utf-8"))


def listed(text: str) -> list[str]:
    return [" ".join(item.split()) for item in text.split(",") if item.strip()]


_FOOD_FILE, _DIET_FILE, WORDS = load("foods.toml"), load("diets.toml"), load("words.toml")
ANSWER_WORDS = load("answer_words.toml")
_PLAIN = (entry.split(" = ") for entry in listed(_FOOD_FILE["plain"]))
_ENTRIES: dict[str, dict[str, str]] = {
    **{name: {"names": ", ".join(others)} for name, *others in _PLAIN},
    **_FOOD_FILE["foods"],
}


def _atoms(names: str) -> Atoms:
    return frozenset().union(
        *(_atoms(_ENTRIES[name].get("parts", "")) or {name} for name in listed(names))
    )


@dataclass(frozen=True)
class Food:
    """A food or a group of them, read wide for a need or a content and narrow for a label."""

    name: str
    parts: Atoms
    as_need: Atoms
    as_content: Atoms
    as_free: Atoms

    @property
    def as_printed(self) -> Atoms:
        """Wheat is sure to bring gluten, though gluten need not be wheat, nor gelatine pork."""
        return self.parts | (self.as_content & {"gluten", "tree nuts", "alcohol", "sulphites"})

    @staticmethod
    def unlisted(name: str) -> "Food":
        return Food(name, *[frozenset({name})] * 4)


@dataclass(frozen=True)
class Diet:
    name: str
    excludes: Atoms
    implies: frozenset[str]


def _food(name: str, entry: dict[str, str]) -> Food:
    parts = _atoms(name)
    return Food(
        name,
        parts,
        as_need=_atoms(entry.get("as_need", name)),
        as_content=parts | _atoms(entry.get("brings", "")),
        as_free=_atoms(entry.get("narrowly", name)) | _atoms(entry.get("clears", "")),
    )


FOODS = {name: _food(name, entry) for name, entry in _ENTRIES.items()}
DIETS = {
    name: Diet(name, _atoms(entry["excludes"]), frozenset(listed(entry.get("implies", ""))))
    for name, entry in _DIET_FILE["diets"].items()
}
ALLERGEN_LISTS = {name: _atoms(foods) for name, foods in _FOOD_FILE["lists"].items()}
ALLERGENS = ALLERGEN_LISTS["eu"] | ALLERGEN_LISTS["us"]
MEATS = FOODS["meat"].parts
FLESH = MEATS | FOODS["seafood"].parts
ADDITIVES = _FOOD_FILE["additives"]

DIET_NAMES = {name: [name, *listed(entry["names"])] for name, entry in _DIET_FILE["diets"].items()}
SPECIAL_NAMES = {name: [name, *listed(others)] for name, others in _DIET_FILE["special"].items()}
SHORTHAND = {meaning: listed(words) for meaning, words in _DIET_FILE["shorthand"].items()}

_GROUPS = sorted(
    (food for food in FOODS.values() if len(food.parts) > 1 and food.parts == food.as_need),
    key=lambda food: -len(food.parts),
)


def words_for(food: str, field: str) -> list[str]:
    """A food's `names`, `kinds` or `hints`."""
    return listed(_ENTRIES[food].get(field, ""))


def food_named(name: str) -> Food:
    return FOODS.get(name) or Food.unlisted(name)


def grouped(atoms: Atoms) -> list[Food]:
    """The fewest foods that make up these: peanuts and tree nuts are nuts."""
    foods = []
    for group in _GROUPS:
        if group.parts <= atoms:
            foods.append(group)
            atoms -= group.parts
    return sorted([*foods, *map(food_named, atoms)], key=lambda food: food.name)
