"""Turning answers and rulings into facts, and lifting them. Every row must have its id."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from msgspec.structs import replace

from menusel.diet import questions
from menusel.diet.records import Answer
from menusel.language.text import key
from menusel.planning.facts import menus
from menusel.planning.facts.in_force import CHOSE, CLASH, Record, is_against, is_tick, subject_of
from menusel.planning.facts.subjects import DishId, guest_names, ids_by_name
from menusel.planning.model.event import Event
from menusel.planning.model.menu import name_key
from menusel.planning.model.provenance import RULING, Fact


def with_answers(event: Event, answers: Sequence[Answer], date: str) -> Event:
    """An answer about a dish or a guest that the event lacks is passed over."""
    general = [given for given in answers if not is_fact(given)]
    event = menus.with_general_answers(event, general)
    # A tick is given in the knowledge of whatever is answered along with it.
    latest = {(given.key, given.dish): given for given in answers if is_fact(given)}
    for ticks in (False, True):
        if some := [given for given in latest.values() if _is_a_tick(given) == ticks]:
            ids = ids_by_name(event.dishes)
            facts = (fact for given in some for fact in _facts_from(given, event, ids))
            event = with_facts(event, facts, date)
    return event


def is_fact(given: Answer) -> bool:
    if given.key.startswith((CHOSE, CLASH)):
        return True
    return not questions.is_about_a_menu(given.key) and bool(questions.topic_and_dish(given)[1])


def with_facts(event: Event, facts: Iterable[Fact], date: str) -> Event:
    """Each takes the place of any on the same matter, but only the planner lifts one against."""
    record, stored = Record(event), {matter_of(fact): fact for fact in event.facts}
    for fact in facts:
        if fact.dish:
            fact = _with_what_is_known(fact, record)
        old = stored.get(matter_of(fact))
        if old and is_against(old) and not is_against(fact) and fact.source != "planner":
            continue
        if old and is_against(old) and is_against(fact):
            fact = replace(fact, guests=tuple(dict.fromkeys((*old.guests, *fact.guests))))
        if old != replace(fact, date=old.date if old else "") or fact.topic == RULING:
            stored.pop(matter_of(fact), None)
            stored[matter_of(fact)] = replace(fact, date=date)
    return replace(event, facts=tuple(stored.values()))


def without_facts(event: Event, is_lifted: Callable[[Fact], bool]) -> Event:
    return replace(event, facts=tuple(fact for fact in event.facts if not is_lifted(fact)))


def without_answer(event: Event, answer: Answer) -> Event:
    lifted = {fact for fact, given in Record(event).answers() if given == answer}
    event = replace(event, answers=tuple(other for other in event.answers if other != answer))
    return without_facts(event, lifted.__contains__)


def dish_named(event: Event, name: str) -> DishId | None:
    return ids_by_name(event.dishes).get(name_key(name))


def _is_a_tick(given: Answer) -> bool:
    return is_tick(given.key) and not questions.counts_against(given.key, given.value)


def _facts_from(given: Answer, event: Event, ids: Mapping[str, DishId]) -> Iterator[Fact]:
    said = Fact(0, given.key, source=given.source, summary=given.summary)
    if not given.key.startswith((CHOSE, CLASH)):
        topic, name = questions.topic_and_dish(given)
        if dish := ids.get(name_key(name)):
            yield replace(said, **dish._asdict(), topic=topic, value=given.value)
        return
    if (meant := ids.get(name_key(given.value[0])) if given.value else DishId(0)) is None:
        return
    said = replace(said, **meant._asdict())
    if given.key.startswith(CHOSE):
        yield said
        return
    who, _, name = given.key.removeprefix(CLASH).partition(":")
    if chosen := ids.get(name_key(name)):
        for number, guest in guest_names(event).items():
            if key(guest) == who:
                yield replace(said, topic=f"{CLASH}{chosen.dish}", guest=number)


def _with_what_is_known(fact: Fact, record: Record) -> Fact:
    dish, learned = subject_of(fact), set[str]()
    if not is_against(fact) and fact.topic == RULING:
        learned = record.learned(dish)
    elif not is_against(fact) and is_tick(fact.topic):
        learned = record.against_tick(fact)
    return replace(fact, known=fact.known or record.card(dish), learned=tuple(sorted(learned)))


def matter_of(fact: Fact) -> tuple[object, ...]:
    """What two facts share if the later one takes the place of the earlier."""
    if fact.topic.startswith((CHOSE, CLASH)):
        return fact.topic, fact.guest
    return subject_of(fact), fact.topic, fact.guest or fact.needs
