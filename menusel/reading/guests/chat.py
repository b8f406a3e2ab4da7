"""A pasted group chat as replies, with one row for each sender.

Only plain small talk is passed over. Whatever else someone wrote stays as their own words, and goes
to review if it is not understood. Someone who made only small talk has not said what they need.
"""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from importlib.resources import files
from typing import NamedTuple

from menusel.diet.answers.reading import read_answer
from menusel.diet.answers.text_checks import looks_dietary
from menusel.diet.vocabulary.lexicon import shape_of
from menusel.diet.vocabulary.terms import ALLERGENS, MEATS
from menusel.diet.vocabulary.word_classes import Word, pattern
from menusel.language.word_lists import WordList, Words, words_of
from menusel.planning.merging.pairing import comparable
from menusel.planning.model.event import Attendance, Guest
from menusel.planning.replies.form_reply import NO_NEEDS
from menusel.reading.formats import limits
from menusel.reading.formats.decoding import decode
from menusel.reading.guests.chat_layouts import Line, headed_lines, stamped_lines, untimed_lines
from menusel.reading.guests.mentions import has_needs, mentions_need, names_food
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import shorten
from menusel.reading.preview import Preview, Source

_DATA = tomllib.loads((files("menusel.reading.guests") / "chat.toml").read_text(encoding="utf-8"))
_ECHOES, _VAGUE, _COMING, _OTHER_PEOPLE, _ASKING, _NOES, _YESES = (
    WordList(_DATA[name])
    for name in ("echoes", "vague", "coming", "other_people", "asking", "noes", "yeses")
)
_ABSENCES: dict[Attendance, str] = {"undecided": "undecided", "no": "not_coming"}
_SMALL_TALK = frozenset(map(words_of, _DATA["small_talk"].split(",")))
_WITH_REGRETS = _SMALL_TALK.union(
    *(map(words_of, _DATA[name].split(",")) for name in ("regrets", *_ABSENCES.values()))
)
_YES_OR_NO = _WITH_REGRETS.union(
    *(map(words_of, _DATA[name].split(",")) for name in ("noes", "yeses"))
)
_ASKS_FOR_NEEDS = frozenset(map(words_of, _DATA["asks_for_needs"].split(",")))
_ABSENT = {attending: WordList(_DATA[name]) for attending, name in _ABSENCES.items()}
_LONGEST_PHRASE = max(map(len, _YES_OR_NO | _ASKS_FOR_NEEDS))
_SAYS_NONE = pattern("NONE|EAT ALL|ALL FINE|^ALL$|NO (TOPIC|ALLERGY)")
_OF_NEEDS = pattern("[ALLERGY INTOLERANCE TOPIC]")
_NEVER_IN_A_NAME = pattern("[NO NOT FREE ALLERGY INTOLERANCE SEVERITY NONE ALL]")
_INVITATION = re.compile(_DATA["invitation"])
_SUBJECT = re.compile(
    r"\b([^\W\d_]+)(?:['’]s| is| has| can| cannot| does(?:n['’]?t)?| needs| eats)\b"
)
_SENTENCE_END = re.compile(r"(?<=[.!?]) ")
_CLOCK = re.compile(r"\d{1,2}(?:am|pm|ish)?")
_PHONE = re.compile(r"\+[\d ()-]{7,20}")
_SAMPLE_BYTES = 8_000
_MOST_WORDS_IN_NAME = 4
_MOST_QUESTIONS = 3
_NOTE = "This was read as a chat. Anyone who made only small talk has not said what they need."


