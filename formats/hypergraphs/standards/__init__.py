"""The tables by which standards define their codes, as far as they are text."""
