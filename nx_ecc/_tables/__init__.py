"""Turns text, a sheet or a frame into cells, a header and typed columns, and checks each reading."""
