"""Graphs and lattices as files."""
