"""A planner's correction of one line, carried to the lines that are like it."""

from collections.abc import Sequence

from menusel.reading.corrections import Correction
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.line_scores import LineScores
from menusel.reading.dishes.line_traits import is_styled, shape_of, style_of
from menusel.reading.dishes.offers.marked import correction_of

SLACK = {True: 3.0, False: 1.0}
"""The points by which a line may be less likely than the example, with styles and without."""


def spread(lines: Sequence[Parts], scores: Sequence[LineScores]) -> None:
    """Sets what each line is `told` to be. Of several examples, it follows the most like it."""
    styled = is_styled(lines)
    look_of = style_of if styled else shape_of
    leanings = [score.name - max(score.heading, score.description, 0) for score in scores]
    examples: dict[object, list[tuple[Correction, float]]] = {}
    for line, leaning in zip(lines, leanings, strict=True):
        if (said := correction_of(line.line)) and line.words and not said.alone:
            examples.setdefault(look_of(line), []).append((said, leaning))
    for line, leaning in zip(lines, leanings, strict=True):
        if line.kind is Role.WORDS and not line.told and (alike := examples.get(look_of(line))):
            said, example = min(alike, key=lambda pair: abs(pair[1] - leaning))
            against = example - leaning if said.use == "dish" else leaning - example
            if against <= SLACK[styled]:
                line.told = said.use
