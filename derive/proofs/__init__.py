"""One module a group of proofs. Each registers its own with `derive.proof.proof`."""
