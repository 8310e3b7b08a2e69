"""The notebooks that come with the package, and what they need."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.resources import files as package_files
from os import PathLike
from pathlib import Path

from data_loaders.errors import InputError
from seastate.errors import NotEstimable

NOTEBOOKS = {
    "route": "a route's wave climate",
    "homogeneity": "homogeneity of a set of stations",
    "reliability": "from observations to a reliability index",
    "encounter": "from ships' tracks and a hindcast to a reliability index",
    "kawabe-mano": "the Kawabe-Mano argument, step by step",
}


def copy_notebook(
    name: str,
    destination: str | PathLike[str] = ".",
    *,
    files: Sequence[str | PathLike[str]] = (),
    overwrite: bool = False,
) -> Path:
    """Copy a notebook to an ``.ipynb`` file or into a folder, and return its path.

    Parameters
    ----------
    name : str
        ``route``, ``homogeneity``, ``reliability``, ``encounter`` or ``kawabe-mano``.
    files : sequence of paths
        Observations to put in its parameter ``FILES``.
    """
    from reports.output import write_files

    name = name.removesuffix(".ipynb")
    if name not in NOTEBOOKS:
        raise InputError(f"There is no notebook {name!r}", f"Choose from {', '.join(NOTEBOOKS)}.")
    target = Path(destination)
    if target.suffix != ".ipynb":
        target /= f"{name}.ipynb"
    if target.exists() and not overwrite:
        raise InputError("It already exists", "Give another place with -o, or add --force.", target)
    notebook = json.loads((package_files(__name__) / f"{name}.ipynb").read_text("utf-8"))
    if files:
        paths = [str(Path(file).resolve(strict=True)) for file in files]
        cell = next(c for c in notebook["cells"] if "parameters" in c["metadata"].get("tags", ()))
        cell["source"][0] = f"FILES = {paths!r}\n"
    text = json.dumps(notebook, indent=1, ensure_ascii=False)
    write_files(target.parent, {target.name: text + "\n"}, record=False)
    return target


@contextmanager
def if_estimable() -> Iterator[None]:
    """Print the reason, and go on, if the data cannot support a figure in this block."""
    try:
        yield
    except NotEstimable as error:
        print(f"Not shown: {error}.")
