"""``seastate notebook``."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from reports.cli.terminal import say
from reports.notebooks import NOTEBOOKS, copy_notebook


def notebook(
    name: Annotated[
        str | None, Argument(metavar="NAME", help=f"The notebook to copy: {', '.join(NOTEBOOKS)}.")
    ] = None,
    files: Annotated[
        list[Path] | None,
        Argument(metavar="FILES", help="The observation files to enter in its first cell."),
    ] = None,
    output: Annotated[
        Path, Option("--output", "-o", metavar="PATH", help="Write to this folder or .ipynb file.")
    ] = Path(),
    force: Annotated[bool, Option("--force", help="Overwrite an existing notebook.")] = False,
) -> None:
    """Copy a Jupyter notebook to work in, or without a name list the notebooks."""
    if name is None:
        say("\n".join(f"{key:<12} {subject}" for key, subject in NOTEBOOKS.items()))
        return
    path = copy_notebook(name, output, files=files or (), overwrite=force)
    say(f"Wrote {path}. Open it in Jupyter, set the parameters in its first cell, and run it.")
