"""The packages on the menu, each in a form of its own."""

from functools import partial
from typing import Any

import streamlit as st

from menusel.planning.editing import terms_edits
from menusel.planning.model.event import Event
from menusel.planning.model.terms import Package, Slot
from menusel.ui.terms import forms

_SLOTS_IN_A_NEW_ONE = 2


def edit(event: Event) -> None:
    names = [dish.name.strip() for dish in event.dishes if dish.name.strip()]
    for package in event.terms.packages:
        _package(package, names)
    if st.toggle("Add a package", key=forms.key_of("package-", "open")):
        _package(None, names)


def _package(old: Package | None, dishes: list[str]) -> None:
    form, shown = f"package-{old.name if old else ''}", old or Package("")
    key = forms.key_of(form, shown)
    slots = [*shown.slots, *[Slot()] * (1 if old else _SLOTS_IN_A_NEW_ONE)]

    def typed(field: str) -> Any:
        return st.session_state[f"{key}-{field}"]

    def save() -> None:
        filled = (
            Slot(typed(f"slot-{k}").strip(), typed(f"choose-{k}"), tuple(typed(f"dishes-{k}")))
            for k in range(len(slots))
        )
        kept = tuple(slot for slot in filled if slot != Slot())
        package = Package(typed("name"), typed("price"), typed("minimum"), kept, typed("includes"))
        forms.save(form, lambda event: terms_edits.with_package(event, package, shown.name or None))

    with st.form(key):
        with st.container(horizontal=True):
            st.text_input("Package", shown.name, key=f"{key}-name", width=240)
            st.text_input("Price a head", shown.price, key=f"{key}-price", width=110)
            st.text_input("Fewest heads", shown.minimum, key=f"{key}-minimum", width=110)
            st.text_input("Also includes", shown.includes, key=f"{key}-includes", width=280)
        for k, slot in enumerate(slots):
            with st.container(horizontal=True):
                st.text_input(
                    "Part", slot.name, key=f"{key}-slot-{k}", width=130, placeholder="Sides"
                )
                st.number_input(
                    "Choose",
                    1,
                    1000,
                    slot.choose,
                    key=f"{key}-choose-{k}",
                    width=80,
                    placeholder="All",
                )
                options = dict.fromkeys([*dishes, *slot.dishes])
                st.multiselect(
                    "From",
                    options,
                    slot.dishes,
                    key=f"{key}-dishes-{k}",
                    placeholder="Pick its dishes",
                )
        forms.show_error(form)
        with st.container(horizontal=True):
            st.form_submit_button("Save the package", on_click=save)
            if old:
                remove = partial(terms_edits.without_package, name=old.name)
                st.form_submit_button(
                    "Remove", on_click=forms.save, args=(form, remove), type="tertiary"
                )
