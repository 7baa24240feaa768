"""The customers, words and layouts that are remembered, to be seen and forgotten."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from cvrptw.dispatch.doors.customers import KEEPABLE
from cvrptw.dispatch.office import erasing
from cvrptw.model.customer import Customer
from cvrptw.store.remembered import Remembered
from cvrptw.ui.state.answer_words import column_answers, layout_answers, meaning_text, word_text
from cvrptw.ui.state.tab import Tab
from cvrptw.ui.widgets.callbacks import action, widget_key
from cvrptw.ui.widgets.table import table
from cvrptw.ui.widgets.text import first_few
from cvrptw.wording import _, duration

_MOST_HEADERS = 8


def words_and_layouts(tab: Tab) -> None:
    with st.container(gap="xsmall"):
        _words(tab.store.remembered)
        _layouts(tab.store.remembered)


def _title(title: str, how_it_fills: str, *, is_empty: bool) -> None:
    st.markdown(f"**{title}**")
    if is_empty:
        st.caption(how_it_fills)


def _forgettable(text: str, key: str, forget: Callable[[], None]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.text(text)
        st.button(_("Forget"), key=f"forget {key}", on_click=forget)


def customers(tab: Tab) -> None:
    known = tab.store.doors.customers()
    hint = _('None yet. On Deliveries, use "Remember…" above the table of stops.')
    _title(_("Customers"), hint, is_empty=not known)
    if not known:
        return
    table(pd.DataFrame(map(_customer_row, known.values())))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        keys = st.multiselect(
            _("Customers to forget"),
            list(known),
            format_func=lambda key: " – ".join(filter(None, (known[key].name, known[key].address))),
            placeholder=_("Choose a customer"),
            select_all=False,
            key=widget_key("customers to forget"),
        )
        chosen = [known[key] for key in keys]
        st.button(
            _("Forget"),
            key="forget customers",
            on_click=action(erasing.forget_customers, tab, chosen),
            disabled=not chosen,
        )


def _customer_row(customer: Customer) -> dict[str, str]:
    position = customer.position
    kept = {
        "windows": ", ".join(map(str, customer.windows or ())),
        "service": "" if customer.service is None else duration(customer.service),
        "position": f"{position.lat:.5f}, {position.lon:.5f}" if position else "",
        "notes": customer.notes,
        "needs": " ".join(sorted(customer.needs)),
        "driver": customer.driver,
    }
    address = f"{customer.address} → {customer.mended_address}" if customer.mended_address else customer.address
    return {_("Name"): customer.name, _("Address"): address} | {_(KEEPABLE[name]): text for name, text in kept.items()}


def _words(store: Remembered) -> None:
    words = store.words()
    hint = _("None yet. What you say a word means is kept here.")
    _title(_("Words"), hint, is_empty=not words)
    for word, meaning in words.items():
        text = _('"{word}" means {meaning}', word=word_text(word), meaning=meaning_text(meaning))
        _forgettable(text, f"word {word}", action(store.forget_words, [word]))


def _layouts(store: Remembered) -> None:
    layouts = store.layouts()
    hint = _("None yet. Your answers about a file's columns are kept here.")
    _title(_("Layouts"), hint, is_empty=not layouts)
    for key, layout in layouts.items():
        name = f"{layout.file} ({first_few(list(layout.headers), _MOST_HEADERS)})".strip()
        said = [*column_answers(layout.answers), *layout_answers(layout.answers).values()]
        _forgettable(f"{name}\n{'; '.join(said)}", f"layout {key}", action(store.forget_layout, key))
