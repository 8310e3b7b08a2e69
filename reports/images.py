"""Draw the figures of a report, and turn them into images."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg

from seastate.errors import NotEstimable

# Gives the axes of a new figure: one, or an array.
Drawing = Callable[[], Any]


@dataclass(frozen=True)
class Image:
    """A figure as a file of this ``media`` type. ``key`` explains any numbered names in it."""

    content: bytes
    media: str
    key: str


def images_of(drawings: Sequence[Drawing]) -> list[Image | None]:
    """None stands for a figure that the data cannot support."""
    return [_image(draw) for draw in drawings]


def _image(draw: Drawing) -> Image | None:
    try:
        figure = np.ravel(draw())[0].figure
    except NotEstimable:
        return None
    image = io.BytesIO()
    # Straight to the canvas, since savefig would draw everything twice.
    figure.set_dpi(130)
    FigureCanvasAgg(figure).print_png(image, metadata={"Software": None})
    plt.close(figure)
    return Image(image.getvalue(), "image/png", figure.get_label())
