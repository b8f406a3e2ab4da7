"""Remarks, short forms, negations and slips. The answers here are made up, and model-labelled."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from menusel.diet.answers import review
from menusel.diet.answers.reading import read_answer
from menusel.diet.records import Statement
from menusel.diet.verdicts.rules import Rules
from menusel.diet.vocabulary.lexicon import shape_of, tokens
from menusel.diet.vocabulary.terms import DIETS, listed, load
from menusel.diet.vocabulary.word_classes import Word
from menusel.planning.model.event import Dish
from tests.events import EU

TYPED = [
    line.split(" = ")
    for line in Path(__file__).with_name("typed_answers.txt").read_text("utf-8").splitlines()
    if not line.startswith("#")
]
TALK = load("small_talk.toml")
MENU = (
    Dish("Beef", "1", contains=("beef",)),
    Dish("Pork", "1", contains=("pork",)),
    Dish("Lamb", "1", ("halal", "kosher"), ("lamb",)),
    Dish("Salmon", "1", ("pescatarian",), ("fish",)),
    Dish("Omelette", "1", ("vegetarian",), ("egg", "milk")),
    Dish("Satay", "1", ("vegan",), ("peanuts", "wheat")),
    Dish("Rice", "1", ("vegan",), ("none",)),
)


RULES = Rules([dish.card for dish in MENU], [EU])


def offered(answer):
    verdicts = RULES.verdicts(RULES.understand(Statement(diet=answer)))
    return {dish.name for dish, v in zip(MENU, verdicts, strict=True) if v.suits == "yes"}


def is_no_weaker(answer, than):
    return offered(answer) <= offered(than)


@pytest.mark.parametrize(("answer", "wanted"), TYPED)
def test_typed_answers_are_read_or_raised(answer, wanted):
    needs, understood = read_answer(answer)
    assert (("; ".join(needs.tags) or "none") if understood else "?") == wanted


@given(
    st.sampled_from(["", "I'm ", "Usually ", "no allergies, "]),
    st.sampled_from(["not ", "not a ", "non-", "no longer ", "isn't "]),
    st.lists(
        st.sampled_from("strictly strict very really always fully 100% quite being so".split()),
        min_size=1,
        max_size=2,
    ),
    st.sampled_from([*DIETS, "veggie", "vgn", "coeliac", "allergic to peanuts"]),
    st.sampled_from(["", " though", ", thanks", " - so happy to be invited!"]),
)
def test_a_hedged_negation_never_weakens_a_need(start, negation, hedges, need, end):
    assert is_no_weaker(f"{start}{negation}{' '.join(hedges)} {need}{end}", than=need)


@given(
    st.sampled_from([*DIETS, "vegetalien", "veganism", "coeliac", "no peanuts", "no seafood"]),
    st.data(),
)
def test_a_slip_never_weakens_a_need(need, data):
    at = data.draw(st.integers(need.find(" ") + 1, len(need) - 1))
    typed = data.draw(st.text("aeilnrst", max_size=2))
    assert is_no_weaker(need[:at] + typed + need[at + data.draw(st.integers(0, 1)) :], than=need)


@given(
    st.sampled_from(["vegan", "halal", "peanut allergy", "no meat", "no meat, fish is fine"]),
    st.sampled_from([", ", " - ", " (", ". ", " and "]),
    st.lists(st.sampled_from(listed(TALK["ordinary"])), min_size=1, max_size=4),
    st.sampled_from(["", "teff"]),
)
def test_a_remark_never_weakens_a_need_or_hides_a_word(need, gap, words, stranger):
    answer = f"{need}{gap}{' '.join([*words, stranger])}"
    needs, understood = read_answer(answer)
    assert is_no_weaker(answer, than=need)
    assert not understood or stranger in " ".join(needs.tags)


def test_no_harmless_word_is_a_food_or_a_diet():
    needs = {Word.FOOD, Word.PREPARED, Word.DIET, Word.SPECIAL}
    words = [w for name in ("ordinary", "tastes", "upsets", "dangers") for w in listed(TALK[name])]
    assert [word for word in words if needs.intersection(shape_of(word))] == []


def test_a_short_form_is_not_read_in_a_menu():
    assert [token.kind for token in tokens("vgn lacto")] == [Word.UNKNOWN] * 2


@pytest.mark.parametrize(
    ("statement", "printed"),
    [
        (Statement(allergies="Gluten free"), "gluten allergy"),
        (Statement(allergies="gluten, but not coeliac"), "gluten allergy"),
        (Statement(allergies="Gluten", diet="celliac"), "coeliac"),
        (Statement(("coeliac",), allergies="Gluten free"), "coeliac"),
    ],
)
def test_only_a_guest_who_says_so_is_called_coeliac(statement, printed):
    understood = Rules(()).understand(statement)
    assert understood.said == understood.allergies == (printed,)
    assert understood.needs.tags == ("coeliac",)


@pytest.mark.parametrize(
    ("answer", "unread", "guess", "extra"),
    [
        ("Vegan, and teff is a nightmare", ["teff"], ("vegan",), "no teff"),
        ("Not strictly vegetarian. Thanks!", ["Not strictly vegetarian"], ("vegetarian",), None),
        ("halal per my imam", ["per", "imam"], ("halal",), None),
        ("Veggie; eggs are iffy", ["iffy"], ("vegetarian", "no egg"), None),
        (
            "Veggie, not really ok with fish",
            ["not really ok with fish"],
            ("vegetarian",),
            "no fish",
        ),
        ("?", ["?"], (), None),
    ],
)
def test_review_marks_what_was_not_read_and_offers_what_was(answer, unread, guess, extra):
    pieces = review.marked(answer)
    assert "".join(piece.text for piece in pieces) == answer
    assert [piece.text.strip() for piece in pieces if piece.is_unread] == unread
    assert Rules(()).understand(Statement(diet=answer)).unread[0].guess == guess
    assert review.possible_need(answer, guess) == extra


@pytest.mark.parametrize(
    ("answer", "guess", "extra"),
    [
        ("veggie (but don't make a fuss!)", ("vegetarian",), None),
        ("Bob is allergic to nuts", ("nut allergy",), None),
        ("teff allergy; halal per my imam", ("teff allergy", "halal"), None),
        ("no teff; halal per my imam", ("halal",), "no teff"),
    ],
)
def test_review_guesses_an_unknown_word_only_as_a_plain_allergy(answer, guess, extra):
    found = Rules(()).understand(Statement(diet=answer))
    assert found.unread[0].guess == guess
    assert review.possible_need(answer, guess) == extra


@pytest.mark.parametrize(
    ("answer", "tags"),
    [
        ("nothing with eggs in, cheers", ("no egg",)),
        ("Hindu, no beef", ("no beef",)),
        ("fish is fine, shellfish isn't", ("no shellfish",)),
        ("Maria and I are both vegan", ("vegan",)),
        ("vegan pls :seedling:", ("vegan",)),
        ("oh and no sesame", ("no sesame",)),
    ],
)
def test_everyday_turns_of_phrase_are_read(answer, tags):
    found = Rules(()).understand(Statement(diet=answer))
    assert (found.needs.tags, found.unread) == (tags, ())
