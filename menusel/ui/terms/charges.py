"""The charges on the bill, and the price of a separate meal."""

from functools import partial

import streamlit as st

from menusel.planning.editing import terms_edits
from menusel.planning.model.event import Event
from menusel.planning.model.terms import Charge
from menusel.ui.terms import forms


def edit(event: Event) -> None:
    st.caption("An amount is such as 25, “2 a head” or 8.25%. A percentage is of the food.")
    for charge in event.terms.charges:
        _charge(charge)
    _charge(None)
    _separate_meal(event)


def _charge(old: Charge | None) -> None:
    form, shown = f"charge-{old.name if old else ''}", old or Charge("")
    key = forms.key_of(form, shown)

    def save() -> None:
        name, amount, free, on_all = (st.session_state[f"{key}-{k}"] for k in range(4))
        charge = Charge(name, amount.strip(), on_all, free.strip())
        forms.save(form, lambda event: terms_edits.with_charge(event, charge, shown.name or None))

    with (
        st.form(key, border=False),
        st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"),
    ):
        st.text_input(
            "Charge" if old else "New charge",
            shown.name,
            key=f"{key}-0",
            width=130,
            placeholder="Delivery",
        )
        st.text_input("Amount", shown.amount, key=f"{key}-1", width=85)
        st.text_input("Free from", shown.free_from, key=f"{key}-2", width=80)
        st.checkbox("On the fees too", shown.on_charges_too, key=f"{key}-3")
        st.form_submit_button("Save" if old else "Add", on_click=save)
        if old:
            remove = partial(terms_edits.without_charge, name=old.name)
            st.form_submit_button(
                "Remove", on_click=forms.save, args=(form, remove), type="tertiary"
            )
    forms.show_error(form)


def _separate_meal(event: Event) -> None:
    form, price = "separate-price", event.settings.separate_meal_price
    key = forms.key_of(form, price)

    def save() -> None:
        forms.save(form, partial(terms_edits.with_separate_meal_price, price=st.session_state[key]))

    st.text_input("Price of a separate meal", price, key=key, on_change=save, width=220)
    forms.show_error(form)
