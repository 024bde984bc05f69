"""Measurements of speed, memory and cover size. Run `python -m benchmarks --help`."""
