"""What is changed when a dish is made for some need, as in "vegan" and "gluten-free base"."""

from dataclasses import dataclass

from menusel.diet.dishes.labels import foods_in_name, read_label
from menusel.diet.vocabulary.terms import DIETS, Atoms, Food

_MOST_WORDS = 8


@dataclass(frozen=True)
class Adaptation:
    """The `diets` that a variant is said to meet, and the foods that it is said to be `free` of.

    With a `part`, that is said only of the part: vegan cheese makes no pepperoni pizza vegan.
    """

    diets: tuple[str, ...] = ()
    free: tuple[Food, ...] = ()
    part: str = ""

    @property
    def rules_out(self) -> Atoms:
        by_diet = (DIETS[name].excludes for name in self.diets)
        return frozenset().union(*by_diet, *(food.as_free for food in self.free))

    @property
    def removes(self) -> Atoms:
        """The foods of the parent that the variant lacks."""
        if not (self.part and self.diets):
            return self.rules_out
        named = foods_in_name(self.part)
        in_part = frozenset().union(*(food.as_content for food in (*named.has, *named.hints)))
        return self.rules_out & in_part


def read_adaptation(words: str) -> Adaptation | None:
    """Reads a label and then any part that it is said of. None if the words begin with no label."""
    split = words.split()
    for end in range(min(len(split), _MOST_WORDS), 0, -1):
        label = read_label(" ".join(split[:end]))
        if label.understood and (label.diets or label.free) and not label.special:
            return Adaptation(label.diets, label.free, " ".join(split[end:]))
    return None
