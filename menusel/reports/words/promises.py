"""Every claim that guests will eat. None is made outright while some have not said."""

from enum import Enum

from menusel.planning.survey import Survey
from menusel.reports.words.phrases import counted


class Promise(Enum):
    """Each has its full wording, and then what can be said while some guests have not said."""

    SURE = "everyone is sure to eat", "there is enough food"
    EATS = "everyone eats", "there is enough food"
    FEEDS = "feeds everyone", "has enough food"
    FEEDS_THE_REST = "feeds everyone else", "has enough food for the rest"
    HAS_COURSES = "Everyone still has the courses that they need", "The needed courses are covered"
    AS_LIKELY = "is still as likely to feed everyone as you asked", "is still as sure as you asked"
    NOBODY_HUNGRY = "nobody can go hungry", "the food cannot run out"

    def worded(self, not_said: int, condition: str = "", detail: str = "") -> str:
        """The claim with all that it rests on. `not_said` is how many guests have not said."""
        outright, provisional = (claim + detail for claim in self.value)
        if not not_said:
            return f"{outright} {condition}" if condition else outright
        joint = f" {condition}, and" if condition else ","
        return f"{provisional}{joint} if {_eat_anything(not_said)}"


def assuming(sentence: str, not_said: int) -> str:
    """A finding about the guests, followed by what it assumes of those who have not said."""
    return f"{sentence} That assumes that {_eat_anything(not_said)}." if not_said else sentence


def have_not_said(heads: int) -> str:
    return f"{counted(heads, 'guest')} {'has' if heads == 1 else 'have'} not said what they can eat"


def provisional_heading(heading: str, survey: Survey) -> str:
    if not (heads := survey.heads_not_said()):
        return heading
    return (
        f"{heading} (provisional: {heads:,} {'has' if heads == 1 else 'have'} not said their needs)"
    )


def at_a_buffet(*, at_risk: bool, has_not_said: bool) -> str:
    """One guest's prospects."""
    if at_risk:
        return "At risk"
    return "Not known" if has_not_said else "Sure to eat"


def _eat_anything(heads: int) -> str:
    who = "guest who has" if heads == 1 else f"{heads:,} guests who have"
    return f"the {who} not said their needs can eat anything"
