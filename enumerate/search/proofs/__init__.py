"""What a search writes down for a certificate. docs/certificate-format.md specifies the units."""
