"""A series or a fit as text, LaTeX, JSON or code. One small printer a format."""
