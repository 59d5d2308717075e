"""A series as text, LaTeX, JSON or code. One small printer a format."""
