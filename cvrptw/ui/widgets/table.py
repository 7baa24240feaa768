"""A table to be read."""

from typing import Any

import pandas as pd
import streamlit as st

from cvrptw.wording import plain_number

_DIGITS = 10


def table(frame: pd.DataFrame, widths: dict[str, int] | None = None, **look: Any) -> None:
    """Decimals are written here, since Streamlit would not write them in the tab's language."""
    decimals = frame.select_dtypes("float").columns
    written = {
        name: frame[name].map(lambda value: plain_number(value, _DIGITS), na_action="ignore") for name in decimals
    }
    config = {name: st.column_config.Column(alignment="right") for name in decimals}
    config |= {name: st.column_config.Column(width=width) for name, width in (widths or {}).items()}
    st.dataframe(frame.assign(**written), column_config=config, hide_index=True, placeholder="", **look)
