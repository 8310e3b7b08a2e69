"""What a reader of a result should know: sentences that code can sort without reading them."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Any

from data_loaders.spelling import for_caller


class Severity(StrEnum):
    """A caution belongs beside the answer; a remark can wait for the end of the report."""

    CAUTION = "caution"
    REMARK = "remark"


class Note(str):
    """A sentence, with what it is about.

    Attributes
    ----------
    code : str
        Names the finding, and stays when the wording changes: ``lifetime.extrapolated``.
    severity : Severity
    """

    code: str
    severity: Severity
    _written: str

    def __new__(cls, code: str, text: str, severity: Severity = Severity.REMARK) -> "Note":
        note = super().__new__(cls, for_caller(text))
        note.code, note.severity, note._written = code, severity, text
        return note

    def __reduce__(self) -> tuple[Any, ...]:
        # A worker does not know whether its caller writes flags or keywords.
        return Note, (self.code, self._written, self.severity)

    @property
    def topic(self) -> str:
        """The part of the result that it concerns: the code up to its full stop."""
        return self.code.partition(".")[0]


def caution(code: str, text: str) -> Note:
    return Note(code, text, Severity.CAUTION)


def cautions_in(notes: Iterable[Note]) -> list[Note]:
    return [note for note in notes if note.severity is Severity.CAUTION]
