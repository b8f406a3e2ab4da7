"""The dishes that the people in one reply may pick from, and may eat once the order is placed.

A dish is named only if it certainly suits both what they said and their row of the guest list.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from msgspec.structs import replace

from menusel.diet.records import Statement
from menusel.language.text import digest
from menusel.planning.model.event import Event, Guest
from menusel.planning.model.identities import identified
from menusel.planning.model.rows import Party
from menusel.planning.own_order.order_status import own_order
from menusel.planning.plate.layout import plate_at, way_of
from menusel.planning.replies.form_reply import FormReply, Person
from menusel.planning.replies.intake import as_guest
from menusel.planning.replies.matching import matched
from menusel.planning.replies.waiting import unmerged
from menusel.planning.serving.served import ServedMeal
from menusel.planning.survey import survey


@dataclass(frozen=True)
class DishChoice:
    meal: str
    course: str
    dishes: list[str]

    @property
    def key(self) -> str:
        return digest((self.meal, self.course))


@dataclass(frozen=True)
class OwnMeal:
    """`plate` has the dishes that are handed to them, and `buffet` those that they may take.

    `lacking` has the needed courses in which nothing that was ordered is theirs.
    """

    meal: str
    plate: list[str]
    buffet: list[str]
    lacking: list[str]
    first: bool


def choices_for(event: Event, reply: FormReply) -> dict[str, list[DishChoice]]:
    """By each person's link: the plated courses in which several dishes suit them."""
    found = survey(event)
    plated = [meal for meal in found.rows.meals if way_of(found, meal) == "plated"]
    if event.placed or not (plated and found.rows.menu):
        return {}
    people = [as_guest(event, link, person) for link, person in reply.by_link.items()]
    matches, choices = matched(event, people, {}), dict[str, list[DishChoice]]()
    for guest in people:
        row = matches.rows.get(guest.reply)
        if row and row.reply == guest.reply:
            suited = _suited(event, row, guest.statement)
        else:
            suited = _suited(event, guest, guest.statement)
            # Until the planner merges it, a typed name must not reveal which needs are listed.
            namesakes = [row] if row else matches.doubts.get(guest.reply, [])
            if any(not suited <= _suited(event, other, guest.statement) for other in namesakes):
                continue
        meals = [meal for meal in plated if _comes_to(reply.by_link[guest.reply], meal)]
        choices[guest.reply] = [c for meal in meals for c in _choices_at(event, meal, suited)]
    return choices


def meals_for(event: Event, reply: FormReply) -> dict[str, list[OwnMeal]]:
    """By each person's link: what they can eat. Empty until their latest reply is in the order."""
    found = survey(event)
    if not event.placed or found.rows.problems or unmerged(event, [reply]):
        return {}
    order, people, meals = own_order(found), reply.by_link, {}
    for party in found.rows.parties:
        if order and (person := people.get(party.guest.reply)):
            suited = _suited(event, party.guest, person.statement)
            attended = (meal for meal in order.meals if meal.name in party.meals)
            meals[party.guest.reply] = [_own_meal(meal, party, suited) for meal in attended]
    return meals


def _comes_to(person: Person, meal: str) -> bool:
    return dict(person.meals).get(meal, person.is_coming)


def _suited(event: Event, row: Guest, said: Statement) -> set[str]:
    """The names of the dishes that suit a row, with anything in a reply that the row lacks."""
    if said == Statement():
        return set()
    fuller = replace(
        row,
        tags=tuple(dict.fromkeys((*row.tags, *said.tags))),
        attending="yes",
        replies=(),
        ticket="",
        has_not_said=False,
    )
    # Words are read apart, since joining them could change what either means.
    in_own_words = replace(fuller, diet=said.diet, allergies=said.allergies)
    suited = _can_eat(event, fuller)
    if said.diet not in row.diet or said.allergies not in row.allergies:
        suited &= _can_eat(event, in_own_words)
    return suited


def _can_eat(event: Event, guest: Guest) -> set[str]:
    found = survey(identified(replace(event, guests=(guest,))))
    kinds = (kind for party, kind in found.guests if party.row == 0)
    return {found.rows.menu[k].name for kind in kinds for k in kind.can_eat}


def _choices_at(event: Event, meal: str, suited: set[str]) -> Iterator[DishChoice]:
    found = survey(event)
    for part in plate_at(found, meal).parts:
        items = (found.rows.menu[k] for k in part.positions)
        names = [x.name for x in items if x.name in suited and x.orderable and x.parent is None]
        if part.helpings and len(names) > 1 and not (part.kind.passed or part.kind.beside):
            yield DishChoice(meal, part.name, names)


def _own_meal(meal: ServedMeal, party: Party, suited: set[str]) -> OwnMeal:
    plate, buffet, lacking = list[str](), list[str](), list[str]()
    for served in meal.courses:
        course = served.course
        if not any(party in diners.parties for diners in (*course.diners, *course.unfed)):
            continue
        handed = [o for h in served.plates if h.party is party for o, _ in h.parts]
        ordered = [o for o, units in enumerate(served.order) if units and served.way != "plated"]
        names = [course.items[o].name for o in handed or ordered]
        theirs = [name for name in dict.fromkeys(names) if name in suited]
        (plate if handed else buffet).extend(theirs)
        if not (theirs or course.optional):
            lacking.append(course.name)
    return OwnMeal(meal.name, plate, buffet, lacking, party in meal.first)
