"""Modules written by `abhenry regenerate`. Never edit them."""
