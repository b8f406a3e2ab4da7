"""Needs that one guest states for another, and partners who are each listed twice."""

from collections import defaultdict

from menusel.diet.answers.text_checks import is_unlisted_term
from menusel.reading.guests.ledger import Ledger, heads
from menusel.reading.guests.mentions import has_needs
from menusel.reading.guests.tallies import with_needs_of
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import plain

_MOST_NAMESAKES = 3


def spread(ledger: Ledger) -> None:
    """Gives a need to all it is said of: "We are both vegan", "Max and I cannot eat eggs"."""
    guests, numbers = ledger.preview.rows, ledger.preview.numbers
    in_row, called = defaultdict(set), defaultdict(set)
    for k, guest in enumerate(guests):
        in_row[numbers[k]].add(k)
        called[plain(guest.name).partition(" ")[0]].add(k)
    for k, speaker in list(enumerate(guests)):
        if not (has_needs(speaker.diet) or has_needs(speaker.allergies)):
            continue
        words, row = f"{speaker.diet}; {speaker.allergies}", in_row[numbers[k]]
        others = set(row) if WORDING["of_several"].found_in(words) else set()
        for word in words.split():
            name = plain(word.removesuffix("'s").removesuffix("’s"))
            namesakes = called.get(name, set()) if len(name) > 1 else set()
            others |= {j for j in namesakes & row if speaker.plus_one or guests[j].plus_one}
            far = word.istitle() and len(namesakes) <= _MOST_NAMESAKES and is_unlisted_term(name)
            if far and WORDING["joining"].found_in(words):
                others |= namesakes
        for other in others - {k}:
            guests[other] = with_needs_of(guests[other], speaker)
            ledger.remark(numbers[k], "a need is said of others too, and was given to them.")
        if others <= {k} and heads(speaker) == 1 and WORDING["of_both"].found_in(words):
            ledger.remark(numbers[k], "a need may be someone else's too. If so, give it to them.")


def join_partners(ledger: Ledger) -> None:
    """Counts once those who each have a row and name each other, and keeps every need."""
    guests, numbers = ledger.preview.rows, ledger.preview.numbers
    hosts: dict[int, int] = {}
    places: dict[tuple[str, str], tuple[int, int]] = {}
    for k, guest in enumerate(guests):
        host = hosts.setdefault(numbers[k], k)
        if guest.plus_one and plain(guest.name) != plain(guests[host].name):
            places[plain(guests[host].name), plain(guest.name)] = host, k
    doubles = {k: places[b, a][0] for (a, b), (_, k) in places.items() if (b, a) in places}
    for double, own in doubles.items():
        guests[own] = with_needs_of(guests[own], guests[double])
        ledger.remark(numbers[double], "the companion has a row too, and is counted once.")
    for double in sorted(doubles, reverse=True):
        del guests[double], numbers[double]
