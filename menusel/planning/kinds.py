"""Guests with the same needs, who are planned for together."""

from dataclasses import dataclass
from functools import cached_property

from menusel.diet.records import Verdict
from menusel.diet.verdicts.rules import Understanding
from menusel.planning.model.event import Audience
from menusel.planning.model.rows import Party, has_not_said

NO_NEEDS = "No dietary needs"
NOT_SAID = "Needs not said"


@dataclass(frozen=True, eq=False)
class Kind:
    """Guests with the same needs, and the verdict on each dish of the menu for them.

    `identity` is what an overrule knows them by. Children and suppliers are apart, as an
    `audience`, only if some dish is theirs. Guests who have not said are apart from those with no
    needs, though they are planned for in the same way.
    """

    understanding: Understanding
    identity: tuple[str, ...]
    parties: tuple[Party, ...]
    verdicts: tuple[Verdict, ...]
    singled_out: bool
    audience: Audience = ""
    number: int = 0

    @cached_property
    def heads(self) -> int:
        return sum(party.heads for party in self.parties)

    def heads_at(self, meal: str) -> int:
        return sum(party.heads for party in self.parties if meal in party.meals)

    @cached_property
    def can_eat(self) -> frozenset[int]:
        return frozenset(k for k, verdict in enumerate(self.verdicts) if verdict.suits == "yes")

    @cached_property
    def has_not_said(self) -> bool:
        return has_not_said(self.parties[0].guest)

    @property
    def has_needs(self) -> bool:
        """Whether any need of theirs is known."""
        return self.needs not in (NO_NEEDS, NOT_SAID)

    @cached_property
    def needs(self) -> str:
        """Their needs in words, with no names."""
        if self.has_not_said:
            return NOT_SAID
        parts = list(self.understanding.said)
        if self.understanding.unread:
            parts.append("needs to be confirmed")
        if self.parties[0].can_eat is not None:
            parts.append("chosen dishes only")
        text = ", ".join(parts) or NO_NEEDS
        return text[0].upper() + text[1:]

    @property
    def label(self) -> str:
        """Their needs, or their names where the needs do not tell them from others."""
        if self.parties[0].can_eat is not None or self.understanding.unread or self.singled_out:
            others = self.heads - self.parties[0].heads
            return self.parties[0].name + (f" and {others:,} more" if others else "")
        if self.audience and self.needs == NO_NEEDS:
            return self.audience.capitalize()
        if self.audience:
            return f"{self.needs} ({self.audience})"
        return self.needs
