"""What a browser tab remembers, and the changes that it makes to a day. Nothing here imports Streamlit."""
