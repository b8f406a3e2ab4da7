"""Questions that settle one need for many dishes: a dislike, or a statement on the menu."""

from collections.abc import Iterator
from typing import NamedTuple

from menusel.diet.answers.needs import Needs
from menusel.diet.questions import NO, YES
from menusel.diet.records import Answer
from menusel.diet.verdicts.rules import by_description_key
from menusel.diet.verdicts.statements import MenuStatement
from menusel.diet.vocabulary.terms import DIETS, FOODS, food_named
from menusel.language.text import digest
from menusel.planning.editing import edits
from menusel.planning.model.event import Event
from menusel.planning.model.rows import Party
from menusel.planning.settling.gaps import is_doubtful
from menusel.planning.settling.suitability import Need, diet_need, single_needs
from menusel.planning.survey import Survey


class Dislike(NamedTuple):
    food: str
    parties: tuple[Party, ...]

    @property
    def key(self) -> str:
        return by_description_key(self.food)

    def bears_on(self, need: Need) -> bool:
        return bool(need.manners.dislikes) and need.subject == self.food

    def settled(self, event: Event, *, by_description: bool) -> Event:
        how = "by the menu's descriptions" if by_description else "dish by dish"
        summary = f"A dislike of {self.food} is settled {how}."
        given = Answer(self.key, (YES if by_description else NO,), summary)
        return edits.with_answers(event, [given])


class Unconfirmed(NamedTuple):
    """A statement on the menu, and the `dishes` that it would clear for a `need`."""

    statement: MenuStatement
    need: Need
    dishes: tuple[str, ...]

    @property
    def key(self) -> str:
        return _key(self.statement)

    def bears_on(self, need: Need) -> bool:
        if self.need.is_food:
            return need.is_food and food_named(need.subject).parts <= self.need.needs.allergies
        return need.subject in (self.need.subject, *DIETS[self.need.subject].implies)

    def confirmed(self, event: Event) -> Event:
        """Each dish gets an answer of its own, which lapses when that dish changes."""
        return edits.with_answers(event, [self.need.answer(d, suits=True) for d in self.dishes])

    def declined(self, event: Event) -> Event:
        summary = f"For {self.need.subject}, do not go by “{self.statement.words}”."
        return edits.with_answers(event, [Answer(self.key, (NO,), summary)])


def dislikes(found: Survey) -> list[Dislike]:
    """Those that are not settled, and leave some dish unknown."""
    parties: dict[str, list[Party]] = {}
    for kind in (kind for kind in found.kinds if kind.understanding.manners.dislikes):
        for need, *_ in single_needs(kind.understanding):
            unsettled = found.rules.answer_to(by_description_key(need.subject)) is None
            if need.manners.dislikes and unsettled and _unknown(found, need):
                parties.setdefault(need.subject, []).extend(kind.parties)
    return [Dislike(food, tuple(who)) for food, who in parties.items()]


def unconfirmed(found: Survey) -> Iterator[Unconfirmed]:
    """Those that matter to some guest. They never clear a dish that often has the food."""
    menu, rules = found.rows.menu, found.rules
    guests = (kind.understanding for kind in found.kinds if rules.statements)
    needs = {need for guest in guests for choice in single_needs(guest) for need in choice}
    for statement in rules.statements:
        if (need := _need_of(statement)) is None or rules.answer_to(_key(statement)):
            continue
        covered = set(map(found.rows.position, statement.dishes))
        dishes = tuple(
            menu[k].name
            for k in _unknown(found, need)
            if k in covered and not (is_doubtful(found, need, k) or rules.dishes[k].questions)
        )
        asked = Unconfirmed(statement, need, dishes)
        if dishes and any(map(asked.bears_on, needs)):
            yield asked


def _key(statement: MenuStatement) -> str:
    return f"trust:{digest((statement.words, statement.subject))}"


def _need_of(statement: MenuStatement) -> Need | None:
    if (food := FOODS.get(statement.subject)) is not None:
        return Need(Needs(allergies=food.parts), food.name)
    return diet_need(statement.subject) if statement.subject in DIETS else None


def _unknown(found: Survey, need: Need) -> list[int]:
    pairs = enumerate(zip(found.rows.menu, found.rules.verdicts(need.understanding), strict=True))
    return [k for k, (item, verdict) in pairs if item.orderable and verdict.suits == "unknown"]
