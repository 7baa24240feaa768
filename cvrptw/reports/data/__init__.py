"""Files for other programs: JSON, GeoJSON, GPX and spreadsheets."""
