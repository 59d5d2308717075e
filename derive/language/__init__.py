"""The language of claims: a grammar of our own, and one interpreter that runs over several algebras.

Text becomes a tree (`parser`, `syntax`). `interpreter` evaluates a tree in balls (`balls`), as an expansion
(`derive.expansion`) or in SymPy (`symbolic`). No text is ever handed to Python's or SymPy's parsers.
"""
