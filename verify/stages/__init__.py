"""Proofs by stages: trees that exclude elements, and then a DRAT proof or a frontier order."""
