"""The formulas' range warnings, as cautions of a result."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from analyses.common.notes import Notes
from seastate.hindcast import RangeWarning


@contextmanager
def kept_as_cautions(notes: Notes) -> Iterator[None]:
    """Add the block's range warnings to ``notes`` instead of showing them."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", RangeWarning)
        yield
    for warning in caught:
        if warning.category is RangeWarning:
            notes.caution("method.range", str(warning.message))
        else:
            warnings.warn(warning.message, stacklevel=3)
