"""The proofs by units: the top of a search, whose leaves the checker searches itself."""
