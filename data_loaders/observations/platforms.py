"""Name the platforms, and keep the types that the user wants."""

import re
import unicodedata
from pathlib import PurePath

import pandas as pd

from data_loaders.errors import InputError
from data_loaders.observations.batch import Batch
from data_loaders.observations.table import SHIP_TYPES, constant, named_codes
from data_loaders.options import ReadingOptions
from data_loaders.wording import Assumption

GENERIC_IDS = frozenset(
    {"MASKSTID", "MASKST", "MASK", "SHIP", "SHIPX", "BUOY", "RIGG", "PLAT", "XXXX", "/////"}
)
_EXTENSIONS = re.compile(r"(\.(gz|bz2|xz|zip))*$|\.[a-z][a-z0-9]{0,6}(\.(gz|bz2|xz))*$", re.I)
_UNDECODED = "\ufffd"
_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_DATE = r"((?:1[6-9]|20)\d\d)(?:[-_]?[01]\d(?:[-_]?[0-3]\d)?)?"
_DATED = re.compile(rf"(.*?)(?:[-_ .]+|(?<=[^\W\d])|^){_DATE}(?:(?:[-_ ]+|[-_ ]to[-_ ]){_DATE})?")


def is_generic(name: str) -> bool:
    """Whether many platforms share this call sign."""
    return name in GENERIC_IDS or name.upper().startswith("MASKST")


def plain_name(name: str) -> str:
    """A name without the differences that cannot be seen, which would split one ship in two."""
    if not name.isprintable():
        name = "".join(c if c.isprintable() else " " * c.isspace() for c in _COLOUR.sub("", name))
    return " ".join(unicodedata.normalize("NFC", name).split())


class PlatformNames:
    """Gives every row its platform, over all the files of one load."""

    def __init__(self, options: ReadingOptions, folders: dict[str, str] | None = None) -> None:
        """``folders`` says where each name was first taken from a file, and is added to."""
        if options.platform and is_generic(options.platform):
            raise InputError(
                f"--platform {options.platform} is a call sign that many platforms share",
                "Choose another name.",
            )
        self._given = options.platform
        self._by_file: dict[str, str] = {}
        self._folders = {} if folders is None else folders

    def adopt(self, later: "PlatformNames") -> bool:
        """Take over the names that later files were given apart, if they would be the same here."""
        if any(self._folders.get(name, own) != own for name, own in later._folders.items()):
            return False
        self._folders |= later._folders
        return True

    def assign(self, batch: Batch, file: str) -> None:
        rows = batch.rows
        if "platform" not in rows:
            name = self._given or batch.station
            if not name and file not in self._by_file:
                self._by_file[file] = self._from_file(batch, file)
            rows["platform"] = constant(plain_name(name or self._by_file[file]), len(rows))
            if not name:
                batch.notes.append(
                    "No platform is named, so the name is taken from the file's name. "
                    "If several files hold one station, add --platform NAME."
                )
            return
        platform = pd.Categorical(rows["platform"])
        names = [plain_name(str(name)) for name in platform.categories.tolist()]
        if any(_UNDECODED in name for name in names):
            known = set(names) - {""}
            names = [m if (m := n.replace(_UNDECODED, "")) in known else n for n in names]
            batch.notes.append(
                Assumption(
                    "Some platforms' names hold bytes that are not text. If the names look wrong, "
                    "add --encoding."
                )
            )
        if generic := sorted(filter(is_generic, names)):
            batch.notes.append(
                f"Many platforms share the call sign {' or '.join(generic)}: "
                "these reports count as anonymous."
            )
        if self._given and set(names) != {self._given}:
            batch.notes.append(
                Assumption("The file names its platforms, so --platform was not applied.")
            )
        final = [n if n and n not in generic else None for n in names]
        rows["platform"] = named_codes(platform.codes, final)

    def _from_file(self, batch: Batch, file: str) -> str:
        path = PurePath(file)
        name = _EXTENSIONS.sub("", path.name, count=1).strip() or path.name
        # A year in the name is only a date if the reports are from that year.
        if (dated := _DATED.fullmatch(name)) and pd.notna(first := batch.rows["time"].min()):
            first_year, last_year = int(dated[2]), int(dated[3] or dated[2])
            if first_year - 1 <= first.year <= last_year:
                name = dated[1] or path.parent.name or "station"
        # north/waves.csv and south/waves.csv are two stations; 2019/M2.csv and 2020/M2.csv one.
        folder = "/".join(re.sub(rf"^{_DATE}$|^[01]\d$", "", part) for part in path.parent.parts)
        if self._folders.setdefault(name, folder) != folder:
            name = f"{path.parent.as_posix()}/{name}"
        return path.name if is_generic(name) else name


def keep_platform_types(batch: Batch, options: ReadingOptions) -> None:
    """Drop the types that the user does not want."""
    if not (options.ships_only or options.platform_types):
        return
    if "platform_type" not in batch.rows and not batch.platform_type:
        batch.notes.append(
            Assumption("The file gives no type of platform, so none was filtered out.")
        )
        return
    rows = batch.rows
    types = pd.Series(rows.get("platform_type", constant(batch.platform_type, len(rows))))
    if options.ships_only:
        batch.drop_rows(types.notna() & ~types.isin(SHIP_TYPES), "not a ship")
    if options.platform_types:
        batch.drop_rows(~types.isin(options.platform_types), "another type of platform")
