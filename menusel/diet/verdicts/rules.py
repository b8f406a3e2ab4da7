"""Whether a dish suits a guest. The answer is yes only where something says so."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from menusel.diet import questions
from menusel.diet.answers.guest_names import needs_of_group
from menusel.diet.answers.manners import Manners, read_manners
from menusel.diet.answers.needs import COELIAC, GLUTEN_ALLERGY, SEPARATE_MEAL, Needs
from menusel.diet.answers.reading import read_answer
from menusel.diet.answers.review import best_guess
from menusel.diet.answers.spellings import says_coeliac
from menusel.diet.dishes.dish_facts import DishFacts
from menusel.diet.dishes.menu_facts import read_menu
from menusel.diet.dishes.printed import named_once
from menusel.diet.dishes.variants import Adaptation, adapted, read_adaptation
from menusel.diet.questions import NO, YES
from menusel.diet.records import Answer, Answers, DishCard, Question, Statement, Summary, Verdict
from menusel.diet.verdicts.statements import statements_among
from menusel.diet.verdicts.stored_words import in_todays_words
from menusel.diet.vocabulary.lexicon import shape_of
from menusel.diet.vocabulary.terms import (
    ALLERGENS,
    DIETS,
    FOODS,
    MEATS,
    Atoms,
    Food,
    food_named,
    grouped,
)
from menusel.diet.vocabulary.word_classes import Word, pattern
from menusel.language.text import key

_ONLY_FOODS = pattern("[FOOD PREPARED AND OR]*")


@dataclass(frozen=True)
class Understanding:
    """A guest's needs, and the questions on any of their words that were not understood."""

    needs: Needs
    unread: tuple[Question, ...] = ()
    manners: Manners = field(default_factory=Manners)

    @cached_property
    def wording(self) -> dict[str, str]:
        """The tags that the guest put in another way, such as a dislike, each with those words."""
        gluten = {COELIAC: GLUTEN_ALLERGY} if self.manners.not_coeliac else {}
        return gluten | self.manners.wording(self.needs)

    @property
    def said(self) -> tuple[str, ...]:
        """The needs as the guest put them, allergies first. Show these, and store `needs.tags`."""
        worded = (self.wording.get(tag, tag) for tag in self.needs.tags)
        return tuple(dict.fromkeys((*self.allergies, *worded)))

    @property
    def allergies(self) -> tuple[str, ...]:
        """All that is or may be an allergy, as the guest put it."""
        lesser = self.manners.wording(self.needs)
        return tuple(self.wording.get(t, t) for t in self.needs.allergy_tags if t not in lesser)


