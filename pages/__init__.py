"""The Streamlit app. Every module here is the same shim, since a first request by deep link bypasses app.py."""
