"""Files in which other programs store their arrays and sheets."""
