"""Readers and writers of covers, with one module a format."""
