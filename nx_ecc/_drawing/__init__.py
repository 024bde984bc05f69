"""Geometry and Matplotlib artists. Imported on first use."""
