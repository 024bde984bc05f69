"""Local search on a cover."""
