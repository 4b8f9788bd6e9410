"""Texts that list the nonzero entries or blocks of a matrix."""
