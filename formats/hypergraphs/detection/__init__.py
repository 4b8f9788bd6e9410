"""Which format a text has, and the signs that it is not what it seems."""
