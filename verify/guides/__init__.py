"""Advice for the search of a leaf: payments, and where to branch. Any advice gives the same verdict, sooner or later.

An auditor has only to see that these files write to nothing but their own arrays.
"""
