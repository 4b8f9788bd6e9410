"""Hypergraphs and parity-check matrices as files, one module a format."""
