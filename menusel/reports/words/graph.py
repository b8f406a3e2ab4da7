"""What the consumption graph says of itself, and of a guest or a dish that is picked."""

from collections.abc import Sequence

from menusel.planning.kinds import Kind
from menusel.planning.serving.walkthrough import Eater, Scene
from menusel.reports.words.guests import lower_needs
from menusel.reports.words.phrases import counted, listed
from menusel.reports.words.plans import amount

Shares = Sequence[tuple[str, float]]
"""Servings, each with the name of a dish or of a row of guests."""


def caption(scene: Scene, *, certain: bool) -> str:
    """`certain` is whether staff decide who has what."""
    text = "As staff would plate it." if certain else "One way in which the buffet could go."
    coming, everyone = heads(scene.seats), scene.course.instance.heads
    if coming < everyone:
        text += f" Here {coming:,} of the {everyone:,} come."
    if unfed := sum(diners.heads for diners in scene.course.unfed):
        text += f" It leaves out {counted(unfed, 'guest')} whom no dish suits."
    return text


def heads(seats: Sequence[Eater]) -> int:
    return sum(seat.helping.heads for seat in seats)


def guest_note(seats: Sequence[Eater], kind: Kind, *, named: bool) -> str:
    """The few words beside a row of guests: their count or a lone guest's needs, and any hunger."""
    count, hungry = heads(seats), heads([seat for seat in seats if seat.fate == "hungry"])
    if count > 1 or not named:
        return counted(count, "guest") + (f", {hungry:,} hungry" if hungry else "")
    if hungry:
        return "goes hungry"
    return lower_needs(kind.needs) if kind.understanding.needs.tags or kind.has_not_said else ""


def guest_story(title: str, seats: Sequence[Eater], eaten: Shares, others: Sequence[str]) -> str:
    """Who is in a row, the servings that they have of each dish, and what else suits them all."""
    names = list(dict.fromkeys(seat.helping.party.name for seat in seats))
    sentences = [f"{listed(names, 5)}."] if len(names) > 1 or not title.startswith(names[0]) else []
    sentences.append(f"They have {_shares(eaten, 'of')}." if eaten else "They have had nothing.")
    if others:
        sentences.append(f"They could {'also ' if eaten else ''}eat {listed(others)}.")
    return " ".join(sentences)


def dish_note(quantity: str, left: float) -> str:
    return f"{quantity}, {amount(left)} left" if left else quantity


def dish_story(eaten: Shares, others: Sequence[str]) -> str:
    """The servings of a dish that go to each row of guests, and the other rows that it suits."""
    text = f"Eaten: {_shares(eaten, 'by')}." if eaten else "Nobody has had any."
    return f"{text} It {'also ' if eaten else ''}suits: {_spaced(others)}." if others else text


def _shares(eaten: Shares, joint: str) -> str:
    largest = sorted(eaten, key=lambda share: -share[1])
    return _spaced([f"{amount(servings)} {joint} {name}" for name, servings in largest])


def _spaced(texts: Sequence[str], most: int = 6) -> str:
    """A list with semicolons, since the name of a group of guests can hold commas."""
    rest = [f"and {len(texts) - most:,} more"] if len(texts) > most else []
    return "; ".join([*texts[:most], *rest])
