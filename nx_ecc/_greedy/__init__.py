"""Constructions of a first cover."""
