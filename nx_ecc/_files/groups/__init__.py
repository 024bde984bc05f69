"""Readers of groups of nodes, with one module a format."""
