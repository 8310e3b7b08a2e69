"""What a reader of a result should know: sentences that code can sort without reading them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from typing import Any

from data_loaders.wording import Spelled
from seastate.errors import NotEstimable


class Severity(StrEnum):
    """A caution belongs beside the answer; a remark can wait for the end of the report."""

    CAUTION = "caution"
    REMARK = "remark"


class Note(Spelled):
    """A sentence, with what it is about.

    Attributes
    ----------
    code : str
        Names the finding, and stays when the wording changes: ``lifetime.extrapolated``.
    severity : Severity
    """

    code: str
    severity: Severity

    def __new__(cls, code: str, text: str, severity: Severity = Severity.REMARK) -> "Note":
        note = super().__new__(cls, text)
        note.code, note.severity = code, severity
        return note

    def __reduce__(self) -> tuple[Any, ...]:
        return Note, (self.code, self.written, self.severity)

    @property
    def topic(self) -> str:
        """The part of the result that it concerns: the code up to its full stop."""
        return self.code.partition(".")[0]


def caution(code: str, text: str) -> Note:
    return Note(code, text, Severity.CAUTION)


def cautions_in(notes: Iterable[Note]) -> list[Note]:
    return [note for note in notes if note.severity is Severity.CAUTION]


def remarks_in(notes: Iterable[Note]) -> list[Note]:
    return [note for note in notes if note.severity is Severity.REMARK]


class Notes(list[Note]):
    """The notes of a result while it is worked out.

    With an ``end``, new texts are clauses, which are put between ``start`` and it.

    Examples
    --------
    >>> notes = Notes()
    >>> with notes.attempt("tail.not_estimable", "The tail is not estimable"):
    ...     raise NotEstimable("the seas are flat")
    >>> notes.caution("seas.visual", "Add --as-reported.")
    >>> notes.ordered()
    ['Add `as_reported`.', 'The tail is not estimable: the seas are flat.']
    """

    def __init__(
        self, notes: Iterable[Note] = (), *, start: str = "", end: str | None = None
    ) -> None:
        super().__init__(notes)
        self._start, self._end = start, end

    def add(self, code: str, *texts: str, severity: Severity = Severity.REMARK) -> None:
        """Add these sentences, if there are any. One that is a `Note` already stays as it is."""
        self.extend(
            text
            if isinstance(text, Note)
            else Note(code, f"{self._start}{text}{self._end or ''}", severity)
            for text in texts
            if text
        )

    def caution(self, code: str, *texts: str) -> None:
        self.add(code, *texts, severity=Severity.CAUTION)

    def caution_first(self, code: str, text: str) -> None:
        """A caution that is graver than all so far."""
        self.insert(0, caution(code, text))

    @contextmanager
    def attempt(
        self, code: str, opening: str, severity: Severity = Severity.REMARK
    ) -> Iterator[None]:
        """Skip the rest of the block if it is not estimable, and give the reason after a colon."""
        try:
            yield
        except NotEstimable as error:
            self.add(code, f"{opening}: {error}{'.' * (self._end is None)}", severity=severity)

    def ordered(self) -> list[Note]:
        """Each sentence once, the cautions first."""
        return list(dict.fromkeys([*cautions_in(self), *self]))
