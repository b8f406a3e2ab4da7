"""A guest's row from a newer list. No need is lost unless the planner lifts it."""

import re
from collections.abc import Callable, Sequence, Set
from functools import cache

from msgspec.structs import replace

from menusel.diet.records import Statement
from menusel.diet.verdicts.rules import Rules, Understanding
from menusel.planning.editing.hand_edits import is_edited, last_read
from menusel.planning.meals.attendance import meal_key
from menusel.planning.merging.fields import (
    Change,
    merged_list,
    told,
    with_edits_against,
)
from menusel.planning.merging.pairing import Marks, comparable
from menusel.planning.model.event import Event, Guest, Reply
from menusel.planning.model.rows import has_not_said

_COMING = {"yes": "coming", "no": "not coming", "undecided": "undecided"}
_SHOWN: dict[str, tuple[str, Callable[[Guest], str]]] = {
    "attending": ("Reply", lambda g: _COMING[g.attending]),
    "name": ("Name", lambda g: g.name),
    "count": ("Heads", lambda g: g.count or "1"),
    "portion": ("Portion", lambda g: g.portion or "1"),
    "choices": ("Choice", lambda g: ", ".join(g.choices)),
    "ticket": ("Ticket", lambda g: g.ticket),
    "can_eat": ("Can eat", lambda g: ", ".join(g.can_eat)),
    "child": ("Child", lambda g: "yes" if g.child else "no"),
    "table": ("Table", lambda g: g.table),
}
_WORDS = ("diet", "allergies")
_FOR_A_CHILD = re.compile(r"\b(child|kid|infant|toddler|baby|junior|youth|under|age)", re.I)
_PLACEHOLDER = re.compile(r"(?:\+ ?1|plus one|guest)(?: of (.*))?", re.I)


