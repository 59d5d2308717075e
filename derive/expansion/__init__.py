"""Exact expansion of any expression in a series' limit, so that two can be compared term by term.

`field` holds the coefficients, `germ` the truncated series in t, and `limit` connects both to a `Series`.
"""
