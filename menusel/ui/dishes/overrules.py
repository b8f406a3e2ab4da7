"""Overruling the verdict on a dish for some guests, and the rulings that have been made."""

from functools import partial, reduce
from typing import NamedTuple

import streamlit as st

from menusel.planning.editing import edits
from menusel.planning.facts.in_force import Overrule
from menusel.planning.kinds import NO_NEEDS, Kind
from menusel.planning.survey import Survey
from menusel.reports.words.phrases import counted
from menusel.ui.widgets import edit_button, plain

_VERDICTS = {"yes": "Can eat it", "no": "Cannot eat it", "unknown": "Not known, so not served"}
_CHOSEN = "chosen-cell"
_MOST_NAMES, _MOST_RULINGS = 2000, 100


def _title(kind: Kind) -> str:
    return f"{kind.label} ({kind.heads:,})"


class _Cell(NamedTuple):
    """Held by name, since a ruling can split a kind of guest and reorder the rest."""

    needs: tuple[str, ...] = ()
    guest: str = ""
    dish: str = ""


def _cell(kind: Kind, dish: str) -> _Cell:
    return _Cell(kind.identity, kind.parties[0].name if kind.singled_out else "", dish)


def _select(label: str, cells: list[_Cell], titles: list[str], at: int) -> None:
    """The key follows what is shown, so that the box never keeps an old label."""
    key = f"cell-{label}-{hash((*titles, at))}"

    def chosen() -> None:
        st.session_state[_CHOSEN] = cells[st.session_state[key]]

    st.selectbox(label, range(len(cells)), at, titles.__getitem__, key=key, on_change=chosen)


def _choose_cell(found: Survey) -> tuple[Kind, int, str]:
    cell: _Cell = st.session_state.get(_CHOSEN, _Cell())
    kinds, dishes = found.kinds, [item.name for item in found.rows.menu]
    alike = [kind for kind in kinds if kind.identity == cell.needs and cell.dish] or kinds
    kind = max(
        alike,
        key=lambda k: (
            any(p.name == cell.guest for p in k.parties) if cell.guest else not k.singled_out
        ),
    )
    k = dishes.index(cell.dish) if cell.dish in dishes else 0
    names = list(dict.fromkeys(party.name for party in kind.parties[:_MOST_NAMES]))
    names = names if kind.singled_out else ["", *names]
    guest = cell.guest if cell.guest in names else names[0]
    left, middle, right = st.columns(3)
    with left:
        rows = [_cell(other, dishes[k]) for other in kinds]
        _select("Guests", rows, list(map(_title, kinds)), kinds.index(kind))
    with middle:
        _select("Dish", [_Cell(kind.identity, guest, dish) for dish in dishes], dishes, k)
    with right:
        people = [_Cell(kind.identity, name, dishes[k]) for name in names]
        _select(
            "For",
            people,
            [name or "Everyone with these needs" for name in names],
            names.index(guest),
        )
    return kind, k, guest


def show(found: Survey) -> None:
    if found.kinds and found.rows.menu:
        section = st.expander("Overrule a dish for some guests", key="overrule", on_change="rerun")
        if section.open:
            with section:
                _overrule(found)
    if found.overrules:
        section = st.expander("Your rulings", key="rulings", on_change="rerun")
        if section.open:
            with section:
                _rulings(found)


def _overrule(found: Survey) -> None:
    kind, k, guest = _choose_cell(found)
    verdict = kind.verdicts[k]
    st.markdown(f"**{_VERDICTS[verdict.suits]}.** {plain(verdict.reason)}.")
    if verdict.suits != "yes" and (allergies := kind.understanding.needs.allergy_tags):
        tags = plain(", ".join(allergies))
        if kind.understanding.allergies:
            st.warning(f"Take care: {tags}. Check with the caterer before you allow it.")
        elif not guest:
            st.warning(f"Take care: a ruling for everyone also holds for any guest with: {tags}.")
    rule = partial(edits.with_overrule, kind=kind, item=found.rows.menu[k], guest=guest)
    with st.container(horizontal=True):
        edit_button("They can eat it", partial(rule, suits=True), disabled=verdict.suits == "yes")
        edit_button(
            "They cannot eat it", partial(rule, suits=False), disabled=verdict.suits == "no"
        )


def _rulings(found: Survey) -> None:
    """First those that have lapsed, and last those that the grid shows too."""
    lapsed = {overrule for overrule in found.overrules if not found.in_force(overrule)}
    overrules = sorted(found.overrules, key=lambda o: (o not in lapsed, not (o.suits or o.guest)))
    if len(lapsed) > 1 and not found.rows.problems:
        edit_button(
            f"Remove the {len(lapsed):,} that have lapsed",
            lambda event: reduce(edits.without_overrule, lapsed, event),
        )
    for k, overrule in enumerate(overrules[:_MOST_RULINGS]):
        badge = " :orange-badge[Lapsed: the dish or the needs changed]" * (overrule in lapsed)
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.markdown(plain(_ruling(overrule)) + badge, width="stretch")
            edit_button(
                "Remove", partial(edits.without_overrule, overrule=overrule), key=f"ruling-{k}"
            )
    if len(overrules) > _MOST_RULINGS:
        st.caption(f"And {counted(len(overrules) - _MOST_RULINGS, 'other')}.")


def _ruling(overrule: Overrule) -> str:
    who = overrule.guest or ", ".join(overrule.needs) or NO_NEEDS
    return f"{who}: {'can' if overrule.suits else 'cannot'} eat {overrule.dish}."
