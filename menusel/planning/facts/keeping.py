"""What counts against a dish, saved from an edit that would otherwise lose it.

Most functions take the event before the edit and after it, and return the latter.
"""

from collections.abc import Collection, Iterator
from typing import Literal

from msgspec.structs import replace

from menusel.diet import questions
from menusel.diet.dishes.menu_facts import doubts_about, read_menu
from menusel.diet.records import Answers, Source
from menusel.diet.verdicts.bearing import bears_on_answer
from menusel.language.text import key
from menusel.planning.editing.hand_edits import last_read
from menusel.planning.facts import bans
from menusel.planning.facts.in_force import CHOSE, CLASH, Overrule, Record, is_a_yes, is_against
from menusel.planning.facts.recording import matter_of, with_facts
from menusel.planning.facts.subjects import DishId, guest_names, without_codes
from menusel.planning.model.bounds import MOST_DISHES
from menusel.planning.model.event import Event
from menusel.planning.model.provenance import RULING, Departed, Fact
from menusel.planning.survey import survey

_CHOICES = (CHOSE, CLASH)


def with_foods_found(before: Event, after: Event, date: str) -> Event:
    """A dish that was said to have a food still has it when the words that were asked about go."""
    was, now = Record(before), Record(after)
    sources = {given.key: given.source for given in was.about_words}
    stored = {(fact.dish, fact.topic) for fact in after.facts}
    facts = []
    for its_id, dish in was.dishes.items() if sources else ():
        is_there = its_id in now.dishes
        if its_id.variant or (before.answers == after.answers and now.dishes.get(its_id) == dish):
            continue
        for food, asked in was.foods_answered(its_id).items():
            topic = f"{questions.FOUND}{food}"
            if (dish.id, topic) in stored or (is_there and food in now.foods_answered(its_id)):
                continue
            source: Source = sources.get(questions.key_in_menu(asked, dish.menu), "planner")
            summary = f"{dish.name} has {food}, by an earlier answer."
            fact = Fact(dish.id, topic, (questions.YES,), source, date, was.card(its_id))
            facts.append(replace(fact, summary=summary))
    return replace(after, facts=(*after.facts, *facts))


def with_lapses_final(event: Event, *, doubted: Collection[int] = ()) -> Event:
    """A yes that has lapsed, or is of a `doubted` dish, does not return with the old words."""
    record, facts = Record(event), []
    for fact in event.facts:
        can_lapse = is_a_yes(fact) and not fact.topic.startswith(_CHOICES)
        if not can_lapse or (fact.dish not in doubted and record.holds(fact)):
            facts.append(fact)
        elif fact.topic == RULING:
            # It stays on the list of rulings, where it is shown as lapsed.
            facts.append(replace(fact, known=None))
    return replace(event, facts=tuple(facts))


def with_doubts_kept(before: Event, after: Event, date: str) -> Event:
    """No dish is cleared by a change to another, as when the only one marked gluten-free goes."""
    if max(len(before.dishes), len(after.dishes)) > 2 * MOST_DISHES:
        return after
    was, now = Record(before), Record(after)
    same = {
        dish
        for dish in was.dishes.keys() & now.dishes.keys()
        if not bears_on_answer(was.card(dish), now.card(dish), questions.DOUBT)
    }
    if not same:
        return after
    old, new = _doubts(was), _doubts(now)
    facts = (
        Fact(dish.dish, f"{questions.DOUBT}{doubt}", source="menu")
        for dish in sorted(same & old.keys())
        for doubt in sorted(old[dish] - new[dish])
    )
    return with_facts(after, facts, date)


def _doubts(record: Record) -> dict[DishId, set[str]]:
    rows = {its_id: dish.card for its_id, dish in record.dishes.items() if not its_id.variant}
    read = read_menu(list(rows.values()), Answers(record.about_words))
    return dict(zip(rows, map(doubts_about, read), strict=True))


