"""Neighbourhoods, maximal cliques, and what a family of cliques covers."""
