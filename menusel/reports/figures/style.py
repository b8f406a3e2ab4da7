"""What the Plotly charts share."""

import html
import textwrap

import plotly.graph_objects as go

COLOURS = {"plated": "#2b7bba", "set_aside": "#8a63d2"}
MUTED = "#8b9099"
HOVER = "%{customdata}<extra></extra>"


def escaped(text: str) -> str:
    """Plotly reads HTML in labels and hovers."""
    return html.escape(text, quote=False)


def label(text: str, width: int = 24, lines: int = 2) -> str:
    wrapped = textwrap.wrap(text, width, max_lines=lines, placeholder="…")
    return "<br>".join(map(escaped, wrapped))


def hover(title: str, *lines: str) -> str:
    return "<br>".join([f"<b>{label(title, 50, 3)}</b>", *(label(line, 50, 4) for line in lines)])


def blank_figure(height: int) -> go.Figure:
    figure = go.Figure()
    figure.update_layout(
        height=height,
        margin={"l": 8, "r": 8, "t": 8, "b": 8},
        showlegend=False,
        hoverlabel={"align": "left"},
        dragmode=False,
    )
    figure.update_xaxes(fixedrange=True, automargin=True)
    figure.update_yaxes(fixedrange=True, automargin=True)
    return figure
