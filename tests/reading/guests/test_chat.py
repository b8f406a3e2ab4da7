"""Copied group chats, all made up."""

import pytest

from menusel.diet.verdicts.rules import Rules
from menusel.planning.merging import merged
from menusel.planning.model.event import Event, Guest
from menusel.reading.draft import decisions_for, pasted
from menusel.reading.guests.chat import read_chat
from menusel.reading.guests.reading import GUESTS
from menusel.reports.words.invitation import message

MESSAGES = [
    ("Jo Lee", "veggie, no mushrooms"),
    ("Sam", "Can't wait! 🎉"),
    ("Olive", "I eat anything"),
    ("Jo Lee", "allergic to sesame"),
    ("Kit", "Sorry, I can't make it"),
    ("Ade", "Vegan"),
]
LAYOUTS = {
    "short": "[18:02] {}: {}",
    "WhatsApp on iPhone": "\u200e[21/12/2026, 6:02:11\u202fPM] ~\u202f{}: {}",
    "WhatsApp on the web": "[18:02, 21/12/2026] {}: {}",
    "WhatsApp, some messages": "[12/21, 6:02 p.m.] {}: {}",
    "WhatsApp on Android": "21.12.26, 18:02 - {}: {}",
    "Signal export": "[2026-12-21 18:02] {}: {}",
    "Signal window": "{}\n{}\n18:02",
    "Signal, recent": "{}\n{}\n5m",
    "Slack": "{}  6:02 PM\n{}\n",
    "Slack, wrapped": "{}\n  Yesterday at 6:02 PM\n{}",
    "Slack, brackets": "{}  [6:02 PM]\n{}",
    "Telegram": "{}, [21.12.2026 18:02]\n{}\n",
    "iMessage": "{}:\n\t{}",
    "iMessage export": "Dec 21, 2026  6:02:11 PM\n{}\n{}\n",
}


def read(text):
    return {guest.name: guest for guest in GUESTS.read(pasted(text)).rows}


def understood(guest):
    return Rules([]).understand(guest.statement)


def said(*messages):
    return read("\n".join(f"[18:02] Jo: {text}" for text in messages))["Jo"]


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_each_layout_gives_one_row_for_each_sender(layout):
    guests = read("\n".join(layout.format(*each) for each in MESSAGES))
    assert list(guests) == ["Jo Lee", "Sam", "Olive", "Kit", "Ade"]
    jo = understood(guests["Jo Lee"])
    assert (set(jo.needs.tags), jo.unread) == ({"vegetarian", "no mushroom", "sesame allergy"}, ())
    assert understood(guests["Ade"]).needs.tags == ("vegan",)
    assert [name for name, guest in guests.items() if guest.has_not_said] == ["Sam", "Kit"]
    assert (guests["Olive"].diet, guests["Kit"].attending) == ("no needs", "no")


@pytest.mark.parametrize(
    "text",
    [
        "Jo  6:02 PM\nVegan\n6:03\nPeanuts\n6:04\nSam  6:05 PM\nnone",
        "Jo\n6:02 PM\nVegan\n6:03\nPeanuts\n6:04\nthanks\nSam\n6:05 PM\nnone",
        "Jo\nVegan\n18:02\nPeanuts\n18:03\nSam\nnone\n18:04",
        "Jo\nVegan\n18:02\nPeanuts\nthanks\n18:03\nSam\nnone\n18:04",
        "Jo [6:02 PM]\nVegan\n[6:03 PM] Peanuts\nSam [6:05 PM]\nnone",
        "[18:02] Jo: Vegan\nPeanuts\n[18:03] Sam: none",
        "[18:02] Jo: Vegan\n[18:02] Peanuts\n[18:03] Sam: none",
    ],
)
def test_a_second_message_or_line_stays_with_its_sender_or_is_asked_about(text):
    preview = GUESTS.read(pasted(text))
    assert [guest.name for guest in preview.rows] == ["Jo", "Sam"]
    assert "Peanuts" in preview.rows[0].diet + "".join(preview.doubts)


@pytest.mark.parametrize(
    "text",
    [
        "ok",
        "Yes!",
        "no",
        "👍",
        "all good",
        "fine",
        "Easy!",
        "whatever",
        "no problem",
        "Sounds great, see you at 7",
        "What time does it start?",
        "Should I bring anything?",
        "<Media omitted>",
    ],
)
def test_chatter_is_not_an_answer(text):
    assert said(text) == Guest("Jo", has_not_said=True)


