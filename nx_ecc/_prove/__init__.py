"""Lower bounds and exact searches."""
