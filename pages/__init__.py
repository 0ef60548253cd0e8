"""The Streamlit app. Each module here repeats app.py, which a first request by deep link bypasses."""
