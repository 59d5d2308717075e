"""One module for each file of `numeric.generated`. Each registers with `derive.generate.generates`."""
