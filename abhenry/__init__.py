"""The application: the command line, the checker, the catalogue of printed claims, and the reports."""

__version__ = "0.1.0"

__all__ = ["__version__"]
