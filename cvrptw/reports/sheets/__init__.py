"""Route sheets for drivers: tables, PDF and phone pages."""
