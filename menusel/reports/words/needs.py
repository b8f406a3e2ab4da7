"""A guest's needs in words that a kitchen can cook from. They never name a guest."""

import re
from collections.abc import Iterable, Sequence

from menusel.diet.answers.needs import SEPARATE_MEAL
from menusel.diet.answers.text_checks import looks_dietary, says_only_none
from menusel.language.word_lists import load
from menusel.planning.kinds import Kind
from menusel.planning.survey import Survey
from menusel.reports.words.phrases import listed

_EXPLAINED: dict[str, str] = load("needs.toml")


def for_the_kitchen(survey: Survey, tags: Sequence[str], own_words: Iterable[str] = ()) -> str:
    """`own_words` are those that were not understood, which the kitchen must read for itself."""
    needs = [_explained(tag) for tag in tags if tag != SEPARATE_MEAL]
    needs += [f"in their own words, “{_without_names(survey, words)}”" for words in own_words]
    if not needs and SEPARATE_MEAL in tags:
        return "a meal of their own, with no need stated"
    return "; ".join(needs) or "no dietary needs"


def of_kind(survey: Survey, kind: Kind) -> str:
    if kind.has_not_said:
        return "they have not said what they can eat"
    understood, guest = kind.understanding, kind.parties[0].guest
    own_words = [question.words for question in understood.unread]
    if SEPARATE_MEAL in understood.needs.tags and not own_words:
        said = (words for p in kind.parties for words in (p.guest.diet, p.guest.allergies))
        own_words = [
            w for w in dict.fromkeys(said) if not (says_only_none(w) or SEPARATE_MEAL in w.lower())
        ]
    text = for_the_kitchen(survey, understood.said, own_words)
    if guest.can_eat:
        only = f"can eat only {listed(guest.can_eat, last='or')}"
        text = f"{text}; {only}" if understood.needs.tags or own_words else only
    return f"{text}; for a child" if kind.audience == "children" else text


def _explained(tag: str) -> str:
    return f"{tag} ({_EXPLAINED[tag]})" if tag in _EXPLAINED else tag


def _without_names(survey: Survey, words: str) -> str:
    """A name is blanked where it is capitalised, unless it could be a food, as Olive could."""
    names = {part for party in survey.rows.parties for part in party.name.split()}
    names = {name for name in names & set(re.findall(r"\w+", words)) if name.istitle()}
    hidden = {name for name in names if not looks_dietary(name, in_notes=True)}
    return re.sub(r"\w+", lambda word: "[name]" if word[0] in hidden else word[0], words)
