"""The page of a lesson: the toolbar, the editor when it is open, and the stage."""

import streamlit as st

import lessons
from lessons import links
from lessons.player import Player
from pages.ui import routes, stage, toolbar


def page(lesson_id: str) -> None:
    player = _player(lesson_id)
    key = f"stage {lesson_id}"
    dragging = False

    def handle(event: stage.Event) -> None:
        nonlocal dragging
        dragging = bool(event.get("dragging"))
        if event.get("type") == "step" and "/" in str(event.get("name")):
            routes.open_step(event["name"])
        player.handle(event)

    stage.receive(key, handle)
    # The toolbar is drawn after the editor has had its say, but stands above it.
    top, panel = st.container(), st.container()
    if toolbar.editing() and player.instance is not None and not player.lecture:
        from pages.ui import editor

        with panel:
            player.use(editor.show(player.instance, player.course.check))
    with top:
        toolbar.show(player)
    for fault in st.session_state.pop("link faults", ()):
        with panel.container(border=True, key=f"fault-{hash(fault)}"):
            st.text(f"⚠ {fault}")
    if not dragging:  # a drag would fill the browser's history
        _write_address(player)
    with panel, st.spinner("Working…"):
        screen = player.screen()
    stage.show(key, screen, paging=True)


def _player(lesson_id: str) -> Player:
    """This visitor's player. An address that the page did not write itself is a link to follow."""
    key = f"player {lesson_id}"
    if key not in st.session_state:
        st.session_state[key] = Player(lessons.get(lesson_id))
    player: Player = st.session_state[key]
    query = st.query_params.to_dict()
    if query and (lesson_id, query) != st.session_state.get("address"):
        st.session_state["address"] = (lesson_id, query)
        st.session_state["link faults"] = links.open_query(player, query)
    if step := routes.wanted_step():
        player.handle({"type": "step", "name": step})
    return player


def _write_address(player: Player) -> None:
    query = links.to_query(player)
    if query != st.query_params.to_dict():
        st.session_state["address"] = (player.course.id, query)
        st.query_params.from_dict(query)
