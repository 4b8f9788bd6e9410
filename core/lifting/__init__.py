"""Base matrices of shifts, and their lifting to parity-check matrices."""
