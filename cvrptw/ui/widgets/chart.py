"""A Plotly figure on the page."""

import plotly.graph_objects as go
import streamlit as st


def chart(figure: go.Figure, key: str) -> None:
    st.plotly_chart(figure, key=key, height=figure.layout.height, config={"displayModeBar": False})
