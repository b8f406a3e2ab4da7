"""Guests in sentences: who is coming, and who is unfed."""

from menusel.planning.course import Course, Diners, courses
from menusel.planning.kinds import Kind
from menusel.planning.meals.counts import unserved
from menusel.planning.model.rows import Party
from menusel.planning.survey import Survey
from menusel.reports.words.phrases import counted, listed
from menusel.selection.instance import QUARTERS


def attendance(survey: Survey) -> str:
    left_out, walk_ins = survey.rows.left_out, survey.event.settings.walk_ins.count
    text = counted(survey.heads - walk_ins, "guest")
    text += f" and {counted(walk_ins, 'walk-in')}" if walk_ins else ""
    # Those who come only to a meal with no dishes are among them, and have not declined.
    noes = "at no meal with dishes" if left_out["no"] and unserved(survey.event) else "declined"
    absent = [
        f"{left_out[k]:,} {word}"
        for k, word in (("no", noes), ("undecided", "undecided"), ("no meal", "with no meal"))
        if left_out[k]
    ]
    return f"{text}, leaving out {listed(absent)}." if absent else f"{text}."


def why_unfed(kind: Kind, course: Course, survey: Survey) -> str:
    if kind.understanding.unread:
        return f"We could not fully read “{kind.understanding.unread[0].words}”."
    where = f" in {course.title}" if len(courses(survey)) > 1 else ""
    verdicts = (
        v for v, item in zip(kind.verdicts, survey.rows.menu, strict=True) if item in course.items
    )
    known = " is known to suit" if any(v.suits == "unknown" for v in verdicts) else " suits"
    return f"No dish{where}{known} them ({lower_needs(kind.needs)})."


def unfed(survey: Survey) -> dict[Diners, str]:
    """Those who lack a dish in some course that they come to, with the reason."""
    lacking: dict[Kind, list[Course]] = {}
    for course in courses(survey):
        for diners in course.unfed:
            lacking.setdefault(diners.kind, []).append(course)
    found: dict[Diners, str] = {}
    for kind, missed in lacking.items():
        reasons = [(course.meal, why_unfed(kind, course, survey)) for course in missed]
        alike: dict[str, list[Party]] = {}
        for party in kind.parties:
            own = dict.fromkeys(why for meal, why in reasons if meal in party.meals)
            alike.setdefault(" ".join(own), []).append(party)
        found |= {Diners(kind, QUARTERS, tuple(who)): why for why, who in alike.items() if why}
    return found


def unfed_parties(survey: Survey) -> list[tuple[Party, str]]:
    """The same, in the order of the list."""
    why = {party.row: text for diners, text in unfed(survey).items() for party in diners.parties}
    return [(party, why[party.row]) for party, _ in survey.guests if party.row in why]


def name_with_heads(party: Party) -> str:
    return party.name if party.heads == 1 else f"{party.name} ({party.heads:,})"


def names_in(guests: Kind | Diners, most: int = 6) -> str:
    shown = guests.parties if len(guests.parties) <= most else guests.parties[: most - 1]
    names = [name_with_heads(party) for party in shown]
    rest = guests.heads - sum(party.heads for party in shown)
    return listed([*names, f"{rest:,} more"] if rest else names, most)


def by_name(diners: Diners) -> str:
    told_by_needs = diners.kind.label == diners.kind.needs
    return names_in(diners, 5) + (f": {lower_needs(diners.kind.needs)}" if told_by_needs else "")


def who(diners: Diners) -> str:
    if diners.kind.label != diners.kind.needs:
        return names_in(diners, 3)
    few = diners.heads == len(diners.parties) <= 2
    named = few and names_in(diners).casefold() != diners.kind.needs.casefold()
    guests = names_in(diners) if named else counted(diners.heads, "guest")
    return f"{guests} ({lower_needs(diners.kind.needs)})"


def lower_needs(needs: str) -> str:
    return needs if needs.startswith("Jain") else needs[0].lower() + needs[1:]