class Rules:
    """The rules for one menu, with what the planner has settled about it. Variants come last."""

    def __init__(
        self,
        cards: Sequence[DishCard],
        answers: Iterable[Answer] = (),
        *,
        vegetarian_is_halal: bool = False,
    ) -> None:
        answers = list(in_todays_words(answers))
        self._answers, self.statements = Answers(answers), statements_among(answers)
        self._vegetarian_is_halal = vegetarian_is_halal
        self.dishes = read_menu([card for card in cards if card.parent is None], self._answers)
        self._variants: dict[int, tuple[int, Adaptation]] = {}
        self._adaptations: dict[int, list[tuple[str, Adaptation]]] = {}
        for card in cards:
            if card.parent is not None:
                self._add_variant(card, card.parent)
        self._labels_used = {label for d in self.dishes for label in d.marked}
        self._verdicts: dict[Needs, tuple[Verdict, ...]] = {}

    def understand(self, statement: Statement) -> Understanding:
        needs, unread = _tagged(statement.tags), []
        # A manner is taken only from words that were read in full, and that stand as written.
        plain = [tag for tag in statement.tags if read_answer(tag).understood]
        unsure = _tagged(tag for tag in statement.tags if tag not in plain)
        texts = list(statement.tags)
        said_in_words = (
            (statement.diet, False),
            (statement.allergies, True),
            (statement.in_name, False),
        )
        for words, about_allergies in said_in_words:
            found, understood = read_answer(words, about_allergies=about_allergies)
            group = None if understood or words != statement.in_name else needs_of_group(words)
            if (settled := self._answers.values(questions.reading_key(words))) is not None:
                said = _tagged(settled).as_allergies() if about_allergies else _tagged(settled)
                found = found | said if understood else said
            elif not understood and self._is_own_label(words) and not about_allergies:
                found |= Needs(special=frozenset({words.strip()}))
            elif not understood and not (group and _tidied(needs | group) == _tidied(needs)):
                guess = best_guess(words, group or found, about_allergies=about_allergies)
                unread.append(questions.reading(words.strip(), guess))
            texts += (words, *(settled or ()))
            needs |= found
            if understood and settled is None:
                plain.append(words)
            else:
                unsure |= found
        needs = _tidied(needs)
        manners = Manners()
        if not unread and (needs.allergies or needs.avoids):
            manners = read_manners(plain, unsure.allergies | unsure.avoids).within(needs)
        if COELIAC in needs.allergy_tags and not any(map(says_coeliac, texts)):
            manners = replace(manners, not_coeliac=True)
        return Understanding(needs, tuple(unread), manners)

    def answer_to(self, topic: str) -> str | None:
        """What the planner said on a topic that is about no one dish."""
        return self._answers.choice(topic)

    def verdicts(self, guest: Understanding) -> tuple[Verdict, ...]:
        verdicts = self._strictly(guest.needs)
        for food in grouped(guest.manners.dislikes):
            if self.answer_to(by_description_key(food.name)) == YES:
                return self._by_description(guest, food)
        if not guest.unread:
            return verdicts
        waiting = Verdict("unknown", "Their answer has not been understood yet")
        return tuple(verdict if verdict.suits == "no" else waiting for verdict in verdicts)

    def summary(self, position: int) -> Summary:
        dish = self.dishes[position]
        stated = (d for d in DIETS if d in dish.diets or self._said_to_suit(d, dish) == YES)
        diets = [name for name in stated if self._diet(name, dish).suits == "yes"]
        contents = frozenset(dish.contents) | self._said_contents(dish)
        if position in self._variants:
            parent, change = self._variants[position]
            contents |= self._said_contents(self.dishes[parent]) - change.removes
            only = {name: Needs(diets=frozenset({frozenset({name})})) for name in diets}
            diets = [d for d in diets if self._verdict(only[d], position).suits == "yes"]
        free = (
            a for a in dish.free if self._atom(a, food_named(a), dish, allergy=True).suits == "yes"
        )
        doubted = ALLERGENS & {*dish.pending, *dish.hinted, *dish.withheld}
        settled = {*dish.has, *dish.free, *dish.lacks_by_diet}
        for value, foods in ((YES, _BROUGHT_BY), (NO, _CLEARED_BY)):
            settled |= {atom for atom in doubted if self._food_answered(value, foods[atom], dish)}
        return Summary(
            diets=tuple(d for d in diets if not any(d in DIETS[other].implies for other in diets)),
            free_of=tuple(food.name for food in grouped(frozenset(free))),
            contains=named_once(contents),
            may_contain=named_once(frozenset(dish.traces), beside=contents),
            complete=not ALLERGENS.isdisjoint(dish.declared) and doubted <= settled,
        )

    def _strictly(self, needs: Needs) -> tuple[Verdict, ...]:
        if needs not in self._verdicts:
            self._verdicts[needs] = tuple(self._verdict(needs, k) for k in range(len(self.dishes)))
        return self._verdicts[needs]

    def _by_description(self, guest: Understanding, disliked: Food) -> tuple[Verdict, ...]:
        """A dish passes if nothing points to the food. That says nothing of it to anyone else."""
        needs, atoms = guest.needs, disliked.parts
        rest = Understanding(
            replace(needs, avoids=needs.avoids - atoms, allergies=needs.allergies - atoms),
            guest.unread,
            replace(guest.manners, dislikes=guest.manners.dislikes - atoms),
        )
        passed = Verdict("yes", f"Its description does not mention {disliked.name}")
        verdicts = []
        for dish, strict, other in zip(
            self.dishes, self._strictly(needs), self.verdicts(rest), strict=True
        ):
            if strict.suits != "unknown" or not atoms.isdisjoint(dish.hinted):
                verdicts.append(strict)
            else:
                verdicts.append(_all_of([passed, other]) if rest.needs.tags else passed)
        return tuple(verdicts)

    def _said_contents(self, dish: DishFacts) -> Atoms:
        said = (f for f in FOODS if self._answers.choice(questions.has_key(f), dish.name) == YES)
        return frozenset().union(*(FOODS[food].as_printed for food in said))

    def _add_variant(self, card: DishCard, parent: int) -> None:
        change = read_adaptation(card.made_as) or Adaptation()
        self._variants[len(self.dishes)] = parent, change
        self._adaptations.setdefault(parent, []).append((card.made_as, change))
        base = self.dishes[parent]
        self.dishes.append(adapted(base, self._said_contents(base), card, change))

    def _verdict(self, needs: Needs, position: int) -> Verdict:
        if position in self._variants:
            return self._judge_variant(needs, self.dishes[position], *self._variants[position])
        verdict = self._judge(needs, self.dishes[position])
        for name, change in self._adaptations.get(position, ()):
            if verdict.suits == "unknown" and change.addresses(needs):
                return Verdict("no", f"It has to be ordered as “{name}”")
        return verdict

    def _judge_variant(
        self, needs: Needs, dish: DishFacts, parent: int, change: Adaptation
    ) -> Verdict:
        """The parent answers for the needs that the variant is not made for.

        Any allergy must be confirmed of the variant itself, and a no from either dish is a no.
        """
        rest, base = change.not_addressed(needs), self.dishes[parent]
        addressed = Needs(needs.diets - rest.diets, needs.avoids - rest.avoids, needs.allergies)
        against = self._judge(needs, dish), self._judge(rest, base)
        if noes := [verdict for verdict in against if verdict.suits == "no"]:
            return _all_of(noes)
        parts = ((addressed, dish), (replace(rest, allergies=frozenset()), base))
        found = [self._judge(some, facts) for some, facts in parts if some != Needs()]
        return _all_of(found or [against[0]])

    def _is_own_label(self, words: str) -> bool:
        """A diet of the planner's own, which some dish is labelled with."""
        return key(words) in self._labels_used and set(shape_of(words)) == {Word.UNKNOWN}

    def _judge(self, needs: Needs, dish: DishFacts) -> Verdict:
        parts = [
            *(self._food(food, dish, allergy=True) for food in grouped(needs.allergies)),
            *(self._any_diet(sorted(choice), dish) for choice in sorted(needs.diets, key=sorted)),
            *(self._food(food, dish, allergy=False) for food in grouped(needs.avoids)),
            *(self._special(name, dish) for name in sorted(needs.special)),
        ]
        return _all_of(parts) if parts else Verdict("yes", "No dietary needs")

    def _food(self, food: Food, dish: DishFacts, *, allergy: bool) -> Verdict:
        return _all_of([self._atom(atom, food, dish, allergy) for atom in sorted(food.parts)])

    def _atom(self, atom: str, food: Food, dish: DishFacts, allergy: bool) -> Verdict:
        if atom in dish.has:
            return Verdict("no", dish.has[atom])
        if holder := self._food_answered(YES, _BROUGHT_BY.get(atom, [atom]), dish):
            return Verdict("no", f"You said that it has {holder}")
        if atom in dish.pending:
            return Verdict("unknown", f"It may have {food.name}", (dish.pending[atom],))
        if atom in dish.free:
            return Verdict("yes", dish.free[atom])
        if atom not in FOODS and f" {key(atom)} " in f" {dish.words} ":
            return Verdict("no", f"Its description mentions {atom}")
        if holder := self._food_answered(NO, _CLEARED_BY.get(atom, [atom]), dish):
            return Verdict("yes", f"You said that it is free of {holder}")
        by_diet = dish.lacks_by_diet.get(atom)
        doubted = atom in dish.hinted or atom in dish.withheld
        if atom in dish.declared and (by_diet or not doubted):
            return Verdict("yes", dish.declared[atom])
        # A diet's label allows for traces of an allergen, but for no meat.
        label_will_do = atom in MEATS or not allergy
        if label_will_do and (by_diet := by_diet or self._lacks_by_answer(atom, dish)):
            return Verdict("yes", by_diet)
        question = dish.perhaps_free.get(atom) or questions.has_food(food.name, dish.name)
        return Verdict("unknown", _doubt(atom, food, dish), (question,))

    def _food_answered(self, value: str, foods: list[str], dish: DishFacts) -> str | None:
        """The first of these foods that the dish was said to have, or with NO to lack."""
        said = (f for f in foods if self._answers.choice(questions.has_key(f), dish.name) == value)
        return next(said, None)

    def _lacks_by_answer(self, atom: str, dish: DishFacts) -> str | None:
        suited = (d for d in DIETS.values() if self._said_to_suit(d.name, dish) == YES)
        return next((f"You said that it is {d.name}" for d in suited if atom in d.excludes), None)

    def _said_to_suit(self, diet: str, dish: DishFacts) -> str | None:
        return self._answers.choice(questions.suits_key(diet), dish.name)

    def _any_diet(self, choice: list[str], dish: DishFacts) -> Verdict:
        verdicts = [self._diet(name, dish) for name in choice]
        return min(verdicts, key=lambda verdict: ("yes", "unknown", "no").index(verdict.suits))

    def _diet(self, name: str, dish: DishFacts) -> Verdict:
        excluded = sorted(DIETS[name].excludes)
        for atom in excluded:
            if atom in dish.has:
                return Verdict("no", dish.has[atom])
        for food in _RULED_OUT[name]:
            if self._answers.choice(questions.has_key(food), dish.name) == YES:
                return Verdict("no", f"You said that it has {food}")
        for looser in sorted(DIETS[name].implies):
            if self._said_to_suit(looser, dish) == NO:
                return Verdict("no", f"You said that it does not suit “{looser}”")
        if name == "halal" and self._vegetarian_is_halal and name not in dish.diets:
            as_vegetarian = self._diet("vegetarian", dish)
            if as_vegetarian.suits == "yes" and "alcohol" not in dish.hinted:
                return Verdict("yes", "Vegetarian, which you count as halal")
        stricter = (diet.name for diet in DIETS.values() if name in diet.implies)
        implied = any(self._said_to_suit(other, dish) == YES for other in stricter)
        verdict = self._by_label(name, dish, labelled=name in dish.diets, implied=implied)
        doubts = [dish.pending[atom] for atom in excluded if atom in dish.pending]
        if verdict.suits == "yes" and doubts:
            return Verdict("unknown", f"It may not be {name}", (doubts[0],))
        return verdict

    def _special(self, name: str, dish: DishFacts) -> Verdict:
        if name == SEPARATE_MEAL:
            return Verdict("no", "They are having a separate meal")
        return self._by_label(name, dish, labelled=key(name) in dish.special, implied=False)

    def _by_label(self, name: str, dish: DishFacts, *, labelled: bool, implied: bool) -> Verdict:
        said = self._said_to_suit(name, dish)
        if said == NO:
            return Verdict("no", f"You said that it does not suit “{name}”")
        if labelled:
            return Verdict("yes", f"Labelled {name}")
        if said == YES or implied:
            return Verdict("yes", f"You said that it suits “{name}”")
        if marks := [q for q in dish.questions if q.key.startswith(("code:", "mark:"))]:
            return Verdict("unknown", "Its marks on the menu are unclear", tuple(marks))
        if name in dish.denied:
            return Verdict("no", f"The menu says that it is not {name} as it comes")
        reason = f"Not labelled {name}"
        if dish.described and {name, key(name)} & self._labels_used:
            reason += ", though other dishes are"
        return Verdict("unknown", reason, (questions.suits_diet(name, dish.name),))


