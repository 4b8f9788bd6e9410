"""What every minimal stopping set satisfies, as clauses for any solver. Kernels find these lemmas and write them."""
