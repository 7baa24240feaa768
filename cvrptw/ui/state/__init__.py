"""What only one browser tab knows: its drafts, its selection and its notices. Nothing here imports Streamlit."""
