"""How the names of a table's columns are compared."""

import re


def column_key(name: object) -> str:
    """A column's name without its case and punctuation."""
    return re.sub("[^a-z0-9]", "", str(name).lower())
