"""What is changed when a dish is made for some need, as in "vegan" and "gluten-free base"."""

from dataclasses import dataclass, replace

from menusel.diet.answers.needs import Needs
from menusel.diet.dishes.dish_facts import DishFacts
from menusel.diet.dishes.labels import foods_in_name, read_label
from menusel.diet.records import DishCard
from menusel.diet.vocabulary.terms import DIETS, FLESH, Atoms, Food

_MOST_WORDS = 8
_MADE_SO = "The caterer makes it so on request"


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
        return self.rules_out & _foods_in(self.part)

    @property
    def diets_met(self) -> frozenset[str]:
        return frozenset(diet for name in self.diets for diet in (name, *DIETS[name].implies))

    def not_addressed(self, needs: Needs) -> Needs:
        """Those of a guest's needs that are no part of what the variant is made for."""
        return replace(
            needs,
            diets=frozenset(choice for choice in needs.diets if not choice & self.diets_met),
            avoids=needs.avoids - self.removes,
            allergies=needs.allergies - self.removes,
        )

    def addresses(self, needs: Needs) -> bool:
        return self.not_addressed(needs) != needs


def read_adaptation(words: str) -> Adaptation | None:
    """Reads a label and then any part that it is said of. None if the words begin with no label."""
    split = words.split()
    for end in range(min(len(split), _MOST_WORDS), 0, -1):
        label = read_label(" ".join(split[:end]))
        if label.understood and (label.diets or label.free) and not label.special:
            return Adaptation(label.diets, label.free, " ".join(split[end:]))
    return None


def adapted(parent: DishFacts, also_has: Atoms, card: DishCard, change: Adaptation) -> DishFacts:
    """What is known of a variant by itself. The planner has said that its parent `also_has` some.

    Nothing that clears the parent of an allergen is kept, since a substitute may bring one in.
    The variant's own label is in doubt where it is of one part only, or of a dish of meat or fish.
    """
    gone = change.removes
    is_sure = not (change.diets and (change.part or FLESH & gone & {*parent.has, *also_has}))
    cleared = gone - _foods_in(card.description) if change.part else gone
    return DishFacts(
        card.name,
        parent.words,
        has={a: why for a, why in parent.has.items() if a not in gone or a in parent.traces},
        pending={atom: asked for atom, asked in parent.pending.items() if atom not in gone},
        hinted=parent.hinted - gone,
        lacks_by_diet=parent.lacks_by_diet | dict.fromkeys(cleared if is_sure else (), _MADE_SO),
        diets=parent.diets | (change.diets_met if is_sure else set()),
        contents=parent.contents - gone,
        traces=set(parent.traces),
    )


def _foods_in(text: str) -> Atoms:
    named = foods_in_name(text)
    return frozenset().union(*(food.as_content for food in (*named.has, *named.hints)))
