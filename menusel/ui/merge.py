"""What a newer list or menu would change, and the planner's word on it, before it is merged."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from menusel.planning.merging import Merge, Unclear
from menusel.planning.merging.fields import Change
from menusel.reading.draft import Draft, gives_replies
from menusel.reading.preview import Preview
from menusel.reports import merges as words
from menusel.reports.words.phrases import counted, listed
from menusel.ui import state
from menusel.ui.widgets import bullets, plain

_IN_VIEW, _MOST_WARNINGS, _MOST_BULLETS, _MOST_BOXES = 8, 12, 20, 200


def is_offered(draft: Draft) -> bool:
    table = draft.kind.table
    return table != "order" and any(not row.is_blank for row in getattr(state.event(), table))


def show(draft: Draft, preview: Preview[Any], result: Merge) -> None:
    """`result` is the merge as the planner has decided it so far."""
    # A box stays in its place once it is ticked, so the boxes come from a merge without the ticks.
    unticked = replace(draft.decisions, lifted=frozenset(), gone=frozenset())
    merge = result if unticked == draft.decisions else draft.merge(state.event(), preview, unticked)
    unsettled = replace(unticked, same_as={})
    undecided = merge if unticked == unsettled else draft.merge(state.event(), preview, unsettled)
    with st.container(key="merge"):
        st.markdown(f"**Against your {merge.table}: {words.headline(result)}**")
        if merge.missing and not (merge.matched or merge.unclear):
            # Replacing a menu would take the other meals' dishes with it.
            way = "choose Replace" if merge.table == "guests" else "tick the missing dishes"
            st.info(
                f"Nothing matches what you have, so a merge keeps both. To drop the old, {way}."
            )
        _warnings(result)
        _doubts(draft, undecided.unclear)
        _changes("Changed", result.changed)
        _changes("New", result.added)
        _needs(draft, merge.kept)
        _missing(draft, merge)
        if merge.table == "guests" and not gives_replies(preview):
            _no_replies(draft, merge)


def _warnings(merge: Merge) -> None:
    if lines := words.warnings(merge):
        title = words.warnings_title(merge)
        lines = lines if len(lines) <= _IN_VIEW else words.warnings_by_kind(merge)
        st.warning(f"**{title}**\n\n{bullets(lines, _MOST_WARNINGS)}")


def _section(title: str, count: int, draw: Callable[[], None], note: str = "") -> None:
    """A long one is folded, and is not drawn until it is opened."""
    heading = f"**{title} ({count:,})** {note}"
    if count > _IN_VIEW:
        section = st.expander(heading, key=f"merge-{title}", on_change="rerun")
        if section.open:
            with section, st.container(gap="xxsmall"):
                draw()
    elif count:
        with st.container(gap="xxsmall"):
            st.markdown(heading)
            draw()


def _changes(title: str, changes: Sequence[Change[Any]]) -> None:
    def draw() -> None:
        if len(changes) <= _MOST_BULLETS:
            st.markdown(bullets(map(words.described, changes), _MOST_BULLETS))
            return
        rows = [
            {"Name": words.name_of(c.row), "Details": "; ".join(words.details(c))} for c in changes
        ]
        st.dataframe(rows, hide_index=True)

    _section(title, len(changes), draw)


def _each(items: Sequence[Any], draw: Callable[[Any], None]) -> None:
    for item in items[:_MOST_BOXES]:
        draw(item)
    if len(items) > _MOST_BOXES:
        st.caption(f"And {counted(len(items) - _MOST_BOXES, 'other')}.")


def _doubts(draft: Draft, doubts: Sequence[Unclear]) -> None:
    draw = partial(_each, doubts, partial(_unclear, draft))
    _section("Unclear matches", len(doubts), draw, "Added as new unless you say otherwise")


def _needs(draft: Draft, kept: Sequence[tuple[Any, str]]) -> None:
    draw = partial(_each, kept, lambda need: _kept(draft, *need))
    _section("Needs that the file no longer gives", len(kept), draw, "Kept unless you lift them")


def _unclear(draft: Draft, unclear: Unclear) -> None:
    key, position = f"same-as-{unclear.position}", unclear.position
    labels = {row.id: f"Same as {words.particulars(row)}" for row in unclear.candidates}
    labels[0] = "No, add as new"

    def chosen() -> None:
        draft.decide(same_as={**draft.decisions.same_as, position: st.session_state[key] or None})

    said = draft.decisions.same_as.get(position)
    st.session_state[key] = said if said in labels else 0
    st.radio(
        plain(f"{words.particulars(unclear.row)}, in the file"),
        labels,
        format_func=lambda number: plain(labels[number]),
        horizontal=True,
        key=key,
        on_change=chosen,
    )


def _tick(draft: Draft, label: str, decision: str, items: set[Any], key: str) -> None:
    """A box that puts these items into one of the sets of the decisions."""

    def ticked() -> None:
        now = set(getattr(draft.decisions, decision))
        draft.decide(**{decision: now | items if st.session_state[key] else now - items})

    st.session_state[key] = items <= getattr(draft.decisions, decision)
    st.checkbox(plain(label), key=key, on_change=ticked)


def _kept(draft: Draft, guest: Any, need: str) -> None:
    label = f"Lift “{need.strip('“”')}” for {words.name_of(guest)}"
    _tick(draft, label, "lifted", {(guest.id, need)}, f"lift-{guest.id}-{need}")


def _missing(draft: Draft, merge: Merge) -> None:
    of_guests = merge.table == "guests"
    fate = "not coming" if of_guests else "no longer offered"

    def box(rows: list[Any]) -> None:
        name = words.name_of(rows[0]) if len(rows) == 1 else f"All {len(rows):,}"
        key = f"gone-{rows[0].id}-{len(rows)}"
        _tick(draft, f"{name}: {fate}", "gone", {row.id for row in rows}, key)

    everyone = [merge.missing] * (len(merge.missing) > 2)
    draw = partial(_each, [*everyone, *([row] for row in merge.missing)], box)
    _section("Missing from the file", len(merge.missing), draw, "They stay unless you tick them")


def _no_replies(draft: Draft, merge: Merge) -> None:
    absent = {guest.id for guest in state.event().guests if guest.attending != "yes"}
    if names := [words.name_of(c.row) for c in merge.matched if c.row.id in absent]:
        key = "listed-are-coming"
        st.markdown(
            f"**The file does not say who is coming.** It lists {plain(listed(names))}, who had "
            "declined or not decided."
        )
        st.session_state[key] = draft.decisions.listed_are_coming
        st.checkbox(
            "Count everyone in the file as coming",
            key=key,
            on_change=lambda: draft.decide(listed_are_coming=st.session_state[key]),
        )
