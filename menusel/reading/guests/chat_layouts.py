"""Who wrote each line of a copied chat, in the layouts of WhatsApp, Signal, Slack and iMessage."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

_TIME = r"\d{1,2}[:.]\d\d(?:[:.]\d\d)?(?: ?[ap]\.? ?m\.?)?"
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_DAY = (
    r"(?:\d{1,4}[/.-]\d{1,2}(?:[/.-]\d{1,4})?|today|yesterday"
    rf"|(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{{0,6}},? )?"
    rf"(?:{_MONTH} \d{{1,2}}(?:st|nd|rd|th)?|\d{{1,2}} {_MONTH})(?:,? \d{{4}})?"
    r"|(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tue|wed|thu|fri|sat|sun)"
)
_STAMP = rf"(?:(?:{_DAY},? (?:at )?)?{_TIME}(?:,? {_DAY})?)"
_STAMPED = re.compile(rf"(?:\[{_STAMP}\] ?|{_DAY},? {_TIME} [-–] )(.*)", re.I)
_SENDER = re.compile(r"~? ?([^:]{1,60}):(?: (.*))?")
_HEADING = re.compile(rf"(.{{1,60}}?),? (?:[—-] )?[\[(]?{_STAMP}[\])]?", re.I)
_TIME_ALONE = re.compile(rf"\[?{_STAMP}\]?(?: \(read by .*\))?|now|\d{{1,2}} ?(?:m|min|h)", re.I)
_NOT_A_MESSAGE = re.compile(rf"{_DAY}|delivered|read {_STAMP}|new|\d+ repl(?:y|ies)", re.I)
_UNSEEN = re.compile("[\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]")


class Line(NamedTuple):
    """A line of a message. It has no `sender` if the app wrote it, or no name is above it."""

    number: int
    sender: str
    text: str


_Lines = Sequence[tuple[int, str]]
_IsName = Callable[[str], bool]


def stamped_lines(text: str) -> list[Line]:
    """Reads a chat in which a message begins with its time and sender: "[18:02] Jo: veggie"."""
    found, sender, messages = [], "", 0
    for number, line in _numbered(text):
        if stamped := _STAMPED.fullmatch(line):
            sent = _SENDER.fullmatch(stamped[1])
            sender, line = (sent[1].strip(), sent[2] or "") if sent else ("", stamped[1])
            messages += bool(sent)
        found.append(Line(number, sender, line))
    unsent = sum(not line.sender for line in found)
    return found if messages and unsent <= 2 * messages + 3 else []


def untimed_lines(text: str, is_name: _IsName) -> list[Line]:
    """Reads lines that each begin with a sender: "Jo: veggie". They may be a list instead."""
    found = []
    for number, line in _numbered(text):
        if not ((sent := _SENDER.fullmatch(line)) and sent[2] and is_name(sent[1])):
            return []
        found.append(Line(number, sent[1].strip(), sent[2]))
    return found


def headed_lines(text: str, is_name: _IsName) -> list[Line]:
    """Reads a chat in which each sender's name stands above their messages."""
    lines = [(n, line) for n, line in _numbered(text) if not _NOT_A_MESSAGE.fullmatch(line)]
    layouts = (
        _names_with_times(lines, is_name),
        _names_beside_times(lines, is_name, -1),
        _names_beside_times(lines, is_name, 1),
        _names_above_tabs(text, lines, is_name),
    )
    senders = max(layouts, key=len)
    found, sender = [], ""
    for number, line in lines:
        if number in senders:
            sender = senders[number]
        elif not _TIME_ALONE.fullmatch(line):
            stamped = _STAMPED.fullmatch(line)
            found.append(Line(number, sender, stamped[1] if stamped else line))
    spoke = {line.sender for line in found}
    return found if senders and spoke >= set(senders.values()) else []


def _numbered(text: str) -> list[tuple[int, str]]:
    lines = (" ".join(line.split()) for line in _UNSEEN.sub("", text).splitlines())
    return [(number, line) for number, line in enumerate(lines, 1) if line]


def _names_with_times(lines: _Lines, is_name: _IsName) -> dict[int, str]:
    """The senders by line number, where a name and a time share a line: "Jo Lee 6:02 PM"."""
    timed = ((n, _HEADING.fullmatch(line)) for n, line in lines if not _TIME_ALONE.fullmatch(line))
    return {number: found[1] for number, found in timed if found and is_name(found[1])}


def _names_beside_times(lines: _Lines, is_name: _IsName, step: int) -> dict[int, str]:
    """The senders where a time has a line of its own, with the name one `step` from it."""
    is_time = [bool(_TIME_ALONE.fullmatch(line)) for _, line in lines]
    if not any(is_time):
        return {}
    found = {}
    for k, (number, line) in enumerate(lines[:-1]):
        if step < 0:
            # Below a time comes a message, so what stands between two times is not a name.
            is_placed = is_time[k + 1] and not (k and is_time[k - 1])
        else:
            is_placed = (k == 0 or is_time[k - 1]) and not is_time[k + 1]
        if is_placed and not is_time[k] and is_name(line):
            found[number] = line
    return found


def _names_above_tabs(text: str, lines: _Lines, is_name: _IsName) -> dict[int, str]:
    """The senders where "Jo:" stands above indented messages."""
    indented = {n for n, line in enumerate(text.splitlines(), 1) if line.startswith(("\t", "  "))}
    return {
        number: line[:-1]
        for number, line in lines
        if line.endswith(":") and number + 1 in indented and is_name(line[:-1])
    }
