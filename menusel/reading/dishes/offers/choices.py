"""How many dishes a menu asks to be chosen: "Choose 2 meats and 3 sides", or "Mains (pick one)"."""

import re
from typing import NamedTuple

from menusel.reading.dishes import courses, words
from menusel.reading.dishes.words import A_HEAD, COUNT, any_of, says

_NUMBER = rf"\(?(?P<count>{COUNT})\)?(?: \(\d\))?(?: ?(?:-|–|to|or) ?\d)?(?: ?x\b)?"
_VERB = re.compile(
    rf"(?:(?:please|your|a|guests?|you|may|to|then) ){{0,3}}{any_of('packages', 'choose')}:? "
    rf"(?:(?:any|up to|from|your|just|only|a choice of) ){{0,2}}(?=\(?{COUNT})",
    re.I,
)
_STOP = r"(?:and|or|plus|with|for|from|per|to|at|in|each)\b"
_COUNTED = re.compile(
    rf"{_NUMBER}(?: (?:of|from) (?:the |our |these )?(?:following|below)?)?"
    rf"(?P<subject>(?: ?(?!{_STOP}|{COUNT})[^\W\d][\w'’]*\b(?:-(?=\w))?){{0,4}})",
    re.I,
)
_LIST = words.finder("lists")
TOPPING = "Topping"


class Choice(NamedTuple):
    """`subject` is empty if no list is named. With `from_each`, it holds for every list."""

    choose: int
    subject: str = ""
    from_each: bool = False


def opening(text: str) -> int | None:
    """Where the words that ask for a choice begin, if there are any."""
    verb = _VERB.search(text)
    return verb.start() if verb else None


def choices_in(text: str, *, needs_verb: bool = True) -> list[Choice]:
    """Without a verb, only counts of known lists are choices, as in "Two meats, two sides"."""
    found = []
    for sentence in words.sentences(text):
        verb = _VERB.search(sentence)
        if needs_verb and not verb:
            continue
        for counted in _COUNTED.finditer(sentence):
            subject, number = counted["subject"].strip(), words.count(counted["count"])
            is_asked = verb is not None and 0 <= counted.start() - verb.end() <= 1
            is_a_head = re.match(rf"(?i) ?(?:{A_HEAD}|each\b)", sentence[counted.end() :])
            if number and (is_asked or (_LIST.search(subject) and not is_a_head)):
                if says(subject, "packages", "anything") and not _LIST.search(subject):
                    subject = ""
                found.append(Choice(number, subject, says(sentence, "packages", "from_each")))
    return found


def course_of(title: str) -> str:
    """The course that a list with this title belongs to, or nothing."""
    kind = courses.kind_of_heading(title)
    return kind if kind and kind != courses.DRINK else words.list_with(title, "lists")


def split_list(text: str) -> list[str]:
    """The dishes in "brisket, pulled pork or chicken (GF)". Nothing if it does not read as such."""
    masked = re.sub(r"\([^()]*\)", lambda found: "_" * len(found[0]), text.rstrip(". "))
    for divider in (r" ?[;|•·] ?| / ", r"(?i),? or |, (?:and |& )?"):
        cuts = list(re.finditer(divider, masked))
        spans = zip(
            [0, *(c.end() for c in cuts)], [*(c.start() for c in cuts), len(masked)], strict=True
        )
        items = [(text[start:end].strip(), masked[start:end]) for start, end in spans]
        if cuts and all(item and len(bare.split()) < 7 for item, bare in items):
            return [item[0].upper() + item[1:] for item, _ in items]
    return []
