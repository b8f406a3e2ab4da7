"""What a guest needs, and the tags that say so."""

from dataclasses import dataclass

from menusel.diet.vocabulary.lexicon import shape_of
from menusel.diet.vocabulary.terms import ALLERGENS, DIETS, FOODS, SPECIAL_NAMES, Atoms, grouped
from menusel.diet.vocabulary.word_classes import Word

SEPARATE_MEAL = "separate meal"
COELIAC = "coeliac"
GLUTEN_ALLERGY = "gluten allergy"
"""How the tag `COELIAC` is worded for a guest who did not use that word."""


@dataclass(frozen=True)
class Needs:
    """Each entry of `diets` is a choice of diets, of which a dish must meet one."""

    diets: frozenset[frozenset[str]] = frozenset()
    avoids: Atoms = frozenset()
    allergies: Atoms = frozenset()
    special: frozenset[str] = frozenset()

    def __or__(self, other: "Needs") -> "Needs":
        allergies = self.allergies | other.allergies
        return Needs(
            self.diets | other.diets,
            (self.avoids | other.avoids) - allergies,
            allergies,
            self.special | other.special,
        )

    def as_allergies(self) -> "Needs":
        return Needs(self.diets, frozenset(), self.avoids | self.allergies, self.special)

    def without(self, atoms: Atoms) -> "Needs":
        return Needs(self.diets, self.avoids - atoms, self.allergies - atoms, self.special)

    @property
    def unlisted(self) -> Atoms:
        """The words that were taken for foods, though the vocabulary does not have them."""
        named = self.avoids | self.allergies
        return frozenset(a for a in named if a not in FOODS and Word.UNKNOWN in shape_of(a))

    @property
    def allergy_tags(self) -> tuple[str, ...]:
        return tuple(allergy_tag(food.name) for food in grouped(self.allergies))

    @property
    def tags(self) -> tuple[str, ...]:
        """Allergies first. Each tag reads back as the need that it stands for."""
        diets = sorted(" or ".join(sorted(choice)) for choice in self.diets)
        avoids = (f"no {food.name}" for food in grouped(self.avoids))
        return (*self.allergy_tags, *diets, *avoids, *sorted(self.special))


def allergy_tag(food: str) -> str:
    return COELIAC if food == "gluten" else f"{_one(food)} allergy"


def intolerance_tag(food: str) -> str:
    return f"{_one(food)} intolerance"


def _one(food: str) -> str:
    return food.removesuffix("s") if food in ALLERGENS | {"nuts", "alliums"} else food


_ALLERGENS = sorted(ALLERGENS - {"barley", "rye", "oats"} | {"nuts", "shellfish"})
_AVOIDED = [
    "gluten",
    "milk",
    "lactose",
    "pork",
    "beef",
    "meat",
    "red meat",
    "egg",
    "fish",
    "seafood",
]
_ALSO_AVOIDED = ["shellfish", "nuts", "wheat", "soy", "alcohol", "mushroom", "onion", "garlic"]
_OTHER_CONTENTS = [
    "seafood",
    "meat",
    "beef",
    "pork",
    "lamb",
    "chicken",
    "turkey",
    "duck",
    "gelatine",
    "alcohol",
    "honey",
    "barley",
    "oats",
    "rye",
]

# A picker takes the first option that holds what was typed, so "nuts" must come before "peanuts".
GUEST_TAGS = (
    *DIETS,
    *(f"no {food}" for food in _AVOIDED),
    *(allergy_tag(food) for food in _ALLERGENS if food != "lactose"),
    *(f"no {food}" for food in _ALSO_AVOIDED),
    *SPECIAL_NAMES,
    SEPARATE_MEAL,
)
DISH_LABELS = (
    *DIETS,
    "dairy-free",
    *(f"{_one(food)}-free" for food in _ALLERGENS if food != "milk"),
)
CONTENTS = ("none", *(food for food in _ALLERGENS if food != "lactose"), *_OTHER_CONTENTS)
