"""What is said to the guests who are asked, and to the planner of their replies."""

from collections.abc import Iterator, Sequence

from menusel.planning.editing.hand_edits import is_edited
from menusel.planning.model.event import Event, Guest
from menusel.planning.replies.form_reply import FormReply, Person, reply_id_in
from menusel.planning.replies.intake import Intake
from menusel.planning.replies.own_dishes import DishChoice, OwnMeal
from menusel.reports.words.phrases import counted, listed

NOT_SAVED = "It could not be saved just now. Send it again in a moment."
REFUSALS = {
    403: ("Replies are closed", "Nothing was saved. Tell your host what you need."),
    404: ("This link does not work", "Check that it is whole, or ask your host for a new one."),
    413: ("That is too long", "Nothing was saved. Go back and shorten your reply."),
    429: ("Too many requests", "Nothing was saved. Wait a minute, and try again."),
    503: ("This page is not available", "Nothing was saved. Try again in a moment."),
    507: ("This form is full", "Nothing was saved. Tell your host what you need."),
}
"""A title and a remedy, by HTTP status."""

WHO_CAN_REACH = {
    "network": "Anyone on this network, such as your Wi-Fi, can open this link while menusel is "
    "running. Guests who are elsewhere cannot. It is not encrypted.",
    "internet": "This computer has a public address, so anyone with this link may be able to open "
    "it while menusel is running. It is not encrypted.",
    "computer": "Only this computer can open this link, so ask your guests to answer in the chat.",
    "public": "Anyone with this link can open it at your public address while menusel is running.",
}
_IN_THE_CHAT = "answer in this chat with any diet or allergy, or say “no needs”."
_SET_BY_HAND = {"attending": "whether they come", "replies": "their meals", "choices": "their dish"}
_MOST_NAMES = 30


def message(event: Event, link: str | None, *, or_in_chat: bool) -> str:
    """The message to send. With no link that guests can open, it asks only for the chat."""
    occasion = ", ".join(filter(None, (event.name.strip(), event.date.strip())))
    opening = f"I'm ordering the food for {occasion}." if occasion else "I'm ordering the food."
    if link is None:
        return f"{opening} Please {_IN_THE_CHAT}"
    asking = f"{opening} Please tell me what you can eat: {link}"
    return f"{asking} If that does not open, {_IN_THE_CHAT}" if or_in_chat else asking


def said_by(person: Person) -> str:
    """A person's reply in a sentence or two, for them to check and for the planner to read."""
    if not person.is_coming:
        return "Not coming."
    meals = [meal for meal, coming in person.meals if coming and meal]
    coming = f"Coming to {listed(meals, len(meals))}" if meals else "Coming"
    if person.child:
        coming += ", a child"
    if needs := _needs_of(person):
        return f"{coming}. Needs: {needs}."
    return f"{coming}. No dietary needs."


def _needs_of(person: Person) -> str:
    needs = list(person.ticks)
    if person.allergies:
        needs.append(f"allergies “{person.allergies}”")
    if person.words:
        needs.append(f"“{person.words}”")
    return ", ".join(needs)


def course_name(choice: DishChoice) -> str:
    return ", ".join(dict.fromkeys(filter(None, (choice.meal, choice.course))))


def nothing_suits(own: OwnMeal) -> str:
    return f"{listed(own.lacking)}: no dish in the order is certain to suit. Ask your host."


def reply_text(reply: FormReply) -> str:
    """A reply as the planner reads it, with its companions and their picks."""
    parts = []
    for k, person in enumerate(reply.people):
        parts.append(f"{'With ' if k else ''}{person.name}: {said_by(person)}")
        if person.picks:
            parts.append(f"Picked: {', '.join(dish for _, dish in person.picks)}.")
    return " ".join(parts)


def effects(intake: Intake, reply: FormReply) -> list[str]:
    """What merging a reply does to the list that its own words do not show."""
    found, people = [], reply.by_link
    certain = {link: person for link, person in people.items() if link not in intake.doubts}
    for link, person in certain.items():
        if link not in intake.rows:
            found.append(f"{person.name} is new to your list.")
        elif (row := intake.rows[link]).reply != link and row.name.strip() != person.name:
            found.append(f"{person.name} is {row.name} on your list.")
    found += _shared_needs(reply)
    for link in people:
        found += _already_answered(intake, link)
    for link, row in intake.rows.items():
        if reply_id_in(link) != reply.id:
            continue
        if link not in people and row.attending != "no":
            found.append(f"{row.name} no longer comes with them.")
        elif link == row.reply == reply.id:
            found.insert(0, f"This changes the earlier reply of {row.name}.")
        if link in people and (edited := _edits_that_stay(row)):
            found.append(f"For {row.name}, what you set by hand stays: {edited}.")
    return found


def _shared_needs(reply: FormReply) -> Iterator[str]:
    first, *companions = reply.people
    if not companions and first.speaks_for(""):
        yield f"What {first.name} wrote may be of someone else too. If so, give them that need."
    for person in reply.people:
        if speakers := listed(speaker.name for speaker in reply.speaking_for(person)):
            yield f"What {speakers} wrote may be of {person.name} too, who gets those needs."


def _already_answered(intake: Intake, link: str) -> Iterator[str]:
    """A warning for each row that this person would take over from another reply."""
    chosen = intake.rows.get(link)
    for row in [chosen] if chosen else intake.doubts.get(link, ()):
        if row.reply and reply_id_in(row.reply) != reply_id_in(link):
            yield (
                f"{row.name} has already answered. If you {'merge this' if chosen else 'say yes'}, "
                f"the earlier private link will stop showing the dishes of {row.name}, and the "
                "sender of this reply will see them."
            )


def _edits_that_stay(row: Guest) -> str:
    return listed(label for field, label in _SET_BY_HAND.items() if is_edited(row, field))


def waiting_notice(replies: Sequence[FormReply]) -> tuple[str, str]:
    """How many replies the plan lacks, and the needs in them if there are any."""
    verb = "is" if len(replies) == 1 else "are"
    people = (person for reply in replies for person in reply.people if person.is_coming)
    needs = listed((f"{person.name} ({_needs_of(person)})" for person in people if person.needs), 4)
    return f"{counted(len(replies), 'reply')} {verb} not in this plan yet.", needs


def names(guests: Sequence[Guest]) -> str:
    return listed((guest.name for guest in guests), _MOST_NAMES)
