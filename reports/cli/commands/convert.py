"""``seastate convert``: any observations to one table, or to an archive."""

import os
from pathlib import Path
from typing import Annotated, Any

import typer

from reports.cli.terminal import progress, say


def convert(
    files: Annotated[list[Path], typer.Argument(help="The files, folders or patterns to read.")],
    output: Annotated[
        str,
        typer.Option(
            *("--output", "-o"),
            metavar="FILE",
            help="Write a .csv or .parquet file, an archive (FOLDER/) or standard output (-).",
        ),
    ],
    given: dict[str, Any],
) -> None:
    """Write observations as one table in SI units and UTC, before any ship selection.

    An archive takes files of any size in bounded memory. Run the command again to resume it or to
    add files, and give its folder to study, homogeneity or route.
    """
    from analyses.result import ORIGIN_LABELS
    from data_loaders import account_of, load
    from data_loaders.archive.memory import shortage
    from data_loaders.files.finding import find_files, is_archive
    from data_loaders.observations.saving import check_name, save_converted
    from data_loaders.observations.table import origin_of

    is_folder = output.endswith(("/", os.sep)) or (output != "-" and "." not in Path(output).name)
    if output and (is_folder or is_archive(output)):
        _convert_to_archive(files, output, given)
        return
    check_name(output)
    if reason := shortage(sources := find_files(files)):
        say(f"{reason}. If they do not, write an archive: -o FOLDER/", err=True)
    table = load(files, **given)
    save_converted(table, output, sources)
    account = account_of(table)
    lines = [*account.summary(), *account.notes] if account else []
    if origin := origin_of(table):
        lines.append(ORIGIN_LABELS[origin])
    say("\n".join(lines if output == "-" else [*lines, f"Table: {output}"]), err=output == "-")


def _convert_to_archive(files: list[Path], folder: str, given: dict[str, Any]) -> None:
    import data_loaders
    from analyses.result import ORIGIN_LABELS

    with progress() as step:
        done = data_loaders.convert(files, folder, progress=step, **given)
    archive = done.archive
    lines = [*done.summary(), *archive.account.summary(), *archive.account.notes]
    if archive.origin:
        lines.append(ORIGIN_LABELS[archive.origin])
    say("\n".join([*lines, f"Archive: {folder}"]))
