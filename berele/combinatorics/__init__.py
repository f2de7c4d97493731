"""The paper's combinatorics, on the standard library alone. `berele` exports the public names."""
