"""Graphs in arrays: building, labels, vertex orders and `Instance`."""
