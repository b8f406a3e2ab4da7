"""Whose word a plan, a handout or a label rests on, in a sentence."""

from menusel.diet.records import Source
from menusel.planning.facts.sources import Claim, claims_on, sources_of
from menusel.planning.survey import Survey
from menusel.reports.words.phrases import listed

_WHOSE: dict[Source, str] = {
    "menu": "the caterer's labels",
    "caterer": "the caterer's replies",
    "planner": "the organiser's own word",
}
_CLAIMS = {
    "diets": "{}",
    "free_of": "free of {}",
    "contains": "contains {}",
    "may_contain": "may contain {}",
    "complete": "no other allergens",
}


def of_event(found: Survey) -> str:
    """Such as "the caterer's labels and the organiser's own word"."""
    return listed(_WHOSE[source] for source in sources_of(found))


def in_a_sentence(found: Survey) -> str:
    return f"Who can eat what is per {of_event(found)}."


def of_dish(found: Survey, position: int) -> str:
    """Where a label's claims have several sources, each is named with its own."""
    claims = claims_on(found, position)
    if len(claims) == 1:
        return f"Per {_WHOSE[next(iter(claims))]}."
    return " ".join(
        f"Per {_WHOSE[source]}: {', '.join(map(_worded, some))}." for source, some in claims.items()
    )


def _worded(claim: Claim) -> str:
    return _CLAIMS[claim.part].format(claim.words)
