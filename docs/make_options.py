"""Write what comes from the options' declarations: options.md, and the keywords for editors."""

import inspect
import re
from dataclasses import fields
from pathlib import Path
from typing import Any

import analyses
import data_loaders
from analyses.common.settings import questions
from data_loaders.download import download_ndbc
from data_loaders.options import ReadingOptions
from data_loaders.options.declaration import Option, title_of
from data_loaders.options.download import DownloadOptions
from data_loaders.options.gathering import Groups, options_in
from data_loaders.options.records import RecordReading

ROOT = Path(__file__).parents[1]
QUESTIONS: dict[str, Groups] = {
    name.lower(): groups for name, groups in vars(questions).items() if re.match("[A-Z]+$", name)
}
HEAD = """# Options

Each option is a flag of a command, a keyword of the function of that name in `analyses`, and a key
of the TOML file that `--settings` or `settings=` names. A keyword is the flag with underscores,
unless a table gives another, and a key may be either. `--no-` turns a switch off. Flags and
keywords win over the file, whose paths start from the working folder. A command's `--help` lists
the same options in groups, the common ones first. A platform is a ship, a buoy or another station.

```toml
life = 25
zone = "north-pacific"
missing = ["-9"]

[unit]
wave_height = "ft"
```
"""
EMPTY = "    pass\n"
WARNING = '"""Keywords, for editors. docs/make_options.py writes this from the declarations."""\n'


def row(option: Option) -> str:
    flags = ", ".join(f"`{flag} {option.kind.placeholder}".strip() + "`" for flag in option.flags)
    keyword = f" (`{option.name}`)" * (option.flags[0][2:].replace("-", "_") != option.name)
    limits = f" It is {option.kind.wanted}." * option.kind.wanted.startswith(
        ("a number", "a whole")
    )
    repeats = " It may be repeated." * option.kind.repeats
    cells = flags + keyword, option.description + limits + repeats
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |\n"


def page() -> str:
    text, commands = HEAD, QUESTIONS | {"convert": [ReadingOptions], "download": [DownloadOptions]}
    for group in dict.fromkeys(group for groups in commands.values() for group in groups):
        users = ", ".join(f"`{name}`" for name, groups in commands.items() if group in groups)
        text += f"\n## {title_of(group)}\n\nThese are options of {users}.\n\n"
        text += "| Option | Meaning |\n|---|---|\n" + "".join(map(row, group.declared()))
    return text


def keywords(functions: dict[str, tuple[Any, Groups]]) -> str:
    """What each function takes beside its named parameters. Shared parts are written once."""
    users: dict[tuple[str, str], list[str]] = {}
    for title, (function, groups) in functions.items():
        code = inspect.unwrap(function).__code__
        named = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
        hints = {each.name: "Any" for group in groups for each in fields(group)}
        hints |= {name: each.kind.hint for name, each in options_in(groups).items()}
        hints |= {"settings": "Any"} if ReadingOptions in groups else {}
        for name in (name for name in hints if name not in named):
            users.setdefault((name, hints[name]), []).append(title)
    parts: dict[tuple[str, ...], str] = {}
    for (name, hint), titles in users.items():
        line = f"    {name}: {hint}{' | None' * (hint != 'Any')}\n"
        parts[tuple(titles)] = parts.get(tuple(titles), "") + line
    shared = {titles: f"_{n}" for n, titles in enumerate(t for t in parts if len(t) > 1)}
    text = f"{WARNING}\nfrom typing import Any, TypedDict\n"
    for titles, name in shared.items():
        text += f"\n\nclass {name}(TypedDict, total=False):\n{parts[titles]}"
    for title in functions:
        bases = ", ".join(name for titles, name in shared.items() if title in titles) or "TypedDict"
        text += f"\n\nclass {title}({bases}, total=False):\n{parts.get((title,), EMPTY)}"
    return text


def files() -> dict[str, str]:
    asked = {name.title(): (getattr(analyses, name), groups) for name, groups in QUESTIONS.items()}
    read = {
        "Reading": (data_loaders.load, [ReadingOptions]),
        "Download": (download_ndbc, [DownloadOptions]),
        "RecordReading": (data_loaders.load_records, [RecordReading]),
    }
    return {
        "docs/options.md": page(),
        "analyses/common/settings/keywords.py": keywords(asked),
        "data_loaders/options/keywords.py": keywords(read),
    }


if __name__ == "__main__":
    for name, text in files().items():
        (ROOT / name).write_text(text, encoding="utf-8")
