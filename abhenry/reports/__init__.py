"""Judgements as text, JSON and HTML."""
