"""What every reader and writer shares: the names of files, the limits on sizes, and safe output."""