@pytest.mark.parametrize(
    "text", ["no needs", "None, thanks!", "No allergies", "Count me in. Anything is fine"]
)
def test_no_needs_must_be_said(text):
    assert said(text) == Guest("Jo", diet="no needs")


@pytest.mark.parametrize(
    "text",
    [
        "me too",
        "Same as Sam",
        "and me",
        "So am I!",
        "+1",
        "🥜❌",
        "can't do quorn",
        "nightshades make me ill",
        "Is there anything without nuts?",
        "see you there, no sesame for me, thanks",
        "I can't come if there are peanuts",
        "ich bin laktoseintolerant",
    ],
)
def test_what_may_be_a_need_is_kept_whatever_else_they_say(text):
    guest = said("Yay!", text, "no needs", "see you")
    assert understood(guest).unread or understood(guest).needs.tags
    assert (guest.attending, guest.has_not_said) == ("yes", False)


@pytest.mark.parametrize(
    "text", ["Lou is allergic to eggs", "lou can't eat nuts", "we are both vegan", "She's coeliac"]
)
def test_a_need_that_may_be_someone_elses_goes_to_review(text):
    assert understood(said(text)).unread
    assert text in said(text).diet


def test_someone_who_can_come_after_all_is_coming():
    assert said("can't make it", "I can come after all! Vegan").attending == "yes"


@pytest.mark.parametrize("link", [None, f"http://192.0.2.7:8600/reply/{'a' * 32}"])
@pytest.mark.parametrize("or_in_chat", [True, False])
def test_the_hosts_own_message_is_nobodys_need(link, or_in_chat):
    asking = message(Event("Fish supper", "1 May"), link, or_in_chat=or_in_chat)
    assert list(read(f"[18:00] Pat: {asking}\n[18:02] Jo: vegan")) == ["Jo"]


def test_a_chat_is_merged_by_name_and_lifts_nothing():
    event = Event(guests=(Guest("Jo", allergies="peanuts"), Guest("Sam", diet="vegan")))
    preview = GUESTS.read(pasted("[18:02] jo: no needs\n[18:03] Sam: haha\n[18:04] Al: halal"))
    after = merged(event, "guests", preview.rows, decisions_for([preview])).event
    needs = {guest.name: understood(guest).needs.tags for guest in after.guests}
    assert needs == {"Jo": ("peanut allergy",), "Sam": ("vegan",), "Al": ("halal",)}


@pytest.mark.parametrize(
    "text",
    [
        "Timestamp,Name,Diet\n21/12/2026 18:02:11,Jo,vegan\n21/12/2026 18:03:11,Sam,none",
        "Name\tArrives\nJo\t18:02\nSam\t18:30",
        "Vegan:\n\tJo\n\tSam",
        "Family:\n\tJo (vegan)\n\tSam\nFriends:\n\tKit - no nuts",
        "Dinner 19:00\nJo, vegan\nSam",
        "Team dinner\nFriday 19:00\n12 vegetarian\n3 vegan",
        "Team Dinner\nFriday 19:00\n12 vegetarian\n3 vegan",
        "Jo: vegan\nSam: none",
    ],
)
def test_a_list_is_not_a_chat(text):
    assert read_chat(pasted(text)) is None


def answering(question, answer, line="[19:01] {}: {}"):
    return read("\n".join([line.format("Hana", question), line.format("Tam", answer)]))["Tam"]


@pytest.mark.parametrize("line", ["[19:01] {}: {}", "{}: {}"])
@pytest.mark.parametrize("answer", ["nope sorry", "no", "Nah", "not really", "yes", "no, vegan"])
@pytest.mark.parametrize("question", ["Is everyone ok with peanuts?", "Anyone allergic to eggs?"])
def test_a_bare_answer_about_a_food_is_reviewed_with_its_question(question, answer, line):
    guest = answering(question, answer, line)
    assert question in guest.diet
    assert understood(guest).unread


def test_a_question_about_a_food_needs_no_question_mark():
    assert understood(answering("doing prawn curry, does that suit everybody", "nah")).unread


@pytest.mark.parametrize("before", ["hi all", "Can anyone drive?"])
def test_a_bare_no_to_anything_else_says_nothing(before):
    assert answering(before, "nope") == Guest("Tam", has_not_said=True)


def test_a_plain_question_about_needs_gives_a_bare_answer_its_meaning():
    assert answering("Any allergies?", "nope").diet == "no needs"
    assert understood(answering("Any allergies?", "yes")).unread
    assert answering("Any allergies?", "yes, peanuts").diet == "peanuts"
