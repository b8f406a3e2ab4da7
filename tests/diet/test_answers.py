"""The answers here are made up, and model-labelled."""

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from menusel.diet.answers.needs import CONTENTS, DISH_LABELS, GUEST_TAGS, SEPARATE_MEAL, Needs
from menusel.diet.answers.reading import read_answer
from menusel.diet.vocabulary.terms import FOODS, listed, words_for
from menusel.diet.vocabulary.terms import WORDS as CLASSED
from menusel.language.text import key
from menusel.planning.model.event import Event, Guest
from tests.events import EU, example, offered

NONE = """
|none|NIL|n/a|N.A.|-|0|no|Nope!|No thanks|nothing at all|Not that I know of|No known allergies
|I'll eat anything|Happy with anything :)|no dietary restrictions or allergies|Allergies: none
|I don't have any requirements|Non-vegetarian|not fussy|None - thanks for asking!|All good 👍
|None of the above|Nothing on the list applies|Does not apply|The standard meal is fine|I eat meat
|Other: n/a|Allergic to penicillin|Wasp stings (EpiPen)|Wheelchair user|hay fever and cats
|I eat all meats|None to date|no special arrangements
|Not at all|No, I do not|Any|Not that I can think of|I like most things|Nothing I can't eat
"""

READ = {
    # Diets, typos and airline codes
    "Veggie": "vegetarian",
    "vegatarian": "vegetarian",
    "Could I have the vegan meal please?": "vegan",
    "Yes - vegetarian": "vegetarian",
    "lactos intolerant": "no lactose",
    "1. soy 2. eggs": "no egg; no soy",
    "just gluten": "no gluten",
    "keeps kosher": "kosher",
    "MOML": "halal",
    "VJML": "Jain",
    "lacto-vegetarian": "vegetarian; no egg",
    "diary free": "no milk",
    "shelfish alergy": "shellfish allergy",
    # Synonyms
    "no bacon": "no pork",
    "langoustines": "no crustaceans",
    "celiac disease": "coeliac",
    "allergic to tahini": "sesame allergy",
    "no calamari": "no molluscs",
    "sulfite sensitivity": "no sulphites",
    "celeriac": "no celery",
    "lupin and mustard allergy": "lupin allergy; mustard allergy",
    "soya": "no soy",
    "groundnuts": "no peanuts",
    # Lists and shared suffixes
    "egg- and dairy-free": "no egg; no milk",
    "wheat, soy & sesame free": "no sesame; no soy; no wheat",
    '["Halal", "Egg allergy"]': "egg allergy; halal",
    "GF/DF": "no gluten; no milk",
    "no lamb_x000D_\nno duck": "no duck; no lamb",
    # Negation and exceptions
    "I cannot have fish": "no fish",
    "not vegan but no milk": "no milk",
    "anything but lamb": "no lamb",
    "I eat meat except pork": "no pork",
    "no red meat, chicken and fish ok": "no red meat",
    "no seafood except fish": "no shellfish",
    "vegetarian except eggs": "vegetarian; no egg",
    "vegetarian (eats fish)": "pescatarian; no shellfish",
    "no meat": "no meat or poultry; no seafood",
    "kosher or vegetarian": "kosher or vegetarian",
    # An exception that is only a kind of the food, or is to an allergy, narrows nothing
    "no nuts but almonds are fine": "no nuts",
    "no dairy, butter is ok": "no milk",
    "nut allergy, peanuts are fine": "nut allergy",
    "no seafood. Everything except fish": "no seafood",
    # How far an allergy reaches
    "no beef, allergic to sesame": "sesame allergy; no beef",
    "no pork and egg allergy": "egg allergy; no pork",
    "Allergies: fish, lamb": "fish allergy; lamb allergy",
    "no eggs (EpiPen)": "egg allergy",
    "milk (severe)": "milk allergy",
    # Asides that explain a need or ease it, and leave it whole
    "no lamb (religious)": "no lamb",
    "no wheat (preference, not an allergy)": "no wheat",
    "gluten free - not coeliac": "no gluten",
    "no milk, yoghurt is ok in moderation": "no milk",
    "sesame allergy (only when raw)": "sesame allergy",
    "no nuts (pecans, almonds, etc.)": "no nuts",
    "no nuts but cooked peanuts are fine": "no nuts",
    "no crab or other shellfish": "no shellfish",
    "no nuts, other nuts are fine": "no nuts",
    "no raw celery": "no celery",
    "no meat, fish is fine if cooked": "no meat or poultry; no seafood",
    # "Only", and fall-backs
    "I eat only kosher food": "kosher",
    "Poultry is the only meat I eat": "no red meat; no seafood",
    "pescatarian (fish but no meat)": "pescatarian; no meat or poultry",
    "Kosher ideally. Failing that, vegan": "kosher or vegan",
    "halal, but vegan is fine": "halal or vegan",
    "vegetarian if there is no halal": "halal or vegetarian",
    "kosher, else vegan": "kosher or vegan",
    "no pork (kosher not needed)": "no pork",
    "halal, not vegetarian": "halal",
    "halal, vegetarian": "halal; vegetarian",
    "halal meat or fish": "halal or pescatarian; no shellfish",
    "seafood or vegetarian please": "pescatarian",
    "vegan unless the meat is halal": "halal or vegan",
    "no meat unless it is kosher": "kosher or vegetarian",
    # "Like" gives an example, unless someone likes something
    "no meat, like chicken": "no meat or poultry; no seafood",
    "no meat, but I like fish": "no meat or poultry; no shellfish",
    # Requests and courtesies
    "Could you do a vegan meal? Thanks in advance": "vegan",
    "I'm on a vegan diet x": "vegan",
    "vegetarian with eggs": "vegetarian",
    "sesame allergy, will bring my EpiPen": "sesame allergy",
    "egg allergy but ok with may contain": "egg allergy",
    "the only thing I can't eat is duck": "no duck",
    "1 x halal": "halal",
    "no celery, I can't stand it": "no celery",
    "lactose intolerant but I take tablets": "no lactose",
    "egg free, I have an allergy": "egg allergy",
    "milk allergy (not lactose intolerance)": "milk allergy",
    # What a form adds, and what is not a food
    "Other (please specify): no duck": "no duck",
    "Allergy - mustard; preference - halal": "mustard allergy; halal",
    "None of the above (egg allergy)": "egg allergy",
    "allergic to dogs, sesame": "sesame allergy",
    "no bee products": "no honey",
    # Foods that only sound like allergens, and foods that are not in the vocabulary
    "no eggplant or nutmeg": "no aubergine; no nutmeg",
    "coconut allergy": "coconut allergy",
    "no buckwheat": "no buckwheat",
    "no nuts or seeds": "no nuts; no seeds",
    "no teff": "no teff",
}

