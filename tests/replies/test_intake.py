"""Replies coming into the guest list."""

import pytest
from msgspec.structs import replace

from menusel.planning.editing import edits
from menusel.planning.model.event import Guest
from menusel.planning.replies.form_reply import FormReply, Person
from menusel.planning.replies.intake import Rulings, taken_in
from menusel.planning.replies.own_dishes import choices_for
from menusel.planning.replies.waiting import not_answered, unmerged
from menusel.reports.words.invitation import effects
from tests.events import offered
from tests.replies.asking import asking, with_merged

EVERYTHING = {"Beef stew", "Satay", "Dal", "Risotto"}


def coming(name, *ticks, **more):
    return Person(name, (("", True),), ticks, no_needs=not ticks, **more)


def reply(key, *people, revision=1):
    return FormReply(key, revision, people)


def preview(event, *replies):
    return taken_in(event, replies, Rulings())


def listing(*guests):
    return edits.with_rows(asking(), "guests", guests)


@pytest.mark.parametrize(
    "ada",
    [
        Guest("Ada", allergies="peanuts"),
        Guest("Ada", diet="allergic to peanuts"),
        Guest("Ada", tags=("peanut allergy",)),
        Guest("Ada", diet="those little brown things"),
        Guest("Ada", allergies="those little brown things, mostly"),
    ],
)
@pytest.mark.parametrize(
    "stranger",
    [
        coming("ada"),
        coming("Ada", "vegan"),
        coming("Ada", words="peanuts are fine"),
        coming("Ada", words="no beef", allergies="none"),
    ],
)
def test_typing_a_name_lifts_no_allergy(ada, stranger):
    event = with_merged(listing(ada), [reply("r", stranger)])
    event = with_merged(event, [reply("r", coming("Ada"), revision=2)])
    assert "Satay" not in offered(event)["Ada"]
    assert len(event.guests) == 1


def test_a_changed_reply_waits_again_and_only_the_planner_lifts_what_it_drops():
    first = reply("r", coming("Ada", "vegan"))
    event = with_merged(asking(), [first])
    assert unmerged(event, [first]) == []
    second = reply("r", coming("Ada"), revision=2)
    assert preview(event, second).kept == {"r": ["peanut allergy", "vegan"]}
    assert effects(preview(event, second), second) == ["This changes the earlier reply of Ada."]
    assert offered(with_merged(event, [second]))["Ada"] == {"Dal"}
    lifted = with_merged(event, [second], lifted={("r", "vegan")})
    assert offered(lifted)["Ada"] == EVERYTHING - {"Satay"}


def test_lifting_one_need_keeps_words_that_are_not_understood():
    event = listing(Guest("Ada", tags=("vegan",), diet="those little brown things"))
    after = with_merged(event, [reply("r", coming("Ada"))], lifted={("r", "vegan")})
    assert (after.guests[0].tags, offered(after)["Ada"]) == ((), set())


def test_a_new_need_reaches_a_row_that_the_planner_has_edited():
    event = with_merged(asking(), [reply("r", coming("Bo", "halal"))])
    ada, bo = event.guests
    edited = replace(bo, name="Robert", tags=("vegetarian",), table="4")
    event = edits.with_edited_rows(event, "guests", (ada, edited))
    event = with_merged(event, [reply("r", coming("Bo", "milk allergy"), revision=2)])
    assert offered(event)["Robert"] == {"Satay", "Dal"}
    assert event.guests[1].table == "4"


def test_a_second_reply_under_a_name_is_a_question_and_takes_nothing_over():
    replies = [reply("a", coming("Bo", "vegan")), reply("b", Person("Bo", (("", False),)))]
    event = with_merged(asking(), replies)
    assert unmerged(event, replies) == replies[1:]
    [bo] = preview(event, replies[1]).doubts["b"]
    assert with_merged(event, replies).guests[1] == bo
    same = taken_in(event, (replies[1],), Rulings(same_as=frozenset({("b", bo.id)})))
    assert [guest.attending for guest in same.event.guests] == ["yes", "no"]
    assert (same.event.guests[1].tags, same.superseded) == (("vegan",), [("a", 1)])


