"""What the series for eccentric circles share: their notation, and the harmonic functions in them."""