def read_chat(source: Source) -> Preview[Guest] | None:
    """None if the source is not a chat."""
    sample = source.data[:_SAMPLE_BYTES].decode(errors="ignore").replace("\0", "")
    if len(source.data) > limits.MOST_BYTES or not _lines_of(sample):
        return None
    if not (lines := _lines_of(decode(source.data, source.name, source.encoding)[0])):
        return None
    if len(lines) > limits.MOST_ROWS:
        raise limits.too_many_rows(source.name)
    preview, by_sender = Preview[Guest](source.name, notes=[_NOTE]), dict[str, list[Line]]()
    for line in lines:
        if _INVITATION.fullmatch(line.text):
            preview.left_out.append((line.number, "your own message"))
        elif line.sender:
            by_sender.setdefault(comparable(line.sender) or line.sender, []).append(line)
        else:
            preview.left_out.append((line.number, "not from a guest"))
            if mentions_need(line.text):
                preview.doubts.append(
                    f"Row {line.number}, “{line.text[:80]}”, may be a need, and has no sender. "
                    "Copy the chat again with their name."
                )
    asked = _questions_before(lines)
    for said in by_sender.values():
        preview.add(said[0].number, _guest(said, asked))
        preview.lines[said[0].number] = " | ".join(line.text for line in said)
    if not preview.rows:
        preview.doubts.append("No guest has answered in this chat. Copy their messages too.")
    return preview


def _lines_of(text: str) -> list[Line]:
    if stamped := stamped_lines(text):
        return stamped
    untimed = untimed_lines(text, _is_name)
    if any(line.text.count(" ") and "?" in line.text for line in untimed):
        return untimed
    lines = headed_lines(text, _is_name)
    return lines if 2 * sum(map(_is_from_a_list, lines)) < len(lines) else []


def _is_from_a_list(line: Line) -> bool:
    """Names or tallies under a heading, such as "Family:" or "Dinner 19:00", are no messages."""
    start = re.split(r" ?[(,:–-]", line.text)[0]
    return not line.sender or start[:1].isdecimal() or _is_name(start)


def _is_name(text: str) -> bool:
    words = text.split()
    if _PHONE.fullmatch(text) or text in ("Me", "You", "Will", "May"):
        return True
    if not 0 < len(words) <= _MOST_WORDS_IN_NAME or re.search(r"[\d,;:!?|]", text):
        return False
    is_written_as_one = len(words) == 1 or not (words[0].islower() or words[-1].islower())
    if not (is_written_as_one and words_of(text)) or _is_made_of(text, _WITH_REGRETS):
        return False
    # "Olive" and "Priya Jain" are names, and "Vegan", "Peanuts" and "No Olives" are not.
    needs, understood = read_answer(text)
    is_need = needs.diets or needs.special or needs.avoids & (ALLERGENS | MEATS)
    return not (_NEVER_IN_A_NAME.search(shape_of(text)) or (understood and is_need))


class _Asked(NamedTuple):
    """What others had asked before a message: the latest questions about food, and about needs.

    `plainly` is whether the last question of all asked only whether people have needs.
    """

    of_food: tuple[Line, ...] = ()
    of_needs: Line | None = None
    plainly: bool = False

    def with_food(self, line: Line) -> "_Asked":
        return _Asked((*self.of_food, line)[-_MOST_QUESTIONS:], self.of_needs)


def _questions_before(lines: list[Line]) -> dict[int, _Asked]:
    found, asked = {}, _Asked()
    for line in lines:
        found[line.number], text = asked, line.text
        if _INVITATION.fullmatch(text):
            asked = asked._replace(plainly=False)
        elif "?" in text or (_ASKING.first_in(text) == 0 and len(text.split()) > 1):
            of_needs = bool(_OF_NEEDS.search(shape_of(text)))
            if of_needs and _is_made_of(text, _ASKS_FOR_NEEDS):
                asked = asked._replace(of_needs=line, plainly=True)
            elif (
                of_needs
                or looks_dietary(text, in_notes=True)
                or WORDING["about_food"].found_in(text)
            ):
                asked = asked.with_food(line)
            else:
                asked = asked._replace(plainly=False)
        elif names_food(text) and not read_answer(text).understood:
            asked = asked.with_food(line)  # "Doing satay, hope peanuts suit" asks too.
    return found


def _yes_or_no(clause: str) -> Attendance | None:
    """Whether a clause is a bare yes or no, with nothing but small talk beside it."""
    if not _is_made_of(clause, _YES_OR_NO) or _absence(clause):
        return None
    if _YESES.found_in(clause):
        return "yes"
    return "no" if _NOES.found_in(clause) and not _is_small_talk(clause) else None


