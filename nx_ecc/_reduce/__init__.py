"""Smaller problems with the same minimum."""
