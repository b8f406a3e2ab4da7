"""A reply to the guests' form. It is stored beside the event, and not in it."""

from dataclasses import dataclass
from functools import cached_property

from msgspec import Struct
from msgspec.structs import replace

from menusel.diet.answers.other_people import first_name, is_of_several, possible_names
from menusel.diet.answers.text_checks import says_only_none
from menusel.diet.records import Statement
from menusel.planning.merging.pairing import comparable

NO_NEEDS = "no needs"


class Person(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """What a reply says of one person. A change to its fields needs a new database version.

    `meals` has each meal with whether they come to it. An event's only meal has an empty name.
    `picks` has the key of each course with the dish that they picked in it.
    """

    name: str = ""
    meals: tuple[tuple[str, bool], ...] = ()
    ticks: tuple[str, ...] = ()
    allergies: str = ""
    words: str = ""
    no_needs: bool = False
    child: bool = False
    picks: tuple[tuple[str, str], ...] = ()

    @property
    def is_coming(self) -> bool:
        return any(coming for _, coming in self.meals)

    @property
    def needs(self) -> tuple[str, ...]:
        """Their ticks and their own words."""
        return tuple(filter(None, (*self.ticks, self.allergies, self.words)))

    @property
    def statement(self) -> Statement:
        """A tick for "no needs" counts only when nothing else is said."""
        if self.no_needs and not self.needs:
            return Statement(diet=NO_NEEDS)
        return Statement(self.ticks, self.words, self.allergies)

    def speaks_for(self, name: str) -> bool:
        """Whether their needs may be those of a companion too, as "we are both vegan" says."""
        words = f"{self.words}; {self.allergies}"
        if all(map(says_only_none, self.needs)):
            return False
        return is_of_several(words) or first_name(name) in possible_names(words)

    def with_needs_of(self, other: "Person") -> "Person":
        return replace(
            self,
            ticks=tuple(dict.fromkeys((*self.ticks, *other.ticks))),
            allergies=_joined(self.allergies, other.allergies),
            words=_joined(self.words, other.words),
        )


def _joined(*answers: str) -> str:
    return "; ".join(dict.fromkeys(filter(None, answers)))


@dataclass(frozen=True)
class FormReply:
    """The guest who answered comes first among the `people`. Each change raises the `revision`."""

    id: str
    revision: int
    people: tuple[Person, ...]
    set_aside: bool = False

    @property
    def name(self) -> str:
        return self.people[0].name

    @property
    def version(self) -> tuple[str, int]:
        return self.id, self.revision

    @cached_property
    def by_link(self) -> dict[str, Person]:
        """Each person under the value of `Guest.reply` that ties their row to this reply.

        They have the needs that the others state for them too.
        """
        first, *others = map(self._with_shared_needs, self.people)
        return {self.id: first, **{f"{self.id}/{comparable(p.name)}": p for p in others}}

    def speaking_for(self, person: Person) -> list[Person]:
        return [p for p in self.people if p is not person and p.speaks_for(person.name)]

    def _with_shared_needs(self, person: Person) -> Person:
        for speaker in self.speaking_for(person):
            person = person.with_needs_of(speaker)
        return person


def reply_id_in(link: str) -> str:
    return link.partition("/")[0]
