"""Cython kernels. They see numbers, never NetworkX, and run without the GIL."""
