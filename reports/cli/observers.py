"""The options on observers, which every command with a lifetime answer takes."""

from typing import Annotated

from typer import Option

ObserverError = Annotated[
    float | None,
    Option(
        metavar="SD",
        help="Standard deviation of ln H in one visual report, such as 0.2. By default it is "
        "measured from ships in company.",
    ),
]
ObserverBias = Annotated[
    float | None,
    Option(
        metavar="SD",
        help="Standard deviation of ln H between the ships' observers, such as 0.1. By default it "
        "is measured from ships in company.",
    ),
]
AsReported = Annotated[bool, Option("--as-reported", help="Make no correction for observers.")]
