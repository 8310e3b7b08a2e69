"""Settings that shorten a command, but would be rude in a caller's own Python process."""

import atexit
import gc
import os
import sys

# Seaborn does without these if they are missing, and no figure uses what they would add.
_SEABORN_EXTRAS = ("scipy.stats", "scipy.cluster", "ipywidgets")


def tune_process() -> None:
    """Call it before NumPy is imported."""
    # The matrices are small, and idle BLAS threads spin on the cores that our own threads need.
    if "OMP_NUM_THREADS" not in os.environ:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The libraries make many lasting objects, and the collector would visit each again and again.
    # Young objects are still collected often, since a cycle may hold a large table.
    gc.set_threshold(2000, 10, 100)
    atexit.register(gc.freeze)
    sys.meta_path.insert(0, _WithoutSeabornExtras())


class _WithoutSeabornExtras:
    """Refuses them only while seaborn is being imported, which ends with its version."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        seaborn = sys.modules.get("seaborn")
        if name in _SEABORN_EXTRAS and seaborn and not hasattr(seaborn, "__version__"):
            raise ModuleNotFoundError(name=name)
