"""Delivery, set-up, service, gratuity and tax, from the sentences that state them."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from menusel.diet.dishes.labels import foods_mentioned
from menusel.diet.vocabulary.terms import listed
from menusel.planning.model.terms import Charge
from menusel.reading.dishes import words
from menusel.reading.dishes.words import A_HEAD, MONEY, WORDS, any_of, says

_TAXES = listed(WORDS["charging"]["taxes"])
_NEED_A_FEE = listed(WORDS["charging"]["need_a_fee"])
_ONE_NAME = rf"{any_of('charges')}(?: {any_of('charging', 'fee')})?"
_FIXED = any_of("charges", "Delivery", "Set-up")
_NAME = re.compile(rf"(?:{_FIXED}(?: ?[&/+] ?| and )(?={_FIXED}))?{_ONE_NAME}", re.I)
_AMOUNT = re.compile(
    rf"(?P<percent>(?<![\d.])\d{{1,2}}(?:[.,]\d{{1,3}})?) ?(?:%|percent|per cent)"
    rf"|(?P<money>{MONEY})(?: ?(?P<head>{A_HEAD})| ?(?P<measure>{any_of('charging', 'by_measure')})"
    rf"|(?P<or_more>\+(?! ?vat| ?tax)| {any_of('charging', 'or_more')}))?",
    re.I,
)
_LIMIT = re.compile(rf"{any_of('charging', 'over', 'under')}:? ?$", re.I)
_CLAUSE_END = re.compile(r"(?i),(?!\d)| (?:and|&|but|or)(?= )(?! more| over| above| up)|(?= plus )")
_FREE = re.compile(rf"(?<!-)(?<!gluten )(?<!dairy )(?<!nut ){any_of('charging', 'free')}", re.I)
_NOTHING = "0"


@dataclass
class _Stated:
    """What a menu says of one kind of charge. It is `due` if it is said to be added."""

    name: str
    amounts: list[str] = field(default_factory=list)
    free_from: str = ""
    due: bool = False
    by_measure: bool = False
    on_charges_too: bool = False


@dataclass
class Charges:
    """`lines` are the numbers of the lines that state a charge and no other price."""

    charges: tuple[Charge, ...] = ()
    lines: set[int] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)


def read_charges(texts: Mapping[int, str]) -> Charges:
    """The charges in these lines, which are given by their numbers."""
    stated: dict[str, _Stated] = {}
    found, above = Charges(), ""
    for number, line in texts.items():
        text = line
        if above and says(line, "charging", "distance") and not _NAME.search(line):
            # A list of distances goes on from the line that names the charge.
            text = f"{above} {line}"
        kinds = {kind for sentence in _sentences(text) for kind in _read(sentence, stated)}
        if kinds and _is_only_charges(text):
            found.lines.add(number)
        above = "Delivery" if says(text, "charges", "Delivery") else ""
    settled = (_settled(charge, found.notes) for charge in stated.values())
    found.charges = tuple(filter(None, settled))
    return found


def _sentences(text: str) -> Iterator[str]:
    """A sentence that only adds a distance or a waiver is read as part of the one before."""
    held = ""
    for sentence in words.sentences(" ".join(text.split())) if _NAME.search(text) else ():
        goes_on = says(sentence, "charging", "distance", "free") and not _NAME.search(sentence)
        if held and not goes_on:
            yield held
        held = f"{held}, {sentence}" if held and goes_on else sentence
    if held:
        yield held


def _is_only_charges(text: str) -> bool:
    """Whether no dish or price of food shares the line, as in "Lasagne £40 + VAT"."""
    name, amount = _NAME.search(text), _AMOUNT.search(text)
    if foods_mentioned(text) or not name:
        return False
    if not amount or amount.start() > name.start():
        return True
    if amount["percent"]:
        return True
    return _kind(name[0]) not in _TAXES and _is_lead_in(text[amount.end() : name.start()])


def _is_lead_in(text: str) -> bool:
    return len(text) < 60 and "+" not in text and words.says_only(text, "charging", "lead_in")


def _kind(name: str) -> str:
    return next(kind for kind in WORDS["charges"] if says(name, "charges", kind))


def _read(sentence: str, stated: dict[str, _Stated]) -> Iterator[str]:
    """Adds what a sentence says to `stated`, and yields each kind of charge that it states."""
    is_included = False
    last: _Stated | None = None
    for clause in _clauses(sentence):
        if says(clause, "charging", "included", "excluded"):
            is_included = not says(clause, "charging", "excluded")
        name = _NAME.search(clause)
        is_none = name and (not _is_charge(name) or (is_included and not _is_priced_after(name)))
        if is_none or says(clause, "charging", "optional"):
            last = None
        elif name:
            last = stated.setdefault(_kind(name[0]), _Stated(_title(name[0])))
            is_added = says(sentence, "charging", "excluded") or "+" in clause
            last.due |= is_added and not says(clause, "charging", "free")
            last.on_charges_too |= last.name in _TAXES and says(clause, "charging", "on_the_total")
            if _take_amounts(clause, name, last) or is_added:
                yield last.name
        elif last and _says_more_of(last, clause):
            _take_amounts(clause, None, last)


def _says_more_of(charge: _Stated, clause: str) -> bool:
    """Whether a clause that names no charge gives a distance, a waiver or the missing amount."""
    if says(clause, "charging", "distance", "free", "over", "under"):
        return True
    return not charge.amounts and _is_lead_in(_AMOUNT.sub("", clause))


def _clauses(sentence: str) -> Iterator[str]:
    """Parts with at most one charge's name each. "Delivery and set-up" is one name."""
    masked = _NAME.sub(lambda name: "_" * len(name[0]), sentence)
    cuts = [0, *(end.end() for end in _CLAUSE_END.finditer(masked)), len(sentence)]
    for start, end in pairwise(cuts):
        clause = sentence[start:end]
        names, first = list(_NAME.finditer(clause)), _AMOUNT.search(clause)
        amounts_lead = bool(names and first and first.start() < names[0].start())
        inner = [n.end() for n in names[:-1]] if amounts_lead else [_start(n) for n in names[1:]]
        for begin, stop in zip([0, *inner], [*inner, len(clause)], strict=True):
            yield clause[begin:stop]


