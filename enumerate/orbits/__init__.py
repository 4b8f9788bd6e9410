"""One set of each orbit of a list, whichever engine gives that list."""
