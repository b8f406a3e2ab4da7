"""What a footnote, a heading or a remark warns of, and which dishes it is about."""

import re
from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from menusel.diet.dishes.labels import foods_in_name
from menusel.diet.vocabulary.terms import ALLERGENS, MEATS
from menusel.planning.model.event import Dish
from menusel.reading.dishes.legends import is_dietary, read_legend
from menusel.reading.dishes.terms import unique
from menusel.reading.layout import FOOTNOTE, plain
from menusel.reading.preview import Preview

WHOLE_KITCHEN = re.compile(
    r"(?i)\b(kitchens?|facility|facilities|premises|environment|bakery|guarantee\w*|everything"
    r"|(all|every|any|some) (of )?(our |the )?(dish(es)?|foods?|items?|products?|meals?))\b"
)
_WARNING = re.compile(
    r"(?i)contain|trace|handl|\bcook|fried|fryer|made|finished|prepar|\bus(e[sd]?|ing)\b|note"
    r"|present|guarantee|contact|contamin|unsuitable|not (suitable|safe|recommended|an? )|warning"
    r"|process|allerg|\bserved\b|\bcomes? with|\binclude|\bha(s|ve)\b"
)
_DISCLAIMER = re.compile(r"(?i)\b(not|cannot|can ?['’]t|unable|no guarantee|\w+n['’]t)\b")
_NO_PROMISE = re.compile(r"(?i)guarantee|ensure|promise|certif|suitable|safe|recommend|not an? ")
_BOAST = re.compile(r"(?i)\b(is|are) (100% |certified )?(halal|kosher|free.range|local\w*)\W*$")
_ADVISORY = re.compile(r"(?i)(consum|eating).*(raw|under.?cooked)|food.?borne|raw or under")


def allergens_in(text: str) -> list[str]:
    """Allergens and meats. To deny that the food is free of one is to name it."""
    if _DISCLAIMER.search(text) and _NO_PROMISE.search(text):
        text = re.sub(r"(?i)\bco?eliacs?\b|\bgf\b", "gluten", text)
        text = re.sub(r"(?i)[ -]?\bfree( (of|from))?\b|\b(no|not|cannot|without)\b", ", ", text)
    foods = foods_in_name(text).has
    return list(unique(food.name for food in foods if food.parts & (ALLERGENS | MEATS)))


def hinted_allergens(text: str) -> list[str]:
    """Those that a prepared food, such as a wrap, usually has."""
    return list(unique(food.name for food in foods_in_name(text).hints if food.parts & ALLERGENS))


def is_advisory(remark: str) -> bool:
    """The usual advice on raw food, which names foods that a dish need not have."""
    return bool(_ADVISORY.search(remark))


def warned_of(remark: str) -> list[str]:
    """A legend's entries are not warnings, and nor is the usual advice on raw food."""
    legend = read_legend([remark])
    for code, meaning in legend.items():
        if code[0].isalnum() and is_dietary(meaning):
            remark = remark.replace(meaning, "")
    sentences = re.split(r"(?<=[.!])\s", remark)
    said = ". ".join(s for s in sentences if not _ADVISORY.search(s) and not _BOAST.search(s))
    return allergens_in(said) if _WARNING.search(said) or FOOTNOTE.fullmatch(said) else []


def concerns(remark: str, texts: Sequence[str], names: Sequence[str]) -> list[bool]:
    """Which dishes a warning is about: those with its sign, those that it names, or else all."""
    if sign := re.match(r"[^\w\s(\"'“‘-]+", remark):
        found = [sign[0] in text for text in texts]
    elif re.search(r"\b(all|every|any|other|kitchen)\b", remark, re.I):
        found = []
    else:
        found = [f" {plain(name)} " in f" {plain(remark)} " for name in names]
    return found if any(found) else [True] * len(texts)


def perhaps_with(dish: Dish, foods: Iterable[str]) -> Dish:
    return replace(dish, may_contain=unique([*dish.may_contain, *foods]))


def heed(preview: Preview[Dish], remark: str, concerned: Sequence[bool]) -> None:
    """No remark that names an allergen passes without a note, whether or not it is a warning."""
    if foods := warned_of(remark):
        pairs = zip(preview.rows, concerned, strict=True)
        preview.rows = [perhaps_with(dish, foods) if hit else dish for dish, hit in pairs]
        preview.notes.append(
            f"Because of “{remark[:80]}”, {sum(concerned)} of the dishes may contain "
            f"{', '.join(foods)}."
        )
    elif not _ADVISORY.search(remark) and not _BOAST.search(remark):
        mention(preview, remark)


def mention(preview: Preview[Dish], text: str) -> None:
    warns = re.search(r"(?i)may contain|traces? of|cross.?conta|guarantee.*allerg", text)
    if (warns or allergens_in(text)) and not any(map(is_dietary, read_legend([text]).values())):
        preview.notes.append(
            f"“{text[:120]}” was not counted against any dish. If it should be, add it under May "
            "contain."
        )