RAISED = """
yes|Other|allergies|TBC|?|vegan?|x|V|not sure|no idea|special diet|severe|Hindu|🥜|無麩質
|only chicken|fish please|I eat fish|nothing but rice|I can't eat anything|allergic to everything
|no pork, allergies|vegetarian, medical|vegetarian but|no nuts, but mainly peanuts|no vegan
|my daughter is coeliac|2 vegan|no eggs, eggs are fine|no beef, pork and chicken ok|no non-veg
|yes please|yes, none|Yes; vegan|vegetarian (eggs but no fish)
|fish is ok if cooked|airborne peanut allergy|vegan, will ring about the rest|I eat fish, eggs
|Prefer not to say|I would rather not elaborate|No comment|Don't know|latex allergy|I eat nothing
|None of these are safe|All of the above|Other (please specify)|Other - none of the above
|halal if not|no nuts, eggs etc|no prawns, crab etc|vegan (no raw food)|no raw meat
|no pork, fish is ok if cooked
|vegetarian, religious|vegan (intolerances)|asthma, EpiPen|hay fever, allergies
|no nuts (sometimes eggs)
|vegetarian, eating fish makes me ill|vegan, I have hives from eating nuts|vegetarian, he eats fish
|no pork, I digest milk badly|no pork, issues eating eggs|no beef. I love eggs but can't eat them
|I cannot have these|my usual|vegan or fish|vegetarian or chicken|halal lamb|all meats except pork
|vegan, veggies are fine|No meal needed|everything makes me ill|traces are fine
|Can I have fish?|nuts milk|wheat soy milk|vegan, I have an allergy|I can't eat most things
"""


