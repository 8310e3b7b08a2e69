"""Notes and warnings gathered on the way to a result."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from analyses.common.notes import Note, caution
from seastate.hindcast import RangeWarning


class Messages(list[Note]):
    """Remarks say what was assumed, and cautions name a range that the input left."""

    def note(self, code: str, text: str) -> None:
        self.append(Note(code, text))

    def warn(self, code: str, text: str) -> None:
        self.append(caution(code, text))

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Keep the formulas' range warnings here instead of showing them."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RangeWarning)
            yield
        for warning in caught:
            if warning.category is RangeWarning:
                self.warn("method.range", str(warning.message))
            else:
                warnings.warn(warning.message, stacklevel=3)
