"""The answers and rulings of versions 1 and 2, which named their dishes and guests, as facts."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from menusel.diet import questions
from menusel.diet.records import Answer, DishCard
from menusel.diet.verdicts.bearing import foods_of_concern
from menusel.diet.vocabulary.terms import food_named
from menusel.planning.facts import recording
from menusel.planning.facts.in_force import CHOSE, CLASH, Record, subject_of
from menusel.planning.facts.subjects import DishId, guest_names
from menusel.planning.model.event import Dish, Event
from menusel.planning.model.provenance import RULING, UNKNOWN, Departed, Fact
from menusel.planning.model.stored import Stored


class OlderRuling(Stored, frozen=True):
    """`basis` has what was known of the dish, and a yes held only while that was unchanged."""

    needs: tuple[str, ...]
    dish: str
    suits: bool
    guest: str = ""
    basis: str = ""


def with_facts_from(event: Event, rulings: Sequence[OlderRuling]) -> Event:
    """Every row must have its id."""
    answers = event.answers
    event = recording.with_answers(replace(event, answers=()), answers, date="")
    missing = _Missing(event)
    kept = [fact for given in answers for fact in _against_a_deleted_dish(given, missing)]
    converter = _Rulings(event, answers, missing)
    facts = [fact for ruling in rulings for fact in converter.facts(ruling)]
    return replace(
        event,
        facts=tuple(dict.fromkeys((*event.facts, *kept, *facts))),
        departed=tuple(missing.departed.values()),
        last_id=event.last_id + len(missing.departed),
    )


class _Missing:
    """Ids for the dishes and guests that are named and no longer listed."""

    def __init__(self, event: Event) -> None:
        self.event, self.departed = event, dict[tuple[str, str], Departed]()

    def id_of(self, row: Departed) -> int:
        number = self.event.last_id + len(self.departed) + 1
        return self.departed.setdefault((row.table, row.name), replace(row, id=number)).id


def _against_a_deleted_dish(given: Answer, missing: _Missing) -> Iterator[Fact]:
    topic, name = questions.topic_and_dish(given)
    if not name or topic.startswith((CHOSE, CLASH)) or recording.dish_named(missing.event, name):
        return
    if questions.counts_against(topic, given.value):
        number = missing.id_of(Departed("dishes", 0, name))
        yield Fact(number, topic, given.value, known=DishCard(name), summary=given.summary)


class _Rulings:
    def __init__(self, event: Event, answers: Sequence[Answer], missing: _Missing) -> None:
        self._event, self._record, self._missing = event, Record(event), missing
        self._against: dict[str, list[str]] = {}
        for given in answers:
            # Those versions counted any other answer of a bare "no" against its dish.
            is_of_a_food = given.key.startswith(("has:", "name:", "conflict:"))
            if given.value == (questions.YES if is_of_a_food else questions.NO,):
                self._against.setdefault(questions.topic_and_dish(given)[1], []).append(given.key)
        self._guests: dict[str, list[int]] = {}
        for number, name in guest_names(event).items():
            self._guests.setdefault(name, []).append(number)

    def facts(self, ruling: OlderRuling) -> Iterator[Fact]:
        dish = recording.dish_named(self._event, ruling.dish)
        guests = self._guests.get(ruling.guest, []) if ruling.guest else [0]
        if ruling.suits and not (dish and guests):
            return
        known = self._record.card(dish) if dish else DishCard(ruling.dish)
        dish = dish or DishId(self._missing.id_of(Departed("dishes", 0, ruling.dish)))
        fact = Fact(dish.dish, RULING, _value(ruling), known=known, needs=ruling.needs)
        if ruling.suits:
            fact = self._as_it_was_known(fact, ruling)
        for guest in guests or [self._missing.id_of(Departed("guests", 0, ruling.guest))]:
            yield replace(fact, guest=guest, variant=dish.variant)

    def _as_it_was_known(self, fact: Fact, ruling: OlderRuling) -> Fact:
        """Nothing says whether a yes came before the answer that a term means some food.

        So it is taken to have come before, wherever that food matters to those guests.
        """
        dish = subject_of(fact)
        if ruling.basis != self._basis(self._record.dishes[dish]):
            return replace(fact, known=None)
        concern = foods_of_concern(tag for tag in ruling.needs if not tag.startswith("only "))
        foods = self._record.foods_in_terms(dish)
        unseen = {food for food in foods if food_named(food).as_content & concern}
        return replace(fact, learned=tuple(sorted(self._record.learned(dish) - unseen)))

    def _basis(self, dish: Dish) -> str:
        lists = (dish.labels, dish.contains, dish.may_contain, dish.also_has, dish.chart_free)
        parts = [", ".join(sorted(terms)) for terms in (*lists, self._against.get(dish.name, ()))]
        return " | ".join([*parts, dish.description] if dish.description else parts)


def _value(ruling: OlderRuling) -> tuple[str]:
    if ruling.suits:
        return (questions.YES,)
    is_from_the_grid = not (ruling.guest or ruling.basis) and len(ruling.needs) == 1
    return (UNKNOWN if is_from_the_grid else questions.NO,)
