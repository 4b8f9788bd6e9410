"""File formats: a folder for each kind of thing that a file holds, and here what they share."""
