"""What the generators of `numeric.fast` share: fits in ball arithmetic, and the tables that hold them."""
