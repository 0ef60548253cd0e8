"""Moving between pages."""

from typing import Any

import streamlit as st


def remember(pages: dict[str, Any]) -> None:
    st.session_state["pages"] = pages


def open_step(target: str) -> None:
    """Go to "lesson/step", or to "page/" where the visitor left it."""
    page, _, step = target.partition("/")
    if page in st.session_state["pages"]:
        st.session_state["wanted step"] = step
        st.switch_page(st.session_state["pages"][page])


def wanted_step() -> str:
    return st.session_state.pop("wanted step", "")
