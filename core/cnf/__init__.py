"""Clauses and cardinality constraints. Stored exports, and the proofs of `cdcl`, depend on their exact form."""
