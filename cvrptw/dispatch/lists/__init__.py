"""Uploading, mending and correcting delivery lists, and editing their stops."""
