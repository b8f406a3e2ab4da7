"""Which of an event's facts hold today, as answers and rulings under today's names."""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from menusel.diet import questions
from menusel.diet.dishes.facts import foods_answered
from menusel.diet.records import Answer, Answers, DishCard
from menusel.diet.verdicts.bearing import bears_on_answer, bears_on_ruling
from menusel.diet.vocabulary.terms import DIETS
from menusel.language.text import key
from menusel.planning.facts.subjects import DishId, dishes_by_id, guest_names
from menusel.planning.model.event import Event
from menusel.planning.model.provenance import RULING, Fact

CHOSE, CLASH = "chose:", "clash:"
"""How the topics begin for the dish that a choice means, and for the one given in its place."""
_IMPLIED = {
    questions.suits_key(name): set(map(questions.suits_key, diet.implies))
    for name, diet in DIETS.items()
}


class Overrule(NamedTuple):
    """The planner's own verdict on a dish, for everyone with some needs or for one `guest`."""

    needs: tuple[str, ...]
    dish: str
    suits: bool
    guest: str
    lapsed: bool
    fact: Fact


class Knowledge(NamedTuple):
    answers: tuple[Answer, ...]
    overrules: tuple[Overrule, ...]


@lru_cache(16)
def knowledge(event: Event) -> Knowledge:
    if not event.facts:
        return Knowledge(event.answers, ())
    record = Record(event)
    answers = (*(given for _, given in record.answers()), *event.answers)
    return Knowledge(answers, tuple(record.overrules()))


def subject_of(fact: Fact) -> DishId:
    return DishId(fact.dish, fact.variant)


def is_against(fact: Fact) -> bool:
    if fact.topic == RULING:
        return fact.value != (questions.YES,)
    return questions.counts_against(fact.topic, fact.value)


def is_a_yes(fact: Fact) -> bool:
    """Whether the planner or the caterer said it, and it is not against its dish."""
    return fact.source != "menu" and not is_against(fact)


def is_tick(topic: str) -> bool:
    """Whether it says outright that a dish has a food or suits a diet, or that it does not."""
    return topic.startswith(("has:", "suits:"))


class Record:
    """An event's facts beside its dishes as they are now."""

    def __init__(self, event: Event) -> None:
        self._event, self.dishes = event, dishes_by_id(event.dishes)
        self._rows = {dish.id: dish for dish in event.dishes}
        self._of_menu: dict[int, Answers] = {}
        self._answered: dict[int, dict[str, str]] = {}

    def card(self, dish: DishId) -> DishCard:
        """What a fact knows a dish by. A variant has the card of its parent."""
        row = self._rows[dish.dish]
        return replace(row.card, name=row.name.strip(), menu=0)

    def holds(self, fact: Fact) -> bool:
        if fact.topic.startswith((CHOSE, CLASH)):
            return not fact.dish or subject_of(fact) in self.dishes
        if (dish := subject_of(fact)) not in self.dishes:
            return False
        if is_against(fact):
            return True
        if fact.known is None:
            return False
        if fact.topic == RULING:
            changed = bears_on_ruling(fact.known, self.card(dish), fact.needs)
            return not changed and self.learned(dish) <= set(fact.learned)
        if bears_on_answer(fact.known, self.card(dish), fact.topic):
            return False
        return not is_tick(fact.topic) or self.against_tick(fact) <= set(fact.learned)

    def learned(self, dish: DishId) -> set[str]:
        """All that has been said against a dish beyond its card: foods, and other topics."""
        said = (topic for each in (dish, dish.parent) for topic in self._against.get(each, ()))
        return {*said, *self.foods_answered(dish)}

    def against_tick(self, tick: Fact) -> set[str]:
        """The foods in its dish's terms, and any cross on a diet that the tick implies."""
        dish = subject_of(tick)
        crosses = _IMPLIED.get(tick.topic, set()).intersection(self._against.get(dish, ()))
        return self.foods_in_terms(dish) | crosses

    def foods_answered(self, dish: DishId) -> dict[str, str]:
        """The foods that answers about its words give a dish, each with that answer's key."""
        if dish.dish not in self._answered:
            card = self.dishes[dish.parent].card
            if card.menu not in self._of_menu:
                self._of_menu[card.menu] = questions.of_menu(self.about_words, card.menu)
            self._answered[dish.dish] = foods_answered(card, self._of_menu[card.menu])
        return self._answered[dish.dish]

    def foods_in_terms(self, dish: DishId) -> set[str]:
        """The foods that its codes and unclear contents were said to stand for."""
        if not self._has_terms_answered:
            return set()
        answered = self.foods_answered(dish).items()
        return {food for food, asked in answered if asked.startswith(("code:", "term:"))}

    def answers(self) -> Iterator[tuple[Fact, Answer]]:
        for fact in self._event.facts:
            if fact.topic != RULING and self.holds(fact) and (given := self._as_answer(fact)):
                yield fact, given

    def overrules(self) -> Iterator[Overrule]:
        departed = {gone.id: gone.name for gone in reversed(self._event.departed)}
        for fact in (fact for fact in self._event.facts if fact.topic == RULING):
            if dish := self.dishes.get(subject_of(fact)):
                name = dish.name
            else:
                name = fact.known.name if fact.known else departed.get(fact.dish, "A dish")
                name += f" ({fact.variant})" if fact.variant else ""
            guest = self._guests.get(fact.guest) if fact.guest else ""
            guest = departed.get(fact.guest, "A guest") if guest is None else guest
            suits = not is_against(fact)
            yield Overrule(fact.needs, name, suits, guest, not self.holds(fact), fact)

    @cached_property
    def about_words(self) -> list[Answer]:
        """The answers that say how to read the cards, which is all but the ticks and crosses."""
        facts = (f for f in self._event.facts if f.topic != RULING and not is_tick(f.topic))
        given = (self._as_answer(fact) for fact in facts if self.holds(fact))
        return [*filter(None, given), *self._event.answers]

    @cached_property
    def _has_terms_answered(self) -> bool:
        return any(given.key.startswith(("code:", "term:")) for given in self.about_words)

    @cached_property
    def _against(self) -> dict[DishId, list[str]]:
        topics: dict[DishId, list[str]] = {}
        for fact in self._event.facts:
            if fact.topic != RULING and is_against(fact):
                topic = fact.topic.removeprefix(questions.FOUND)
                topics.setdefault(subject_of(fact), []).append(topic)
        return topics

    @cached_property
    def _guests(self) -> dict[int, str]:
        return guest_names(self._event)

    def _as_answer(self, fact: Fact) -> Answer | None:
        name = self.dishes[subject_of(fact)].name if fact.dish else ""
        summary = fact.summary
        if fact.known and fact.known.name and fact.dish:
            summary = summary.replace(fact.known.name, self.card(subject_of(fact)).name)
        if fact.topic.startswith(CHOSE):
            return Answer(fact.topic, (name,) if name else (), summary, source=fact.source)
        if fact.topic.startswith(CLASH):
            chosen = self._dish_numbered(fact.topic.removeprefix(CLASH))
            if chosen is None or fact.guest not in self._guests:
                return None
            asked = f"{CLASH}{key(self._guests[fact.guest])}:{chosen}"
            return Answer(asked, (name,) if name else (), summary, source=fact.source)
        asked, dish = questions.key_and_dish(fact.topic, name)
        return Answer(asked, fact.value, summary, dish, fact.source)

    def _dish_numbered(self, number: str) -> str | None:
        is_id = number.isdecimal() and len(number) < 20
        dish = self.dishes.get(DishId(int(number))) if is_id else None
        return dish.name if dish else None
