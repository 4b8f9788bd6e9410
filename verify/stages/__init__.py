"""The proofs by stages: trees, and then a DRAT proof or a frontier order."""
