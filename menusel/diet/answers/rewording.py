"""Everyday turns of phrase, put into the few that the grammar knows."""

from collections.abc import Iterator

from menusel.diet.answers.negations import with_needs_standing
from menusel.diet.answers.other_people import with_we
from menusel.diet.answers.phrasings import in_known_words
from menusel.diet.answers.small_talk import without_small_talk
from menusel.diet.answers.spellings import spelt_out
from menusel.diet.vocabulary.lexicon import Token, every_token, shape, tokens
from menusel.diet.vocabulary.terms import FOODS, MEATS
from menusel.diet.vocabulary.word_classes import FOODSTUFFS, Word, pattern
from menusel.language.text import fold

_GAP = "[PLEASE ONLY COMMA ASIDE BUT STOP]*"
_FALL_BACK = pattern(
    f"DIET ({_GAP} (?: [OR FALLBACK]+ [PLEASE COMMA]* | FINE)?) EAT? (DIET)"
    "(FINE? (?: COMMA? FALLBACK DIET? FALLBACK? | OR)? FINE?)"
    "(?= [COMMA ASIDE STOP PLEASE BUT AND] | $)"
)
_OFFERS_A_CHOICE = pattern("[OR FALLBACK FINE]")
_A_DIET_OR_FISH = pattern(
    "[PLEASE EAT ONLY]* [DIET FOOD] ([PLEASE ONLY COMMA]* OR [DIET FOOD])+ [PLEASE ONLY FINE]*"
    "(?= [COMMA ASIDE STOP BUT] | $) (?! [COMMA ASIDE STOP]+ [ALLERGY SEVERITY INTOLERANCE WARY])"
)
_DIETS_WITH_FISH = frozenset({"halal", "vegetarian", "pescatarian"})
_CHAT = pattern("BUT CHAT+ (?= [STOP ASIDE]* $) | CHAT")
_GREENS = frozenset({"veg", "veggies"})
_UNCOOKED = frozenset({"raw", "uncooked", "undercooked"})


def reworded(answer: str, *, about_allergies: bool = False) -> list[Token]:
    said = without_small_talk(with_we(answer))
    text = with_needs_standing(spelt_out(in_known_words(fold(said))))
    found = every_token(text)
    if Word.CHAT in shape(found):
        found = _without_chat(found)
    if Word.DEGREE in shape(found) or "other" in text:
        found = list(_without_degrees(found))
    found = _with_fall_backs(found)
    return found if about_allergies or Word.OR not in shape(found) else _with_fish(found)


def _without_chat(found: list[Token]) -> list[Token]:
    """Nor the "but" of "but I take tablets", which would seem to trail off."""
    idle = {at for match in _CHAT.finditer(shape(found)) for at in range(*match.span())}
    return [token for at, token in enumerate(found) if at not in idle]


def _with_fish(found: list[Token]) -> list[Token]:
    """Reads "halal meat or fish" as "halal or pescatarian", less any seafood that is not named."""
    if not (match := _A_DIET_OR_FISH.match(shape(found))):
        return found
    diets = {token.means[0] for token in found[: match.end()] if token.kind is Word.DIET}
    foods = {t.means[0] for t in found[: match.end()] if t.kind is Word.FOOD and t.exact}
    if not (diets and diets <= _DIETS_WITH_FISH and foods and foods <= {"fish", "seafood"}):
        return found
    if match[0].count(Word.FOOD) > len(foods):
        return found
    choice = " or ".join(sorted(diets - {"vegetarian"} | {"pescatarian"}))
    return tokens(choice + "; no shellfish" * ("seafood" not in foods)) + found[match.end() :]


def _with_fall_backs(found: list[Token]) -> list[Token]:
    """Reads "halal, but vegetarian is fine" as "halal or vegetarian"."""
    for match in reversed(list(_FALL_BACK.finditer(shape(found)))):
        # A plain "or" does not reach across the end of a sentence, or on past a comma.
        gap = [token.text for token in found[slice(*match.span(1))]]
        broken = "or" in gap and (Word.STOP in match[1] or gap[-2:] == ["or", ","])
        # A vegan who says that "veggies are fine" may mean vegetables.
        greens = found[match.start()].means == ("vegan",) and found[match.start(2)].text in _GREENS
        if _OFFERS_A_CHOICE.search(match[1] + match[3]) and not (broken or greens):
            found[match.start(1) : match.end()] = [Token(Word.OR, "or"), found[match.start(2)]]
    return found


def _without_degrees(found: list[Token]) -> Iterator[Token]:
    """As kinds of a food, "raw tomato" and "most nuts" rule it all out and clear none."""
    qualified = False
    for token, following in zip(found, [*found[1:], None], strict=False):
        is_a_degree = token.kind is Word.DEGREE or token.text == "other"
        if is_a_degree and following and _qualifies(token, following):
            qualified = True
        elif token.text in _UNCOOKED and following and following.kind is Word.UNKNOWN:
            yield Token(Word.UNKNOWN, token.text)
        else:
            yield token._replace(exact=False) if qualified else token
            qualified = False


def _qualifies(degree: Token, food: Token) -> bool:
    """A guest who wants no raw meat would not thank us for no meat."""
    if food.kind not in FOODSTUFFS:
        return False
    return degree.text not in _UNCOOKED or FOODS[food.means[0]].parts.isdisjoint(MEATS)
