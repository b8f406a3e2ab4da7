"""Whose word each claim on a dish's label is."""

from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from menusel.diet import questions
from menusel.diet.records import Answer, DishCard, Source, Summary
from menusel.diet.verdicts.rules import Rules
from menusel.planning.editing.hand_edits import last_read
from menusel.planning.model.menu import MenuItem
from menusel.planning.survey import Survey

_PARTS = ("diets", "free_of", "contains", "may_contain")
_CARD_FIELDS = ("labels", "contains", "may_contain", "also_has", "chart_free", "description")
_OF_NO_FOOD = (
    *(questions.EVERY_UNIT, "reading:", "chose:", "clash:", "ticket:"),
    *("later:", "statement:", "trust:"),
)
_HOW_THE_MENU_IS_MEANT = ("allergen-list", "lists-allergens", "covers:")


class Claim(NamedTuple):
    """An entry in one `part` of a Summary. That the allergens are in full is a claim too."""

    part: str
    words: str = ""


def claims_on(found: Survey, position: int) -> dict[Source, list[Claim]]:
    """Each claim under the first that would make it: the menu, the caterer's reply, the planner."""
    by_menu, by_reply = (_claims(rules.summary(position)) for rules in _without_the_planner(found))
    claims: dict[Source, list[Claim]] = {"menu": [], "caterer": [], "planner": []}
    for claim in _claims(found.rules.summary(position)):
        source: Source = "caterer" if claim in by_reply else "planner"
        claims["menu" if claim in by_menu else source].append(claim)
    return {source: some for source, some in claims.items() if some}


def sources_of(found: Survey) -> list[Source]:
    """Everyone whose word has a part in who can eat what."""
    sources = {_source_of(given) for given in found.answers if not _is_of_no_food(given)}
    if (
        any(map(found.in_force, (each for each in found.overrules if not each.lapsed)))
        or found.event.settings.vegetarian_is_halal
        or any(_as_read(item) != item.card for item in found.rows.menu)
    ):
        sources.add("planner")
    in_order: tuple[Source, ...] = ("menu", "caterer", "planner")
    return [source for source in in_order if source in sources | {"menu"}]


@lru_cache(4)
def _without_the_planner(found: Survey) -> tuple[Rules, Rules]:
    """The rules by the menus alone, and with the caterer's replies."""
    cards = list(map(_as_read, found.rows.menu))
    by_menu = [given for given in found.answers if _source_of(given) == "menu"]
    by_reply = [given for given in found.answers if _source_of(given) != "planner"]
    return Rules(cards, by_menu), Rules(cards, by_reply)


def _source_of(given: Answer) -> Source:
    """To say which allergens a caterer declares adds no word of the planner's own."""
    return "menu" if given.key.startswith(_HOW_THE_MENU_IS_MEANT) else given.source


def _is_of_no_food(given: Answer) -> bool:
    return given.key.startswith(_OF_NO_FOOD)


def _as_read(item: MenuItem) -> DishCard:
    """The card without the planner's own changes to it."""
    return replace(item.card, **{field: last_read(item.dish, field) for field in _CARD_FIELDS})


def _claims(summary: Summary) -> list[Claim]:
    claims = [Claim(part, words) for part in _PARTS for words in getattr(summary, part)]
    return [*claims, Claim("complete")] if summary.complete else claims
