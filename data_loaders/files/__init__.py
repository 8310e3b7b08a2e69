"""Bytes: finding files, unpacking them, and the limits on both."""
