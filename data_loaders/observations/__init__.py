"""Meaning: the observation table, its formats, the quality rules and the account."""
