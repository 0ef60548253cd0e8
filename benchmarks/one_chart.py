"""The floor for any Streamlit page: a button and one Plotly chart."""

import plotly.graph_objects as go
import streamlit as st

if st.button("Next"):
    st.session_state["step"] = st.session_state.get("step", 0) + 1
step = st.session_state.get("step", 0)
figure = go.Figure(
    go.Bar(x=list(range(6)), y=[(step + i) % 7 + 1 for i in range(6)]), {"title": f"step {step}."}
)
st.plotly_chart(figure, key="chart")
