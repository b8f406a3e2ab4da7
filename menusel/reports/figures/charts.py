"""The curve of plates set aside, and the containment tree."""

from collections.abc import Sequence

import plotly.graph_objects as go

from menusel.planning.course import Course
from menusel.planning.curve import Step
from menusel.reports.figures.style import (
    COLOURS,
    HOVER,
    MUTED,
    blank_figure,
    hover,
    label,
)
from menusel.reports.words.phrases import counted, listed
from menusel.reports.words.plans import size
from menusel.selection.structure import Options, parents


def plate_curve(
    course: Course, steps: Sequence[Step], marked: Step | None, plated: float
) -> go.Figure:
    """What is being minimised, against the plates set aside. `plated` is as low as it can go."""
    cost = course.instance.objective == "cost"
    scale, figure = (100 if cost else 1), blank_figure(280)
    figure.add_scatter(
        x=[step.plates for step in steps],
        y=[step.weight / scale for step in steps],
        line={"color": COLOURS["set_aside"], "shape": "hv"},
        marker={
            "size": 9,
            "symbol": ["circle" if step.proven else "circle-open" for step in steps],
        },
        mode="lines+markers",
        customdata=[
            hover(
                counted(s.plates, "plate"),
                size(course, s.order) + ("" if s.proven else ", the best found"),
            )
            for s in steps
        ],
        hovertemplate=HOVER,
    )
    figure.add_hline(
        plated / scale,
        line={"color": COLOURS["plated"], "dash": "dot"},
        annotation={"text": "Plated"},
        annotation_position="bottom left",
    )
    if marked:
        figure.add_annotation(
            x=marked.plates,
            y=marked.weight / scale,
            text="Suggested",
            ax=30,
            ay=-35,
            arrowcolor=MUTED,
        )
    most = steps[-1].plates
    reach = [-most / 50, most * 1.02]
    figure.update_xaxes(title="Plates set aside", dtick=max(1, most // 10), range=reach)
    figure.update_yaxes(title="Cost" if cost else "Servings", rangemode="tozero")
    return figure


def containment_tree(course: Course) -> go.Figure:
    """Each set of dishes under the smallest that holds it, indented like a table of contents."""
    parent_of = parents(course.instance)
    places: dict[Options, tuple[int, int]] = {}
    pending = [(options, 0) for options, parent in parent_of.items() if parent is None]
    while pending:
        options, depth = pending.pop()
        places[options] = depth, len(places)
        pending += [(child, depth + 1) for child, parent in parent_of.items() if parent == options]
    figure = blank_figure(40 + 34 * len(places))
    elbows = [
        point
        for child, parent in parent_of.items()
        if parent is not None
        for point in (
            places[parent],
            (places[parent][0], places[child][1]),
            places[child],
            (None, None),
        )
    ]
    figure.add_scatter(
        x=[x for x, _ in elbows],
        y=[y for _, y in elbows],
        mode="lines",
        line_color=MUTED,
        hoverinfo="skip",
    )
    groups = list(zip(course.diners, course.instance.groups, strict=True))
    names = [
        listed(dict.fromkeys(d.kind.label for d, g in groups if g.options == s), 2) for s in places
    ]
    figure.add_scatter(
        x=[x for x, _ in places.values()],
        y=[y for _, y in places.values()],
        mode="markers+text",
        marker={"size": 12, "color": COLOURS["plated"]},
        text=[
            f" {label(n, 50, 1)}: {counted(len(s), 'dish')}"
            for n, s in zip(names, places, strict=True)
        ],
        textposition="middle right",
        customdata=[
            hover(n, listed(course.names(s), 12)) for n, s in zip(names, places, strict=True)
        ],
        hovertemplate=HOVER,
    )
    deepest = max(depth for depth, _ in places.values())
    figure.update_xaxes(visible=False, range=[-0.4, 4 * deepest + 10])
    figure.update_yaxes(visible=False, range=[len(places) - 0.5, -0.5])
    return figure