def test_a_like_name_or_a_group_is_only_ever_a_question():
    event = listing(Guest("Jo Lee"), Guest("Smith", count="4"))
    intake = preview(event, reply("a", coming("Jo")), reply("b", coming("Smith")))
    assert (set(intake.doubts), intake.event.guests[:2]) == ({"a", "b"}, event.guests)
    same = with_merged(
        event, [reply("a", coming("Jo", "vegan"))], same_as={("a", event.guests[0].id)}
    )
    assert [(g.name, g.tags) for g in same.guests] == [("Jo Lee", ("vegan",)), ("Smith", ())]


def test_companions_take_their_rows_and_can_drop_out():
    event = listing(Guest("Ada"), Guest("Guest of Ada", plus_one=True), Guest("Bo"))
    party = coming("Ada"), coming("Bo", "vegan"), coming("Cy", "halal")
    event = with_merged(event, [reply("r", *party)])
    assert [guest.name for guest in event.guests] == ["Ada", "Cy", "Bo"]
    event = with_merged(event, [reply("r", party[0], party[2], revision=2)])
    assert [(g.attending, g.tags) for g in event.guests[1:]] == [
        ("yes", ("halal",)),
        ("no", ("vegan",)),
    ]


def test_only_an_answer_clears_has_not_said():
    event = listing(*(Guest(name, has_not_said=True) for name in ("Ada", "Bo", "Cy")))
    replies = [reply("a", coming("Ada")), reply("b", Person("Bo", (("", False),)))]
    assert [guest.name for guest in not_answered(event, replies)[0]] == ["Cy"]
    event = with_merged(event, replies)
    assert [guest.has_not_said for guest in event.guests] == [False, True, True]
    assert [guest.name for guest in not_answered(event, [])[0]] == ["Cy"]


def test_a_reply_waits_again_when_the_list_is_replaced():
    replies = [reply("r", coming("Bo", "peanut allergy"), coming("Kit", "vegan"))]
    event = edits.with_rows(with_merged(asking(), replies), "guests", [Guest("Bo"), Guest("Kit")])
    assert unmerged(event, replies) == replies
    event = with_merged(event, replies)
    assert offered(event) == {"Bo": EVERYTHING - {"Satay"}, "Kit": {"Satay", "Dal"}}


def test_two_guests_of_one_name_both_wait_again_when_the_list_is_replaced():
    replies = [reply("a", coming("Sam")), reply("b", coming("Sam", "peanut allergy"))]
    event = with_merged(with_merged(asking(), replies), replies)
    event = with_merged(edits.with_rows(event, "guests", [Guest("Sam")]), replies)
    assert unmerged(event, replies) == replies[1:]


@pytest.mark.parametrize(
    "said",
    [
        {"words": "we are both allergic to peanuts"},
        {"allergies": "peanuts (both of us)"},
        {"words": "Nu can't have peanuts"},
    ],
)
def test_a_need_that_is_said_of_a_companion_reaches_them(said):
    both = reply("r", coming("Mo", **said), coming("Nu"))
    assert "Satay" not in offered(with_merged(asking(), [both]))["Nu"]
    assert "may be of Nu too" in " ".join(effects(preview(asking(), both), both))
    picks = choices_for(asking(serving="plated"), both)["r/nu"]
    assert "Satay" not in {dish for choice in picks for dish in choice.dishes}


def test_a_guests_own_need_stays_their_own():
    both = reply("r", coming("Mo", allergies="peanuts"), coming("Nu"))
    assert offered(with_merged(asking(), [both]))["Nu"] == EVERYTHING


def test_the_planner_is_told_what_taking_over_an_answered_row_does():
    event = with_merged(listing(Guest("Aoife Byrne")), [reply("a", coming("Aoife Byrne", "vegan"))])
    second = reply("b", coming("Aoife Byrne"))
    for same_as in (frozenset(), frozenset({("b", event.guests[0].id)})):
        (told,) = effects(taken_in(event, (second,), Rulings(same_as)), second)
        assert told.startswith("Aoife Byrne has already answered.")
        assert "earlier private link will stop showing" in told
        assert "sender of this reply will see them" in told
