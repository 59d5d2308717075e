"""One script a picture, written beside it. Run from the repository root: python -m docs.figures.NAME"""
