"""Tables and values in brackets: they become a grid of cells, and then a matrix or a list of sets."""