def with_bans_followed(before: Event, after: Event) -> Event:
    """A ban notes each guest whom it covered, if their needs alone may no longer bring them in."""
    if not any(f.topic == RULING and is_against(f) and not f.guest for f in after.facts):
        return after
    was, now = survey(before), survey(after)
    listed = {guest.id for guest in after.guests}
    today = {bans.id_of(party): bans.Subject.of(kind, party) for party, kind in now.guests}
    changed = [
        (then, today.get(then.id))
        for then in (bans.Subject.of(kind, party) for party, kind in was.guests)
        if today.get(then.id) != then and (then.id in listed or then.id in today)
    ]
    allowed = {each.fact.dish for each in was.overrules if each.suits}
    followed = {
        ban.fact: tuple(_to_follow(ban, changed, is_allowed=ban.fact.dish in allowed))
        for ban in was.overrules
        if changed and not (ban.suits or ban.guest)
    }
    facts = (
        replace(fact, guests=tuple(dict.fromkeys((*fact.guests, *followed[fact]))))
        if followed.get(fact)
        else fact
        for fact in after.facts
    )
    return replace(after, facts=tuple(facts))


def _to_follow(
    ban: Overrule, changed: list[tuple[bans.Subject, bans.Subject | None]], *, is_allowed: bool
) -> Iterator[int]:
    for then, now in changed:
        is_at_risk = now is None or is_allowed or not bans.has_needs_of(ban, now)
        if is_at_risk and bans.has_needs_of(ban, then):
            yield then.id


def with_departures(before: Event, after: Event, table: Literal["guests", "dishes"]) -> Event:
    """What counts against a deleted row waits for a row of that name. Its other facts go."""
    if not after.facts:
        return after
    was, now = _names(before, table), _names(after, table)
    field = "guest" if table == "guests" else "dish"
    gone = was.keys() - now.keys()
    facts = [fact for fact in after.facts if is_against(fact) or getattr(fact, field) not in gone]
    departed = [
        *after.departed,
        *(Departed(table, number, name) for number in sorted(gone) for name in was[number]),
    ]
    waiting = {getattr(fact, field) for fact in facts} - now.keys()
    departed = [each for each in departed if each.table != table or each.id in waiting]
    heirs = _heirs([each for each in departed if each.table == table], was, now)
    returned = [
        replace(fact, **{field: number})
        for fact in facts
        for number in heirs.get(getattr(fact, field), ())
    ]
    # One that comes back takes the place of any yes on the same matter.
    taken = set(map(matter_of, returned))
    stay = (f for f in facts if getattr(f, field) not in heirs and matter_of(f) not in taken)
    return replace(
        after,
        facts=(*stay, *{matter_of(fact): fact for fact in returned}.values()),
        departed=tuple(each for each in departed if each.id not in heirs),
    )


def _names(event: Event, table: Literal["guests", "dishes"]) -> dict[int, list[str]]:
    """Each row's name, and any other that its file gave it."""
    own = guest_names(event) if table == "guests" else {d.id: d.name for d in event.dishes}
    read = {row.id: last_read(row, "name") for row in getattr(event, table) if row.edited}
    return {
        number: [each for each in dict.fromkeys((name, read.get(number, ""))) if each.strip()]
        for number, name in own.items()
    }


def _heirs(
    departed: list[Departed], was: dict[int, list[str]], now: dict[int, list[str]]
) -> dict[int, list[int]]:
    """The rows that bear each departed one's name. A newcomer's may differ in its codes."""
    rows: dict[str, list[int]] = {}
    newcomers: dict[str, list[int]] = {}
    for number, names in now.items() if departed else ():
        for name in names[:1]:
            rows.setdefault(_plain(name), []).append(number)
            if names != was.get(number):
                newcomers.setdefault(_plain(without_codes(name)), []).append(number)
    heirs: dict[int, list[int]] = {}
    for each in departed:
        found = rows.get(_plain(each.name)) or newcomers.get(_plain(without_codes(each.name)))
        if found:
            heirs.setdefault(each.id, []).extend(found)
    return heirs


def _plain(name: str) -> str:
    return " ".join(sorted(word for word in key(name).split() if word.isalnum())) or name
