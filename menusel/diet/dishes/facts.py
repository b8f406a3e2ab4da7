"""Putting one dish's card and the planner's answers together into what is known of it."""

from collections.abc import Iterable

from menusel.diet import questions
from menusel.diet.dishes.dish_facts import DishFacts
from menusel.diet.dishes.labels import (
    Term,
    denied_label,
    foods_in_name,
    foods_meant,
    foods_ruled_out,
    is_code,
    is_hedged,
    labels_denied_in,
    labels_in_brackets,
    labels_in_wording,
    read_content,
    read_label,
    sides_in,
)
from menusel.diet.questions import NO, YES
from menusel.diet.records import Answers, DishCard, Question
from menusel.diet.vocabulary.lexicon import shape_of
from menusel.diet.vocabulary.terms import ALLERGENS, DIETS, FOODS, MEATS, Atoms, Food, food_named
from menusel.diet.vocabulary.word_classes import Word
from menusel.language.text import key

_BY_NAME, _BY_SIDE = "Its name says", "It is served with"
_BY_ANSWER = "An earlier answer says that it has"
_DIET_CODES = frozenset({"v", "vg", "ve", "vv", "h", "k"})
_OF_NOTE = ALLERGENS.union(DIETS["vegan"].excludes, DIETS["halal"].excludes)


def read_dish(card: DishCard, answers: Answers) -> DishFacts:
    return _DishReader(card, answers).read()


def foods_answered(card: DishCard, answers: Answers) -> dict[str, str]:
    """The foods that a dish has by some answer about its words, each with that answer's key."""
    reader = _DishReader(card, answers)
    reader.read()
    return reader.answered


