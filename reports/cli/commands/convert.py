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
    import data_loaders
    from analyses.result import ORIGIN_LABELS
    from data_loaders.archive.memory import shortage
    from data_loaders.files.finding import find_files, is_archive
    from data_loaders.observations.saving import check_name, save_converted
    from data_loaders.observations.table import origin_of

    account: data_loaders.Account | None
    is_folder = output.endswith(("/", os.sep)) or (output != "-" and "." not in Path(output).name)
    if output and (is_folder or is_archive(output)):
        with progress() as step:
            done = data_loaders.convert(files, output, progress=step, **given)
        kind, lines = "Archive", done.summary()
        account, origin = done.archive.account, done.archive.origin
    else:
        check_name(output)
        if reason := shortage(sources := find_files(files)):
            say(f"{reason}. If they do not, write an archive: -o FOLDER/", err=True)
        table = data_loaders.load(files, **given)
        save_converted(table, output, sources)
        kind, lines = "Table", []
        account, origin = data_loaders.account_of(table), origin_of(table)
    if account:
        lines += [*account.summary(), *account.notes]
    if origin:
        lines.append(ORIGIN_LABELS[origin])
    say("\n".join(lines if output == "-" else [*lines, f"{kind}: {output}"]), err=output == "-")
