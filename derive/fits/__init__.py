"""Short formulas from exact ones: Chebyshev series, and minimax polynomials and rational functions.

`request` reads what is asked into a `problem.Problem`. `chebyshev` or `remez` finds coefficients, `decimals` shortens
them, and `model.Fit` holds them with the error that they have as printed.
"""
