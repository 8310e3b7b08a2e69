"""Errors that the caller's input causes. Any other exception is a bug."""


class BadValue(ValueError):
    """An argument that breaks a stated rule."""


class NotEstimable(BadValue):
    """The data cannot show the quantity; the message says why."""
