"""The consumption graph of the paper's Definition 2.1 and Figure 2."""

import math
from collections import defaultdict
from collections.abc import Iterable

import plotly.graph_objects as go

from menusel.planning.model.event import Handover
from menusel.planning.serving.walkthrough import Scene
from menusel.reports.figures.graph_layout import Graph, Node, lay_out
from menusel.reports.figures.style import ALARM, COLOURS, HOVER, MUTED, blank_figure
from menusel.reports.words.phrases import servings

_THICKEST = 14


def consumption_graph(scene: Scene, service: Handover) -> go.Figure:
    """Guests on the left and food on the right, with what is eaten in bold."""
    graph, colour = lay_out(scene, brief=service in ("recommended", "placed")), COLOURS[service]
    figure = blank_figure(graph.height)
    _add_possible(figure, graph)
    for top, bottom in graph.dish_spans:
        figure.add_shape(type="line", x0=1.04, x1=1.04, y0=top, y1=bottom, line_color=MUTED)
    _add_eaten(figure, graph, colour)
    markers = {
        "fed": ("Guest", "circle", colour),
        "first": ("Goes first", "triangle-up", COLOURS["buffet"]),
        "plate": ("Named plate", "star", COLOURS["set_aside"]),
        "waiting": ("In the queue", "circle-open", MUTED),
        "hungry": ("Goes hungry", "x", ALARM),
        "eaten": ("All eaten" if graph.grouped else "Serving eaten", "square", colour),
        "left": ("Some left over" if graph.grouped else "Left over", "square-open", colour),
    }
    for side, nodes in enumerate((graph.guests, graph.food)):
        for state, (name, symbol, fill) in markers.items():
            if shown := [node for node in nodes if node.state == state]:
                _add_nodes(figure, shown, side, name, {"symbol": symbol, "color": fill})
    axis = {"range": [1, 0], "showgrid": False, "zeroline": False, "tickfont": {"size": 12}}
    # The labels on the right are an axis, which Plotly draws only if a trace uses it.
    figure.add_scatter(x=[], y=[], yaxis="y2", showlegend=False)
    figure.update_layout(
        xaxis={"visible": False, "range": [-0.05, 1.05]},
        yaxis=axis | _ticks((node.place, node.label) for node in graph.guests),
        yaxis2=axis | _ticks(graph.dish_labels) | {"overlaying": "y", "side": "right"},
    )
    return figure


def _ticks(labels: Iterable[tuple[float, str]]) -> dict[str, object]:
    pairs = list(labels)
    places, texts = [place for place, _ in pairs], [text for _, text in pairs]
    return {
        "tickmode": "array",
        "tickvals": places,
        "ticktext": texts,
        "automargin": True,
        "fixedrange": True,
    }


def _lines(graph: Graph, edges: list[tuple[int, int]]) -> dict[str, object]:
    ends = [(graph.guests[g].place, graph.food[f].place, None) for g, f in edges]
    return {
        "x": [0, 1, None] * len(edges),
        "y": [y for end in ends for y in end],
        "mode": "lines",
        "hoverinfo": "skip",
    }


def _add_possible(figure: go.Figure, graph: Graph) -> None:
    """The more edges there are, the fainter, except for those of the guest who comes last."""
    unused = [edge for edge in graph.possible if edge not in graph.eaten]
    faint = [edge for edge in unused if not graph.guests[edge[0]].last]
    opacity = min(0.6, max(0.08, 2.5 / math.sqrt(len(faint) + 1)))
    own = [edge for edge in unused if graph.guests[edge[0]].last]
    shared = {"line": {"color": MUTED, "width": 1, "dash": "dash"}, "legendgroup": "could"}
    figure.add_scatter(**_lines(graph, faint), opacity=opacity, showlegend=False, **shared)
    figure.add_scatter(**_lines(graph, own), showlegend=False, **shared)
    figure.add_scatter(x=[None], y=[None], mode="lines", name="Could eat", **shared)


def _add_eaten(figure: go.Figure, graph: Graph, colour: str) -> None:
    """Plotly gives a trace one width, so edges of like weight share a trace."""
    heaviest = max(graph.eaten.values(), default=1)
    by_width = defaultdict(list)
    for edge, amount in graph.eaten.items():
        width = max(1.5, round(_THICKEST * (amount / heaviest) ** 0.7)) if graph.grouped else 2.5
        by_width[width].append(edge)
    for k, (width, edges) in enumerate(sorted(by_width.items())):
        line = {"color": colour, "width": width}
        figure.add_scatter(
            **_lines(graph, edges),
            name="Eats",
            legendgroup="eats",
            showlegend=not k,
            line=line,
            opacity=0.8,
        )
    if graph.grouped:
        figure.add_scatter(
            x=[0.5] * len(graph.eaten),
            y=[(graph.guests[g].place + graph.food[f].place) / 2 for g, f in graph.eaten],
            customdata=[
                f"{_title(graph.guests[g])}<br>{servings(amount / graph.serving)} of<br>"
                f"{_title(graph.food[f])}"
                for (g, f), amount in graph.eaten.items()
            ],
            hovertemplate=HOVER,
            mode="markers",
            marker={"color": colour, "opacity": 0},
            showlegend=False,
        )


def _title(node: Node) -> str:
    return node.hover.partition("</b>")[0] + "</b>"


def _add_nodes(
    figure: go.Figure, nodes: list[Node], side: int, name: str, marker: dict[str, str]
) -> None:
    figure.add_scatter(
        x=[side] * len(nodes),
        y=[node.place for node in nodes],
        name=name,
        showlegend=nodes[0].state not in ("fed", "eaten"),
        mode="markers",
        marker={
            **marker,
            "size": [10 + 18 * math.sqrt(node.size) for node in nodes],
            "opacity": 1,
            "line": {"width": 2 * marker["symbol"].endswith("open")},
        },
        customdata=[node.hover for node in nodes],
        hovertemplate=HOVER,
        cliponaxis=False,
    )
