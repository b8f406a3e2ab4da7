"""Needs that one guest states for another, and partners who are each listed twice."""

from collections import defaultdict

from msgspec.structs import replace

from menusel.diet.answers.other_people import first_name, is_of_several, possible_names
from menusel.diet.answers.reading import read_answer
from menusel.diet.answers.text_checks import is_unlisted_term
from menusel.language.text import singular
from menusel.planning.model.event import Guest
from menusel.reading.guests.ledger import Ledger, heads
from menusel.reading.guests.mentions import has_needs
from menusel.reading.guests.tallies import with_needs_of
from menusel.reading.guests.wording import WORDING
from menusel.reading.layout import plain

_MOST_NAMESAKES = 3
_MOST_SHARED_ANSWERS = 20
_TOO_MANY_ANSWERS = "Many answers under one name"


def spread(ledger: Ledger) -> None:
    """Gives a need to all it is said of: "We are both vegan", "Max and I cannot eat eggs"."""
    guests, numbers = ledger.preview.rows, ledger.preview.numbers
    in_row, called = defaultdict(set), defaultdict(set)
    for k, guest in enumerate(guests):
        in_row[numbers[k]].add(k)
        called[first_name(guest.name)].add(k)
    for k, speaker in list(enumerate(guests)):
        if not (has_needs(speaker.diet) or has_needs(speaker.allergies)):
            continue
        words, row = f"{speaker.diet}; {speaker.allergies}", in_row[numbers[k]]
        of_several = is_of_several(words)
        others = set(row) if of_several else set()
        for name, word in possible_names(words).items():
            if not (namesakes := called.get(name)):
                continue
            if word.istitle() and _is_read_as_food(name, words):
                guests[k] = speaker = _for_review(guests[k])
            others |= {j for j in namesakes & row if speaker.plus_one or guests[j].plus_one}
            far = word.istitle() and len(namesakes) <= _MOST_NAMESAKES and is_unlisted_term(name)
            if far and (of_several or WORDING["joining"].found_in(words)):
                others |= namesakes
        for other in others - {k}:
            guests[other] = with_needs_of(guests[other], speaker)
            ledger.remark(numbers[k], "a need is said of others too, and was given to them.")
        if others <= {k} and heads(speaker) == 1 and WORDING["of_both"].found_in(words):
            ledger.remark(numbers[k], "a need may be someone else's too. If so, give it to them.")


def _is_read_as_food(name: str, words: str) -> bool:
    needs = read_answer(words).needs
    return singular(name) in needs.avoids | needs.allergies and is_unlisted_term(name)


def _for_review(guest: Guest) -> Guest:
    diet, allergies = (
        f"Whose need? {words}" if has_needs(words) else words
        for words in (guest.diet, guest.allergies)
    )
    return replace(guest, diet=diet, allergies=allergies)


def share_among_namesakes(ledger: Ledger) -> None:
    """Gives the lines of one name every need among them, since they may be one person's."""
    guests, named = ledger.preview.rows, defaultdict(list)
    for k, guest in enumerate(guests):
        if guest.name and not (guest.count or guest.plus_one):
            named[plain(guest.name)].append(k)
    for places in (places for places in named.values() if len(places) > 1):
        said = list(dict.fromkeys(guests[k].diet for k in places if has_needs(guests[k].diet)))
        for k in places if said else ():
            shared = said if len(said) <= _MOST_SHARED_ANSWERS else [_TOO_MANY_ANSWERS]
            own = [guests[k].diet] if has_needs(guests[k].diet) else []
            guests[k] = replace(guests[k], diet="; ".join(dict.fromkeys(own + shared)))
            remark = "these share a name, so each has every need. If it is one person, keep one."
            ledger.remark(ledger.preview.numbers[k], remark)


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
