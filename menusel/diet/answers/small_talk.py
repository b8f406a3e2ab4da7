"""Remarks that say nothing of food, as in "Vegan, so happy for you both!".

A remark is passed over only if every word of it is listed as harmless in `small_talk.toml`.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal

from menusel.diet.vocabulary.lexicon import every_token, shape, shape_of
from menusel.diet.vocabulary.terms import ALLERGENS, FOODS, WORDS, listed, load
from menusel.diet.vocabulary.word_classes import Word, pattern
from menusel.language.text import fold, key, pieces, singular
from menusel.language.word_lists import WordList

Role = Literal["known", "warning", "ordinary", "telling", "tastes", "upsets", "dangers"]

BREAKS = re.compile(r"((?<!\b\w)\.|\.(?!\w)|[;!?,()\n–—]|(?<!\S)-+(?!\S)|--+)")
"""What sets the parts of an answer apart. The stops of "e.g" do not."""

_TALK = load("small_talk.toml")
_CLASSES = WORDS["classes"]
_LISTS: tuple[tuple[Role, str], ...] = (
    ("ordinary", _TALK["ordinary"]),
    ("tastes", _TALK["tastes"]),
    ("upsets", _TALK["upsets"]),
    ("dangers", _TALK["dangers"]),
    ("known", f"{WORDS['filler']}, {_CLASSES['CHAT']}"),
    ("warning", f"{_CLASSES['WARY']}, {_CLASSES['SEVERITY']}"),
    ("telling", _TALK["telling"]),
)
_ROLES = {key(phrase): role for role, phrases in _LISTS for phrase in listed(phrases)}
_LONGEST = max(phrase.count(" ") for phrase in _ROLES) + 1
_COURTESIES = WordList(_TALK["courtesies"])
_STANDS_FOR: dict[Role, str] = {"upsets": "risk", "dangers": "anaphylaxis"}
_SILENT = ("known", "ordinary", "tastes")
_EMOJI = "[\u2600-\u27bf\U0001f300-\U0001faff]"
_OPENER = re.compile(rf"(?<=\w)(?= (?:{'|'.join(listed(_TALK['openers']))})\b| ?{_EMOJI})")
_A_TIME = re.compile(
    r"\b\d\d?\+? ?(?=(?:year|yr|month|week)s?\b)|(?:(?<=since )|(?<=since i was ))\d{1,4}\b"
)
_UNREAD = pattern("[UNKNOWN UNCLEAR]")
_NAMES_A_NEED = pattern("[FOOD PREPARED DIET SPECIAL]")
_UNFINISHED = frozenset({"and", "but", "however", "if", "just", "when", "what"})
# A remark could take back leave to eat a food, or a denial of a diet.
_LENIENT = pattern(
    "(?<! [NO NOT]) [EAT FINE] ALL? [FOOD PREPARED] | [FOOD PREPARED] FINE | EXCEPT | NOT DIET"
)
_SAYS_NONE = pattern("NONE | [NO NOT] [ALLERGY TOPIC] | EAT ALL | ALL FINE")
_MEDICAL = pattern("[ALLERGY INTOLERANCE SEVERITY]")
_LONGEST_ANSWER = 400


@lru_cache(10_000)
def without_small_talk(answer: str) -> str:
    """The answer without its harmless remarks, but with any words of harm that were in them."""
    folded = fold(answer)
    if len(folded) > _LONGEST_ANSWER or not (_OPENER.search(folded) or BREAKS.search(folded)):
        return answer
    rest, was_dropped = "", False
    for part in BREAKS.split(folded):
        # The question mark of "Is that ok?" goes with its remark.
        kept = "" if was_dropped and part == "?" else _trimmed(part, rest)
        rest, was_dropped = rest + kept, bool(part.strip()) and not kept.strip()
    if rest == folded or _LENIENT.search(classes := shape_of(rest)):
        return answer
    # "None, but it is that time of year" has more to tell.
    plainly_none = _SAYS_NONE.search(classes) and Word.BUT not in shape_of(folded)
    return rest if _NAMES_A_NEED.search(classes) or plainly_none else answer


def is_no_food(word: str) -> bool:
    return key(word) in _ROLES


def is_harmless(word: str) -> bool:
    return _ROLES.get(key(word)) in ("known", "ordinary")


def _trimmed(part: str, before: str) -> str:
    """One part of an answer, less the remark that is the whole of it or that ends it."""
    for start in (0, *(opener.start() for opener in _OPENER.finditer(part))):
        head = part[:start]
        said = _gist(part[start:], before + head)
        if said is not None:
            return f"{head} ({said})" if head and said else f"{head} {said} "
    return part


def _gist(remark: str, before: str) -> str | None:
    """The words of harm in a harmless remark. None if it is not one, or is best left as it is."""
    phrases = list(_phrases(_A_TIME.sub(" ", remark)))
    roles = {role for _, role in phrases}
    if roles <= {"known", "warning"} or phrases[-1][0] in _UNFINISHED:
        return None
    if None in roles or not roles <= _roles_after(before):
        return None
    if not (_NAMES_A_NEED.search(shape_of(before)) or _COURTESIES.found_in(remark)):
        return None
    classes = shape(every_token(remark))
    # "Fine" and "if needed" may belong to the words before them.
    if _NAMES_A_NEED.search(classes) or (len(phrases) < 3 and not _UNREAD.search(classes)):
        return None
    harms = (_STANDS_FOR.get(r, text) for text, r in phrases if r and r not in _SILENT)
    return " ".join(dict.fromkeys(harms))


def _roles_after(text: str) -> set[Role]:
    """What a remark may hold. One about a food must have a food before it to be about."""
    found = every_token(text)
    foods = [FOODS[name] for token in found if token.kind is Word.FOOD for name in token.means]
    roles: set[Role] = {"known", "warning", "ordinary"}
    if foods:
        roles.add("tastes")
    if _MEDICAL.search(shape(found)) or any(food.parts <= ALLERGENS for food in foods):
        roles |= {"upsets", "dangers"}
    return roles


def _phrases(text: str) -> Iterator[tuple[str, Role | None]]:
    """The longest listed phrase at each point. A word that is in no list has no role."""
    stems, at = [singular(word) for word in pieces(text)], 0
    while at < len(stems):
        ends = range(min(at + _LONGEST, len(stems)), at, -1)
        end = next((end for end in ends if " ".join(stems[at:end]) in _ROLES), at + 1)
        phrase = " ".join(stems[at:end])
        yield phrase, _ROLES.get(phrase)
        at = end
