"""What was stored against a dish keeps its force when the vocabulary grows."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from msgspec.structs import replace

from menusel.diet.answers.reading import read_answer
from menusel.diet.questions import YES, has_key
from menusel.diet.records import Answer
from menusel.diet.vocabulary.terms import FOODS, grouped


def in_todays_words(answers: Iterable[Answer]) -> Iterator[Answer]:
    """A dish that was said to have halibut has fish, now that halibut is known to be one."""
    given = list(answers)
    yield from given
    for answer in given:
        word = answer.key.removeprefix(has_key(""))
        if word != answer.key and word not in FOODS and answer.value == (YES,):
            for food in grouped(read_answer(f"no {word}").needs.avoids):
                yield replace(answer, key=has_key(food.name))


@lru_cache(1024)
def in_todays_tags(tags: tuple[str, ...]) -> frozenset[str]:
    """The needs that a ruling was made for. One that was not understood then is in quotes."""
    readings = {tag: read_answer(tag.strip("“”")) for tag in tags}
    return frozenset(
        now
        for tag, (needs, understood) in readings.items()
        for now in (understood and needs.tags) or [tag]
    )
