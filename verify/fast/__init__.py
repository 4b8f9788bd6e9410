"""Optional speed: the checker's own functions compiled by Numba, and a DRAT checker in Rust."""
