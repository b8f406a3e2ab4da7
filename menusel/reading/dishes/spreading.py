"""A planner's correction of one line, carried to the lines that are like it.

Lines are alike if they have one look, and differ in few of the ways in which they are written and
placed. Sharing a style is not enough: one stray among fifty dishes must not take them all with it.
"""

from collections import Counter
from collections.abc import Sequence

from menusel.reading.corrections import Correction
from menusel.reading.dishes import courses
from menusel.reading.dishes.line_parts import Parts, Role
from menusel.reading.dishes.line_traits import is_styled, shape_of, style_of
from menusel.reading.dishes.offers.marked import correction_of

_MOST_DIFFERENCES = {"plain text": 0, "the usual style": 1, "a style of its own": 4}
"""The ways in which a line may differ from the example. The more its look says, the more."""


def spread(lines: Sequence[Parts], roles: Sequence[Role]) -> None:
    """Sets what each line is `told` to be. Of several examples, it follows the most like it.

    `roles` are those of a first reading.
    """
    styled = is_styled(lines)
    look_of = style_of if styled else shape_of
    examples: dict[object, list[tuple[Correction, int]]] = {}
    for k, line in enumerate(lines):
        if (said := correction_of(line.line)) and line.words and not said.alone:
            examples.setdefault(look_of(line), []).append((said, k))
    if not examples:
        return
    ways = [_ways(lines, k) for k in range(len(lines))]
    usual = _usual_styles(lines, roles)
    for k, line in enumerate(lines):
        if line.kind is Role.WORDS and not line.told and (alike := examples.get(look_of(line))):
            differences, _, said = min(
                (sum(a != b for a, b in zip(ways[k], ways[at], strict=True)), abs(at - k), said)
                for said, at in alike
            )
            kind = "the usual style" if style_of(line) in usual else "a style of its own"
            if differences <= _MOST_DIFFERENCES[kind if styled else "plain text"]:
                line.told = said.use


def _usual_styles(lines: Sequence[Parts], roles: Sequence[Role]) -> set[object]:
    """The style that most of the uncorrected names have, and so for descriptions and headings."""
    usual: set[object] = set()
    for wanted in (Role.NAME, Role.DETAIL, Role.HEADING):
        pairs = zip(lines, roles, strict=True)
        styles = Counter(
            style_of(x) for x, role in pairs if role is wanted and x.words and not x.told
        )
        usual |= {style for style, count in styles.items() if count > max(2, styles.total() / 2)}
    return usual


def _ways(lines: Sequence[Parts], k: int) -> tuple[object, ...]:
    line = lines[k]
    around = [lines[at] if 0 <= at < len(lines) else None for at in (k - 1, k + 1)]
    return (
        *((style_of(x), x.kind) if x else None for x in around),
        *(x and x.is_priced for x in around),
        line.apart,
        line.is_priced,
        line.case,
        line.names_food,
        line.continues,
        len(line.head.split()) > 4,
        bool(line.split[1]),
        line.words[-1:] in (".", ":"),
        courses.is_section(line.words),
    )