class _DishReader:
    def __init__(self, card: DishCard, answers: Answers) -> None:
        self._card, self._answers = card, answers
        self._facts = DishFacts(
            card.name,
            key(" , ".join((card.name, card.description, *card.contains, *card.may_contain))),
        )
        self._contents: list[tuple[Food, Atoms, str]] = []
        self._diets: list[str] = []
        self._blank_columns: list[Food] = []
        self.answered: dict[str, str] = {}

    def read(self) -> DishFacts:
        card, facts = self._card, self._facts
        for label in (*card.labels, *self._undoubted(labels_in_brackets(card.name))):
            self._take_label(label)
        for term in card.contains:
            self._take_content(term, "Contains")
        for term in card.may_contain:
            self._take_content(term, "May contain")
        marked = _with_implied(self._diets) | facts.special
        for label in self._undoubted(labels_in_wording(card.name)):
            self._take_label(label)
        self._take_chart()
        stated = _content_atoms(food for food, _, _ in self._contents)
        described = foods_in_name(card.description)
        self._take_term(described, "Contains")
        self._take_name()
        self._take_sides()
        self._settle_conflicts()
        found = list(map(food_named, self._answers.subjects(questions.FOUND, card.name)))
        self._contents += [(food, food.as_content, _BY_ANSWER) for food in found]
        self._apply_contents(printed=stated | _content_atoms(found) | _OF_NOTE)
        self._apply_labels()
        facts.marked = marked & (facts.diets | facts.special)
        labelled = self._diets or facts.labelled_free
        charted = facts.listed is not None or card.also_has or card.chart_free
        facts.described = bool(labelled or charted or described.has or described.hints)
        return facts

    def _undoubted(self, labels: list[str]) -> list[str]:
        """Those in its name that are not also among its labels with a "?", and so asked about."""
        doubted = {key(text[:-1]) for text in self._card.labels if text.endswith("?")}
        return [label for label in labels if key(label) not in doubted]

    def _ask(self, question: Question, doubted: Atoms = frozenset()) -> None:
        self._facts.questions.append(question)
        self._facts.pending.update(dict.fromkeys(doubted, question))

    def _take_label(self, text: str) -> None:
        if (
            text.endswith("?")
            or (read_label(text).is_label and "*" in text)
            or self._gainsaid(text)
        ):
            question = questions.unclear_mark(self._card.name, text := text.strip("?* "))
            if (said := self._answers.choice(question.key)) is None:
                self._ask(question, _content_atoms(read_label(text).free))
            if said != YES:
                return
        elif self._was_denied(text):
            return
        term = read_label(text)
        if not term.understood and is_code(text) and key(text) not in ("no", "na"):
            question = questions.legend(text)
            if (meanings := self._answers.values(question.key)) is None:
                # An unknown code may be a warning, so it holds up all that it could warn of.
                warns = FOODS["nuts"].parts if key(text) in ("n", "nf") else ALLERGENS
                self._ask(question, frozenset() if key(text) in _DIET_CODES else warns)
            for meaning in meanings or ():
                self._take_term(read_label(meaning), "Contains")
                self._note_answered(read_label(meaning).has, question)
        else:
            self._facts.special.add(key(text))
            self._take_term(term, "Contains")

    def _was_denied(self, text: str) -> bool:
        """Whether the planner said that it is not so, while the label was still unclear."""
        labels = (text, *_with_implied(read_label(text).diets))
        asked = (questions.unclear_mark(self._card.name, label) for label in labels)
        return any(self._answers.choice(question.key) == NO for question in asked)

    def _note_answered(self, foods: Iterable[Food], question: Question) -> None:
        for food in foods:
            self.answered.setdefault(food.name, question.key)

    def _gainsaid(self, text: str) -> bool:
        """Whether another label denies this one, as in "veg/non-veg", or the description does."""
        term = read_label(text)
        diets = _with_implied(term.diets)
        denials = (*map(denied_label, self._card.labels), *labels_denied_in(self._card.description))
        return any(diets & set(no.diets) or set(term.free) & set(no.free) for no in denials)

    def _take_term(self, term: Term, reason: str) -> None:
        self._diets += term.diets
        self._facts.special.update(map(key, term.special))
        self._facts.labelled_free += term.free
        self._contents += [(food, food.as_content, reason) for food in term.has]
        self._facts.hinted |= _content_atoms(term.hints)

    def _take_content(self, text: str, reason: str) -> None:
        if key(text) in _DIET_CODES:
            self._take_label(text)
            return
        term = read_content(text)
        speaks = reason == "Contains"
        if term.is_label and not speaks:
            term = Term(understood=False, vague=True)
        guess = dict.fromkeys(food.name for food in (*term.has, *term.hints))
        question = questions.contents(text, guess, self._card.name if term.vague else "")
        if (foods := self._answers.values(question.key)) is not None:
            meant = [food for name in foods for food in foods_meant(name)]
            self._note_answered(meant, question)
            term = Term(has=(*term.has, *meant))
        elif not term.understood:
            # An unclear warning outweighs a label, though unclear contents do not.
            warns = not speaks or "allerg" in text.casefold()
            self._ask(question, _content_atoms(term.hints) | (ALLERGENS if warns else set()))
            self._facts.unread.append(question)
        self._take_term(term, "May contain" if is_hedged(text) else reason)
        if speaks and not term.is_label:
            self._facts.listed = [*(self._facts.listed or ()), *term.has]
            self._facts.lists_meat |= not is_hedged(text) and any(
                food.parts <= MEATS for food in term.has
            )

    def _take_chart(self) -> None:
        also_has = self._card.also_has
        prepared = {text for text in also_has if shape_of(text) == Word.PREPARED}
        self._facts.hinted.update(*(_content_atoms(foods_meant(text)) for text in prepared))
        listed = (text for text in also_has if text not in prepared)
        marked = [food for text in listed for food in foods_meant(text)]
        blank = [food for column in self._card.chart_free for food in foods_ruled_out(column)]
        for food in marked:
            # Beside a column for peanuts, the one for nuts means tree nuts.
            own_columns = (other.parts for other in blank if other.parts < food.parts)
            self._contents.append((food, food.as_content.difference(*own_columns), "Contains"))
        self._blank_columns = blank

    def _take_name(self) -> None:
        named = foods_in_name(self._card.name)
        self._facts.hinted |= _content_atoms(named.hints)
        declared = frozenset().union(*(atoms for _, atoms, _ in self._contents))
        traces = {a for _, atoms, why in self._contents if why == "May contain" for a in atoms}
        for food in named.has:
            question = questions.misleading_name(self._card.name, food.name)
            if not food.parts & declared:
                self._suspect(food, question, _BY_NAME, denied=self._denied(food))
            elif food.parts <= traces and not self._is_claimed_free(food):
                self._suspect(food, question, _BY_NAME, denied=False)

    def _take_sides(self) -> None:
        """As in a gluten-free soup that is served with sourdough."""
        claimed = [free.as_free for free in self._facts.labelled_free]
        claimed += [DIETS[name].excludes for name in self._diets]
        for food in dict.fromkeys(sides_in(self._card.description)):
            if any(food.as_content & atoms for atoms in claimed):
                question = questions.side_dish(self._card.name, food.name)
                self._suspect(food, question, _BY_SIDE, denied=True)

    def _suspect(self, food: Food, question: Question, reason: str, *, denied: bool) -> None:
        said = self._answers.choice(question.key)
        if said is None and denied:
            self._ask(question, food.as_content)
        elif said != NO:
            self._contents.append((food, food.as_content, reason))
        if said == YES:
            self._note_answered([food], question)

    def _denied(self, food: Food) -> bool:
        """Whether anything that the caterer says would rule this food out."""
        listable = ALLERGENS | (MEATS if self._facts.lists_meat else set())
        left_out = self._facts.listed is not None and food.parts & listable
        return bool(left_out) or self._is_claimed_free(food)

    def _is_claimed_free(self, food: Food) -> bool:
        return any(food.as_content & atoms for _, atoms in self._claims())

    def _claims(self) -> list[tuple[str, Atoms]]:
        by_diet = [(name, DIETS[name].excludes) for name in self._diets]
        free = (*self._facts.labelled_free, *self._blank_columns)
        return by_diet + [(f"free of {food.name}", food.as_free) for food in free]

    def _settle_conflicts(self) -> None:
        for content in self._contents.copy():
            food, atoms, reason = content
            clashes = [label for label, excluded in self._claims() if atoms & excluded]
            if clashes and reason not in (_BY_NAME, _BY_SIDE):
                question = questions.conflict(self._card.name, clashes[0], food.name)
                if (said := self._answers.choice(question.key)) is None:
                    self._ask(question)
                elif said == NO:
                    self._contents.remove(content)
                    self.answered.pop(food.name, None)
                else:
                    self._note_answered([food], question)

    def _apply_contents(self, printed: Atoms) -> None:
        facts = self._facts
        for food, atoms, reason in self._contents:
            facts.has.update(dict.fromkeys(atoms - facts.has.keys(), f"{reason} {food.name}"))
            named = atoms & printed & food.as_printed
            (facts.traces if reason == "May contain" else facts.contents).update(named)

    def _apply_labels(self) -> None:
        facts = self._facts
        for name in self._diets:
            for diet in map(DIETS.__getitem__, (name, *sorted(DIETS[name].implies))):
                if diet.excludes.isdisjoint(facts.has):
                    facts.diets.add(diet.name)
                    for atom in diet.excludes:
                        facts.lacks_by_diet.setdefault(atom, f"Labelled {name}")
        for food in self._facts.labelled_free:
            facts.free.update(dict.fromkeys(self._cleared(food), f"Labelled free of {food.name}"))
        for food in self._blank_columns:
            reason = f"The chart shows no {food.name}"
            facts.declared.update(dict.fromkeys(self._cleared(food), reason))

    def _cleared(self, food: Food) -> Atoms:
        """What being free of a food is sure to cover. A contradicted claim covers nothing."""
        if not food.as_free.isdisjoint(self._facts.has):
            return frozenset()
        if unsure := food.parts - food.as_free:
            question = questions.label_scope(food)
            if (said := self._answers.choice(question.key)) == YES:
                return food.as_free | unsure
            if said is None:
                self._facts.perhaps_free.update(dict.fromkeys(unsure, question))
        return food.as_free


def _with_implied(diets: Iterable[str]) -> set[str]:
    return {implied for name in diets for implied in (name, *DIETS[name].implies)}


def _content_atoms(foods: Iterable[Food]) -> Atoms:
    return frozenset().union(*(food.as_content for food in foods))
