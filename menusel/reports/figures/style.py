"""What all the figures share."""

import html
import textwrap
from collections import Counter
from collections.abc import Iterable
from itertools import takewhile

import plotly.graph_objects as go

from menusel.planning.model.event import Handover

COLOURS: dict[Handover, str] = {
    "recommended": "#21935a",
    "placed": "#21935a",
    "plated": "#2b7bba",
    "buffet": "#d9730d",
    "set_aside": "#8a63d2",
}
ALARM = "#e03e3e"
MUTED = "#8b9099"
CLEAR = "rgba(0,0,0,0)"
HOVER = "%{customdata}<extra></extra>"


def escaped(text: str) -> str:
    """Plotly reads HTML in labels and hovers."""
    return html.escape(text, quote=False)


def label(text: str, width: int = 24, lines: int = 2) -> str:
    wrapped = textwrap.wrap(text, width, max_lines=lines, placeholder="…")
    return "<br>".join(map(escaped, wrapped))


def labels(texts: Iterable[str], width: int = 24, lines: int = 2) -> dict[str, str]:
    """A label for each text. Those that would be cut alike lose their middle, and not their end."""
    alike: dict[str, list[str]] = {}
    for text in dict.fromkeys(texts):
        alike.setdefault(label(text, width, lines), []).append(text)
    found, seen = {}, Counter[str]()
    for cut, twins in alike.items():
        same = takewhile(lambda letters: len(set(letters)) == 1, zip(*twins, strict=False))
        shared, head = "".join(letters[0] for letters in same), width // 3
        start = shared.rfind(" ") + 1
        start = start if len(shared) - start < head else len(shared) - head // 2
        for text in twins:
            short = cut
            if len(twins) > 1 and start > head:
                short = label(f"{text[:head].rstrip()}…{text[start:]}", width, lines)
            seen[short] += 1
            found[text] = short + f" ({seen[short]})" * (seen[short] > 1)
    return found


def hover(title: str, *lines: str) -> str:
    return "<br>".join([f"<b>{label(title, 50, 3)}</b>", *(label(line, 50, 4) for line in lines)])


def blank_figure(height: int) -> go.Figure:
    figure = go.Figure()
    figure.update_layout(
        height=height,
        margin={"l": 8, "r": 8, "t": 8, "b": 8},
        legend={
            "orientation": "h",
            "y": 1,
            "yanchor": "bottom",
            # Left of the plot, a legend may be wider than it, and so stays short on a phone.
            "x": -0.1,
            "traceorder": "normal",
        },
        hoverlabel={"align": "left"},
        dragmode=False,
    )
    figure.update_xaxes(fixedrange=True, automargin=True)
    figure.update_yaxes(fixedrange=True, automargin=True)
    return figure
