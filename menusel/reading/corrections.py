"""What the planner says that a line of a menu is."""

from typing import Literal, NamedTuple, get_args

LineUse = Literal["dish", "description", "heading", "not-dish"]
LINE_USES: tuple[LineUse, ...] = get_args(LineUse)


class Correction(NamedTuple):
    """The line that equals `text`, else begins with it, else holds it, and the lines like it.

    Of several such lines, that with this `number` is meant. One that is `alone` does not spread.
    """

    text: str
    use: LineUse
    number: int = 0
    alone: bool = False