def _start(name: re.Match[str]) -> int:
    """Where a name's clause begins, with any plus sign or percentage that leads up to it."""
    window = max(0, name.start() - 12)
    lead = re.search(r"\+ ?(?:[\d.]+ ?% ?)?$", name.string[window : name.start()])
    return window + lead.start() if lead else name.start()


def _is_priced_after(name: re.Match[str]) -> bool:
    """Whether this is like "Delivery £20 including set-up", and unlike "includes 20% VAT"."""
    before = name.string[: name.start()]
    amount = _AMOUNT.search(name.string, name.end())
    is_fixed = amount is not None and not amount["percent"]
    return is_fixed and not says(before, "charging", "included") and _kind(name[0]) not in _TAXES


def _is_charge(name: re.Match[str]) -> bool:
    """Not so "Coffee service $3", nor "Lasagne £40 delivered hot"."""
    before, clause = name.string[: name.start()], name.string
    if _kind(name[0]) in _TAXES or says(name[0], "charging", "fee") or "%" in clause:
        return True
    if _kind(name[0]) in _NEED_A_FEE:
        rest = words.finder("charging", "excluded", "free").sub("", _AMOUNT.sub("", before))
        return _is_lead_in(re.sub(r"(?i)\bprices?\b|\bdo\b", "", rest))
    amount = _AMOUNT.search(before)
    if amount and not _LIMIT.search(before[: amount.start()][-30:]):
        return _is_lead_in(before[: amount.start()]) or "+" in before or "plus" in before
    return not foods_mentioned(before)


def _title(name: str) -> str:
    if says(name, "charges", "Delivery") and says(name, "charges", "Set-up"):
        return "Delivery and set-up"
    return _kind(name)


def _take_amounts(clause: str, name: re.Match[str] | None, charge: _Stated) -> bool:
    """Adds a clause's amounts and its limit for free delivery. Tells whether it had any."""
    before = len(charge.amounts), charge.free_from
    is_free = bool(_FREE.search(clause))
    for amount in _AMOUNT.finditer(clause):
        lead = clause[: amount.start()][-30:]
        if amount["percent"]:
            charge.amounts.append(f"{amount['percent'].replace(',', '.')}%")
        elif charge.name in _TAXES:
            charge.due |= name is not None and name.start() < amount.start()
        elif amount["or_more"] or _LIMIT.search(lead):
            if is_free or says(lead, "charging", "under"):
                charge.free_from = words.money(amount["money"])
        elif amount["measure"]:
            charge.by_measure = True
        elif not name or amount.end() > name.start() or _leads_to(amount, name):
            charge.amounts.append(
                words.money(amount["money"]) + (" a head" if amount["head"] else "")
            )
    if is_free and says(clause, "charging", "distance") and not _AMOUNT.search(clause):
        charge.amounts.append(_NOTHING)
    return before != (len(charge.amounts), charge.free_from) or charge.by_measure


def _leads_to(amount: re.Match[str], name: re.Match[str]) -> bool:
    gap = amount.string[amount.end() : name.start()]
    return _is_lead_in(gap) and "plus" not in gap.lower()


def _settled(stated: _Stated, notes: list[str]) -> Charge | None:
    """The lowest of several amounts is taken, with a note."""
    amounts = sorted(dict.fromkeys(stated.amounts), key=words.hundredths)
    if amounts == [_NOTHING] and not stated.by_measure:
        notes.append(f"{stated.name} is free only nearby. Add a charge if you are farther away.")
        return None
    if not (amounts or stated.free_from or stated.due or stated.by_measure):
        return None
    if len(amounts) > 1:
        notes.append(
            f"{stated.name} is given as {' or '.join(amounts[:6])}. The lowest was taken, so "
            "change it if another applies to you."
        )
    if stated.by_measure:
        notes.append(f"{stated.name} depends on the distance or the time. Ask what it comes to.")
    amount = amounts[0] if amounts and amounts != [_NOTHING] else ""
    return Charge(stated.name, amount, stated.on_charges_too, stated.free_from)