class GuestMerger:
    def __init__(
        self, event: Event, rows: Sequence[Guest], columns: Set[str], *, listed_are_coming: bool
    ) -> None:
        self.old, self.new = [guest for guest in event.guests if not guest.is_blank], list(rows)
        self._understand = cache(Rules([], event.answers).understand)
        self._listed_are_coming, self._columns = listed_are_coming, columns
        # A file with no needs at all, such as a seating plan, withdraws none.
        self._states_needs = any(guest.diet or guest.allergies for guest in rows)

    def marks(self, guests: Sequence[Guest]) -> list[Marks]:
        """A companion's host is the one in their name, or else the last guest above them."""
        found: list[Marks] = []
        places: dict[str, int] = {}
        above = None
        for k, guest in enumerate(guests):
            marks = _marks(guest)
            if not guest.plus_one:
                above = places[marks.name] = k
            elif unnamed := _PLACEHOLDER.fullmatch(last_read(guest, "name").strip()):
                host = places.get(comparable(unnamed[1] or "") or "?", above)
                own = marks.other_name * is_edited(guest, "name")
                marks = Marks("", "", marks.email, marks.contents, own, host, guest.child)
            else:
                marks = marks._replace(host=above, child=guest.child)
            found.append(marks)
        return found

    def newcomer(self, guest: Guest) -> Change[Guest]:
        absent = [_COMING[guest.attending]] * (guest.attending != "yes")
        allergies = self._allergies(guest)
        others = [tag for tag in self._needs(guest) if tag not in allergies]
        if has_not_said(guest) and not absent:
            others.append("has not said what they can eat")
        return Change(guest, (*absent, *others), () if absent else allergies)

    def is_missed(self, guest: Guest) -> bool:
        return guest.attending != "no"

    def gone(self, guest: Guest) -> Guest | None:
        return replace(guest, attending="no")

    def merged(self, old: Guest, new: Guest, lifted: Set[str]) -> Change[Guest]:
        new = self._in_full(old, new)
        filled = [field for field in (*_SHOWN, *_WORDS, "tags", "replies") if getattr(new, field)]
        filled += self._said_by_a_blank(old, new)
        if not comparable(new.name) or comparable(new.name) == comparable(last_read(old, "name")):
            filled = [field for field in filled if field != "name"]
        differ = [field for field in filled if getattr(new, field) != last_read(old, field)]
        taken = {f: getattr(new, f) for f in differ if f in _WORDS or not is_edited(old, f)}
        if "tags" in differ:
            taken["tags"] = merged_list(old, new, "tags")
        if "replies" in differ:
            taken["replies"] = _merged_replies(old, new)
        row = replace(
            old, **taken, reference=new.reference or old.reference, email=new.email or old.email
        )
        row, dropped = self._with_needs_kept(old, row, lifted)
        row, unsaid = self._with_blanks(row, new, lifted)
        # A file can end this state, and never puts a guest who is on the list into it.
        row = replace(row, has_not_said=has_not_said(old) and has_not_said(new))
        now_said = has_not_said(old) and not row.has_not_said
        if not (differ or lifted or now_said):
            return Change(row, unsaid=unsaid)
        gained = [tag for tag in self._needs(row) if tag not in self._needs(old)]
        # The caterer has heard nothing of a guest who was not coming.
        back = old.attending != "yes" and row.attending == "yes"
        allergies = tuple(tag for tag in self._allergies(row) if back or tag in gained)
        details = [
            *told("New need", "", ", ".join(tag for tag in gained if tag not in allergies)),
            *told("No longer", "", ", ".join(n for n in (*dropped, *unsaid) if n in lifted)),
            *_details(old, new, row, differ),
        ]
        if now_said and not self._needs(row):
            details += told("Needs", "not said", "none")
        kept, unsaid = (tuple(n for n in some if n not in lifted) for some in (dropped, unsaid))
        return Change(with_edits_against(row, new, differ), tuple(details), allergies, kept, unsaid)

    def _said_by_a_blank(self, old: Guest, new: Guest) -> list[str]:
        """A file that says who is a child says that the others are adults, with whole portions."""
        tells_age = not self._columns.isdisjoint(("adult or child", "children"))
        # A child may also be known by their ticket, or by a name such as "Kit (age 6)".
        has_new_marks = any(
            was != getattr(new, field) and getattr(new, field) and _FOR_A_CHILD.search(was)
            for field in ("ticket", "name")
            if (was := last_read(old, field))
        )
        fields = []
        if last_read(old, "child") and not new.child and (tells_age or has_new_marks):
            fields.append("child")
        if not new.portion and (fields or ("portion" in self._columns and not old.child)):
            fields.append("portion")
        return fields

    def _in_full(self, old: Guest, new: Guest) -> Guest:
        """The file's row, with what the last one said wherever this one cannot be speaking."""
        replies = {meal_key(r.meal): r for r in (*last_read(old, "replies"), *new.replies)}
        new = replace(new, replies=tuple(replies.values()))
        if new.plus_one and last_read(old, "count") and not new.count:
            new = replace(new, count="1")
        if new.attending == "yes" and not self._listed_are_coming:
            new = replace(new, attending=last_read(old, "attending"))
        return new

    def _with_blanks(
        self, row: Guest, new: Guest, lifted: Set[str]
    ) -> tuple[Guest, tuple[str, ...]]:
        """Words that the last file gave and this one does not. They stay until one is lifted."""
        blank = [
            f for f in _WORDS if getattr(row, f) and not (getattr(new, f) or is_edited(row, f))
        ]
        if new.has_not_said or not (blank and self._states_needs):
            return row, ()
        bare, unsaid = self._with_needs_kept(row, replace(row, **dict.fromkeys(blank, "")), lifted)
        return row if lifted.isdisjoint(unsaid) else bare, unsaid

    def _with_needs_kept(
        self, old: Guest, row: Guest, lifted: Set[str]
    ) -> tuple[Guest, tuple[str, ...]]:
        """What the newer words leave out stays as tags, or as words if it was not understood."""
        if old.statement == row.statement:
            return row, ()
        before, after = self._understand(old.statement), self._understand(row.statement)

        def is_met(tag: str) -> bool:
            return self._understand(Statement((*row.tags, tag), row.diet, row.allergies)) == after

        said = {tag: words for tag, words in before.wording.items() if tag in after.needs.tags}
        tags = [_as_listed(t, before) for t in before.needs.tags if not is_met(said.get(t, t))]
        unread = {question.words for question in before.unread}
        words = {
            field: was
            for field in _WORDS
            if (was := getattr(old, field).strip()) in unread and was not in getattr(row, field)
        }
        joined = {
            field: ". ".join(filter(None, (was, getattr(row, field))))
            for field, was in words.items()
            if _quoted(was) not in lifted
        }
        kept = replace(row, tags=(*row.tags, *(t for t in tags if t not in lifted)), **joined)
        return kept, (*tags, *map(_quoted, words.values()))

    def _needs(self, guest: Guest) -> list[str]:
        understood = self._understand(guest.statement)
        tags = (_as_listed(tag, understood) for tag in understood.needs.tags)
        return [*tags, *(_quoted(q.words) for q in understood.unread)]

    def _allergies(self, guest: Guest) -> tuple[str, ...]:
        """With words that are not understood, since they may be one."""
        understood = self._understand(guest.statement)
        return (*understood.allergies, *(_quoted(q.words) for q in understood.unread))


def _as_listed(tag: str, understood: Understanding) -> str:
    """An allergy in the guest's own wording, and any other need as its tag."""
    worded = understood.wording.get(tag, tag)
    return worded if worded in understood.allergies else tag


def _marks(guest: Guest) -> Marks:
    said = tuple(last_read(guest, field) for field in (*_WORDS, "attending", "choices", "table"))
    read, own = comparable(last_read(guest, "name")), comparable(guest.name)
    return Marks(read or own, guest.reference.casefold(), guest.email.casefold(), said, own)


def _merged_replies(old: Guest, new: Guest) -> tuple[Reply, ...]:
    """A reply that the planner typed stays, and the others follow the file."""
    typed = (reply for reply in old.replies if reply not in last_read(old, "replies"))
    return tuple({meal_key(reply.meal): reply for reply in (*new.replies, *typed)}.values())


def _details(old: Guest, new: Guest, row: Guest, differ: list[str]) -> list[str]:
    details = []
    for label, text in (_SHOWN[field] for field in differ if field in _SHOWN):
        details += told(label, text(old), text(row))
        if text(new) != text(row):
            details.append(f"{label}: the file says {text(new)}, but your edit stays")
    before = {meal_key(reply.meal): _COMING[reply.attending] for reply in old.replies}
    for reply in row.replies:
        details += told(reply.meal, before.get(meal_key(reply.meal), ""), _COMING[reply.attending])
    return details


def _quoted(words: str) -> str:
    return f"“{words}”"
