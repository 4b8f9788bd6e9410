"""Proofs by units: the top of a search tree, whose leaves the checker searches again."""
