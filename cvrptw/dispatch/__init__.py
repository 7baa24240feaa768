"""What the office does with its records. Nothing here knows of Streamlit or of a browser tab."""
