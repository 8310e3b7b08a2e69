"""Draw the figures of a report, and turn them into images."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from data_loaders.forking import try_in_forks
from reports.svg import svg_of
from reports.theme import axes_for, off_screen, themed
from seastate.errors import NotEstimable

# Gives the axes of a new figure: one, or an array.
Drawing = Callable[[], Any]
# Matplotlib's settings belong to the whole process.
_ONE_AT_A_TIME = threading.RLock()


@dataclass(frozen=True)
class Image:
    """A figure as an SVG file, with its ``media`` type. ``key`` explains its numbered names."""

    content: bytes
    media: str
    key: str


def images_of(drawings: Sequence[Drawing]) -> list[Image | None]:
    """An SVG image of each. None stands for a figure that the data cannot support."""
    with _ONE_AT_A_TIME, off_screen():
        done = try_in_forks([partial(_image, draw) for draw in drawings])
        # Names are numbered through all the figures, so those with a key are drawn here, in order.
        done = {place: image for place, image in done.items() if not (image and image.key)}
        return [done[n] if n in done else _image(draw) for n, draw in enumerate(drawings)]


def warm_up() -> None:
    """Draw an empty figure, so that forks inherit the fonts and all else that a first one loads."""
    images_of([partial(themed(axes_for), None, None)])


def _image(draw: Drawing) -> Image | None:
    try:
        figure = np.ravel(draw())[0].figure
    except NotEstimable:
        return None
    return Image(svg_of(figure), "image/svg+xml", figure.get_label())
