"""A known menu in many styles and formats. Whatever is misread, no dish gains a label."""

import random

import pytest

from menusel.reading.corrections import LINE_USES, Correction
from tests.reading.menus import read, suits
from tests.reading.styled_menus import (
    LABELS,
    LAYOUTS,
    NAMES,
    SUITS,
    as_html,
    as_pdf,
    as_text,
    as_word,
    lines_in,
)

CLEAR = {"heading": 18, "name": 13, "other": 10}


def any_menu(rng):
    lines = lines_in(
        rng.choice(LAYOUTS),
        rng.choice(LABELS),
        spaced=rng.random() < 0.5,
        cased=rng.choice([str, str, str.upper, str.capitalize]),
        heading_cased=rng.choice([str, str.upper]),
    )
    misleading = {role: rng.choice([10, 13, 18]) for role in CLEAR}
    return lines, rng.choice([CLEAR, misleading])


def wrongly_cleared(preview):
    """A misread name may hold more than the dish's, or be a description of some dish."""
    for need, right in SUITS.items():
        for name in suits(preview, need):
            named = {known for known in NAMES if known.lower() in name.lower()}
            yield from ((need, known) for known in named - right)


@pytest.mark.parametrize(
    ("write", "tries"), [(as_text, 150), (as_html, 150), (as_word, 20), (as_pdf, 6)]
)
def test_no_dish_is_cleared_that_its_own_text_does_not_clear(write, tries):
    rng, cleared = random.Random(write.__name__), 0
    for _ in range(tries):
        lines, sizes = any_menu(rng)
        preview = read(write(lines, sizes))
        assert not [*wrongly_cleared(preview)], (as_text(lines, sizes).decode(), sizes)
        cleared += len(suits(preview, "coeliac"))
    assert cleared > tries / 2


@pytest.mark.parametrize("write", [as_text, as_html])
def test_a_dish_that_is_taken_out_gives_its_label_to_no_other(write):
    rng = random.Random(write.__name__)
    for _ in range(100):
        lines, sizes = any_menu(rng)
        said = Correction(rng.choice(NAMES), "not-dish", alone=rng.random() < 0.5)
        preview = read(write(lines, sizes), corrections=(said,))
        assert not [*wrongly_cleared(preview)], (as_text(lines, sizes).decode(), sizes, said)


@pytest.mark.parametrize("write", [as_html, as_word, as_pdf])
@pytest.mark.parametrize("layout", [LAYOUTS[0], LAYOUTS[2], LAYOUTS[10]])
def test_a_menu_with_clear_styles_is_read_whole(write, layout):
    preview = read(write(lines_in(layout, LABELS[0], spaced=False), CLEAR))
    assert [dish.name for dish in preview.rows] == NAMES
    assert suits(preview, "vegan") == SUITS["vegan"]


@pytest.mark.parametrize("write", [as_text, as_html])
def test_every_correction_holds_whatever_follows_it(write):
    rng = random.Random(write.__name__)
    for _ in range(60):
        lines, sizes = any_menu(rng)
        said = [Correction(name, rng.choice(LINE_USES)) for name in rng.sample(NAMES, 4)]
        preview = read(write(lines, sizes), corrections=tuple(said))
        for correction in said:
            found = any(correction.text.lower() in dish.name.lower() for dish in preview.rows)
            assert found == (correction.use == "dish"), (as_text(lines, sizes).decode(), said)