def _with_question(line: Line, *questions: Line) -> str:
    asked = " or ".join(f"“{shorten(question.text)}”" for question in questions)
    return f"Answered “{shorten(line.text)}” to {asked}"


def _guest(messages: list[Line], asked_before: dict[int, _Asked]) -> Guest:
    attending: Attendance = "yes"
    needs, has_none, unexplained = list[str](), False, ""
    for line in messages:
        text, asked = line.text, asked_before[line.number]
        sentences = [sentence.split(", ") for sentence in _SENTENCE_END.split(text)]
        said = [words for clauses in sentences if (words := _without_small_talk(clauses))]
        needs += (_with_doubt_of_whose(words) for words in said if has_needs(words))
        has_none |= any(map(_says_none, said))
        bare = {_yes_or_no(clause) for clauses in sentences for clause in clauses} - {None}
        if bare and (of_food := [q for q in asked.of_food if q.sender != line.sender]):
            needs.append(_with_question(line, *of_food))
        elif "yes" in bare and asked.of_needs and asked.of_needs.sender != line.sender:
            unexplained = _with_question(line, asked.of_needs)
        elif "no" in bare and asked.plainly:
            has_none = True
        absences = [found for clauses in sentences for x in clauses if (found := _absence(x))]
        if absences:
            attending = absences[-1]
        elif any(map(mentions_need, said)) or _COMING.found_in(text):
            attending = "yes"
    diet = ". ".join(dict.fromkeys(needs)) or unexplained or (NO_NEEDS if has_none else "")
    return Guest(messages[0].sender, diet=diet, attending=attending, has_not_said=not diet)


def _without_small_talk(clauses: list[str]) -> str:
    """A sentence from its first clause that may matter to its last."""
    idle = (_is_small_talk(text) or _absence(text) or _yes_or_no(text) for text in clauses)
    places = [k for k, is_idle in enumerate(idle) if not is_idle]
    return ", ".join(clauses[places[0] : places[-1] + 1]).rstrip(".!") if places else ""


def _with_doubt_of_whose(words: str) -> str:
    """Sends "Lou is allergic to eggs" to review, since the need may not be the sender's."""
    subjects = (found[1] for found in _SUBJECT.finditer(words))
    names_someone = any(shape_of(subject) == Word.UNKNOWN for subject in subjects)
    if read_answer(words).understood and (names_someone or _OTHER_PEOPLE.found_in(words)):
        return f"Whose need? {words}"
    return words


def _says_none(words: str) -> bool:
    is_plain = not (has_needs(words) or _VAGUE.is_all_of(words))
    return is_plain and bool(_SAYS_NONE.search(shape_of(words)))


def _absence(clause: str) -> Attendance | None:
    """Whether a clause says that they are not coming or undecided, and nothing else."""
    found = next((key for key, cues in _ABSENT.items() if cues.found_in(clause)), None)
    return found if found and _is_made_of(clause, _WITH_REGRETS) else None


def _is_small_talk(text: str) -> bool:
    return not _ECHOES.is_all_of(text) and _is_made_of(text, _SMALL_TALK)


def _is_made_of(text: str, phrases: frozenset[Words]) -> bool:
    """Whether a text has only these phrases, times of day, punctuation and friendly signs."""
    signs = (char for char in text if unicodedata.category(char) == "So" or char == "+")
    if any(sign not in _DATA["friendly_signs"] for sign in signs):
        return False
    words, reached = words_of(text), {0}
    for start in range(len(words)):
        if start in reached:
            reached.update(_ends_of_phrases(words, start, phrases))
    return len(words) in reached


def _ends_of_phrases(words: Words, start: int, phrases: frozenset[Words]) -> Iterator[int]:
    for end in range(start + 1, min(len(words), start + _LONGEST_PHRASE) + 1):
        if words[start:end] in phrases or (end == start + 1 and _CLOCK.fullmatch(words[start])):
            yield end
