"""Readers of graphs, with one module a format."""
