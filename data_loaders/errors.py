"""The error for input that the user has to correct."""

from os import PathLike

from data_loaders.spelling import for_caller
from seastate.errors import BadValue


class InputError(BadValue):
    """Input that cannot be used as it stands.

    Parameters
    ----------
    cause : str
        What is wrong, with the value found.
    remedy : str
        What the user can do, with the option to add if there is one. Both name options by their
        flags, which `for_caller` turns into keywords for Python callers.
    file, line
        Where it is wrong; lines count from 1.
    """

    def __init__(
        self,
        cause: str,
        remedy: str = "",
        file: str | PathLike[str] | None = None,
        line: int | None = None,
    ) -> None:
        super().__init__(cause, remedy, file, line)
        self.cause, self.remedy, self.file, self.line = cause, remedy, file, line

    def __str__(self) -> str:
        place = [str(self.file)] if self.file is not None else []
        if self.line is not None:
            place.append(f"line {self.line}")
        prefix = f"{', '.join(place)}: " if place else ""
        return prefix + for_caller(f"{self.cause.rstrip('.')}. {self.remedy}".strip())


class NotObservations(InputError):
    """A file that holds no observations at all: skipped, with a note, in a folder or archive."""