# A dish with milk has lactose, and one that is free of milk has none.
_BROUGHT_BY = {a: [f.name for f in FOODS.values() if a in f.parts | f.as_content] for a in FOODS}
_CLEARED_BY = {a: [f.name for f in FOODS.values() if a in f.parts | f.as_free] for a in FOODS}
# Only whole groups: the red meat in a dish labelled halal need not be pork.
_RULED_OUT = {
    name: [food.name for food in FOODS.values() if food.parts <= diet.excludes]
    for name, diet in DIETS.items()
}


def by_description_key(food: str) -> str:
    """The key of the answer that a dislike of this food is settled from the descriptions."""
    return f"dislike:{food}"


def _doubt(atom: str, food: Food, dish: DishFacts) -> str:
    if atom in dish.hinted:
        return f"Dishes like this often have {food.name}"
    if atom in dish.declared:
        return dish.withheld[atom]
    return f"Not stated whether it has {food.name}"


def _all_of(verdicts: list[Verdict]) -> Verdict:
    """One no is enough for a no, and then nothing more needs asking."""
    suits = min((verdict.suits for verdict in verdicts), key=("no", "unknown", "yes").index)
    deciding = [verdict for verdict in verdicts if verdict.suits == suits]
    reasons = dict.fromkeys(part for verdict in deciding for part in verdict.reason.split("; "))
    asked = dict.fromkeys(question for verdict in deciding for question in verdict.questions)
    return Verdict(suits, "; ".join(reasons), tuple(asked))


def _tagged(tags: Iterable[str]) -> Needs:
    """A tag that is not in the vocabulary is the planner's own, and needs a label to match."""
    readings = {tag: read_answer(tag) for tag in tags}
    allergic = any(reading.needs.allergies for reading in readings.values())
    needs = Needs()
    for tag, (found, understood) in readings.items():
        # A pasted "allergic to nuts, milk" arrives as two tags.
        needs |= (
            found.as_allergies() if allergic and _ONLY_FOODS.fullmatch(shape_of(tag)) else found
        )
        if not understood:
            needs |= Needs(special=frozenset({tag.strip()}))
    return needs


def _tidied(needs: Needs) -> Needs:
    """Without what the diets already say, so that like guests are seen to be alike."""
    sole = [DIETS[name] for choice in needs.diets if len(choice) == 1 for name in choice]
    implied = frozenset().union(*(diet.implies for diet in sole))
    return replace(
        needs,
        diets=frozenset(choice for choice in needs.diets if not choice & implied),
        avoids=needs.avoids.difference(*(diet.excludes for diet in sole if diet.name != "halal")),
    )