@pytest.mark.parametrize("answer", NONE.replace("\n", "").split("|"))
def test_ways_to_say_none(answer):
    assert read_answer(answer) == (Needs(), True)


@pytest.mark.parametrize(("answer", "tags"), READ.items())
def test_ordinary_answers_are_read(answer, tags):
    needs, understood = read_answer(answer)
    assert ("; ".join(needs.tags), understood) == (tags, True)


@pytest.mark.parametrize("answer", RAISED.replace("\n", "").split("|"))
def test_what_is_unclear_is_raised(answer):
    assert not read_answer(answer).understood


def test_a_column_about_allergies_makes_allergies():
    assert read_answer("no milk", about_allergies=True).needs.tags == ("milk allergy",)
    assert "fish" in read_answer("fish or vegetarian", about_allergies=True).needs.allergies
    assert not read_answer("everything", about_allergies=True).understood


@pytest.mark.parametrize(
    "word", ["batter", "bitter", "port", "beets", "sulphates", "daily", "salsify"]
)
def test_a_near_match_never_turns_one_real_word_into_a_food(word):
    assert read_answer(f"no {word}").needs.avoids <= {word.removesuffix("s"), "beetroot"}


def test_every_word_in_the_vocabulary_means_its_own_food():
    for name, food in FOODS.items():
        for word in (name, *words_for(name, "names"), *words_for(name, "kinds")):
            assert read_answer(f"no {word}") == (Needs(avoids=food.as_need), True), word


@pytest.mark.parametrize(
    "tag", [tag for tag in GUEST_TAGS if tag not in (SEPARATE_MEAL, "no meat")]
)
def test_each_tag_in_the_picker_reads_as_itself(tag):
    needs, understood = read_answer(tag)
    assert (needs.tags, understood) == ((tag,), True)


@pytest.mark.parametrize(
    ("options", "typed"),
    [(CONTENTS, ["nuts", "meat"]), (DISH_LABELS, ["nut-free"]), (GUEST_TAGS, ["nut allergy"])],
)
def test_typing_an_option_in_a_picker_finds_that_option_first(options, typed):
    for text in (*options, *typed):
        assert next(option for option in options if text in option) == text


WORDS = st.sampled_from(
    "no not only but except and or , ; ( ) free allergy allergic eat is fine everything none vegan "
    "vegetarian halal meat seafood nuts fish chicken pork eggs milk peanuts prawns "
    "otherwise raw if etc religious cats".split()
)
ANSWERS = st.sampled_from(list(READ)) | st.lists(WORDS, max_size=5).map(" ".join)
RESTRICTIONS = st.sampled_from(
    [
        "vegan",
        "vegetarian",
        "halal",
        "no meat",
        "no seafood",
        "nut allergy",
        "dairy free",
        "no fish",
    ]
)
DISHES = example("conference").dishes


@given(ANSWERS, RESTRICTIONS, st.sampled_from(["{}, {}", "{}; {}", "{}. {}", "{1}; {0}"]))
def test_adding_a_restriction_never_widens_what_is_offered(answer, restriction, joined):
    guests = (Guest("before", diet=answer), Guest("after", diet=joined.format(answer, restriction)))
    offers = offered(Event(guests=guests, dishes=DISHES, answers=(EU,)))
    # An answer that was not understood is offered nothing, and more words may explain it.
    assert offers["after"] <= offers["before"] or not read_answer(answer).understood


@given(st.text(max_size=40), st.sampled_from(["zzxq", "🦐", "орехи"]))
def test_a_word_that_is_not_known_is_never_passed_over(text, word):
    needs, understood = read_answer(f"{text} {word}")
    assert not understood or any(word in food for food in needs.avoids | needs.allergies)


def test_no_word_has_two_meanings():
    """A later entry would silently replace an earlier one."""
    foods = [w for f in FOODS for w in (f, *words_for(f, "names"), *words_for(f, "kinds"))]
    prepared = {word for food in FOODS for word in words_for(food, "hints")}
    others = [*CLASSED["classes"].values(), CLASSED["filler"]]
    groups = [foods, prepared, *map(listed, others)]
    meanings = Counter(word for group in groups for word in set(map(key, group)))
    assert [word for word, count in meanings.items() if count > 1] == []
