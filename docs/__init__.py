"""The manual. Only its figures are code."""
