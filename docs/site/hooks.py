"""MkDocs hooks: add the README, the executed notebooks and the API reference to the site."""

import inspect
import re
import sys
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType

from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File
from pymdownx.slugs import slugify

from reports.notebooks import NOTEBOOKS

ROOT = Path(__file__).parents[2]
EXECUTED = ROOT / "build/examples"
PACKAGES = ("data_loaders", "analyses", "reports", "seastate")
ROOT_PAGES = {"README.md": "index.md", "CONTRIBUTING.md": "contributing.md"}
API_INDEX = """# API reference

Every public name is listed under the package that it is imported from. Most work needs only
[`data_loaders.load`](data_loaders.md#data_loaders.load),
[`analyses.study`](analyses.md#analyses.study) and [`reports.write`](reports.md#reports.write).

| Package | Subject |
|---|---|
"""


def public(module: ModuleType) -> dict[str, object]:
    """What `__all__` lists, or else the public functions that the module defines."""
    own = [
        name
        for name, item in inspect.getmembers(module, inspect.isfunction)
        if item.__module__ == module.__name__ and not name.startswith("_")
    ]
    names = vars(module).get("__all__", own)
    return {name: getattr(module, name) for name in sorted(names, key=str.lower)}


def with_submodules(module: ModuleType) -> Iterator[ModuleType]:
    yield module
    for item in filter(inspect.ismodule, public(module).values()):
        yield from with_submodules(item)


def identifier(module: ModuleType, name: str) -> str:
    """The public path, unless mkdocstrings would take that for a submodule of the same name."""
    path = f"{module.__name__}.{name}"
    return f"{getattr(module, name).__module__}.{name}" if path in sys.modules else path


def summary(module: ModuleType) -> str:
    first = (inspect.getdoc(module) or "").partition("\n")[0]
    return first.partition(" The public names")[0]


@cache
def api_pages() -> dict[str, str]:
    index, pages = API_INDEX, {}
    for module in (each for name in PACKAGES for each in with_submodules(import_module(name))):
        path = module.__name__
        names = [name for name, item in public(module).items() if not inspect.ismodule(item)]
        if names:
            index += f"| [`{path}`]({path}.md) | {summary(module)} |\n"
            entries = "".join(f"\n::: {identifier(module, name)}\n" for name in names)
            pages[f"api/{path}.md"] = f"# {path}\n\n{summary(module)}\n{entries}"
    return {"api/index.md": index} | pages


def on_config(config):
    config.mdx_configs["toc"]["slugify"] = slugify(case="lower")  # the anchors that GitHub makes
    sections = {
        "Notebooks": [f"notebooks/{name}.md" for name in NOTEBOOKS],
        "API reference": list(api_pages()),
    }
    for entry in config.nav:
        if isinstance(entry, dict):
            entry.update({title: sections[title] for title in entry.keys() & sections})


def on_files(files, config):
    pages = dict(api_pages())
    for source, name in ROOT_PAGES.items():
        pages[name] = (ROOT / source).read_text("utf-8").replace("](docs/", "](")
    for name, text in pages.items():
        files.append(File.generated(config, name, content=text))
    if not (EXECUTED / "notebooks").is_dir():
        raise PluginError("The notebooks have not been run. Run python docs/site/examples.py.")
    for path in sorted(EXECUTED.glob("notebooks/*")):
        files.append(File.generated(config, f"notebooks/{path.name}", abs_src_path=str(path)))


def on_page_markdown(markdown, **_):
    for source, name in ROOT_PAGES.items():
        markdown = re.sub(rf"\]\((\.\./)?{source}", f"]({name}", markdown)
    # In a table, GitHub needs a bar in code escaped, and Python-Markdown would show the backslash.
    return re.sub(r"^\|.*", lambda row: unescape_bars(row[0]), markdown, flags=re.MULTILINE)


def unescape_bars(row: str) -> str:
    return re.sub(r"`[^`]*`", lambda code: code[0].replace("\\|", "|"), row)
