"""One script a comparison. Run each from the repository root: python -m benchmarks.NAME"""
