"""Moving between pages, and keeping the address in step with the screen."""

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


def link_to_follow(page: str) -> dict[str, str]:
    """The address's query, unless the page wrote it itself."""
    query = st.query_params.to_dict()
    if (page, query) == st.session_state.get("address"):
        return {}
    st.session_state["address"] = (page, query)
    return query


def write_address(page: str, query: dict[str, str]) -> None:
    if query != st.query_params.to_dict():
        st.session_state["address"] = (page, query)
        st.query_params.from_dict(query)
