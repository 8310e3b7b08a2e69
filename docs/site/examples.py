"""Run and check the notebooks and the tutorial, and write the notebooks as pages of the site."""

import base64
import html
import os
import re
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from latex2mathml.converter import convert as mathml
from nbclient import NotebookClient

from reports.notebooks import NOTEBOOKS, copy_notebook

ROOT = Path(__file__).parents[2]
PAGES = ROOT / "build/examples/notebooks"


def run_tutorial() -> None:
    """Run every command and every block of Python in the tutorial, in order, in an empty folder."""
    text = (ROOT / "docs/tutorial.md").read_text("utf-8")
    commands = []
    for language, code in re.findall(r"^```(sh|python)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        if language == "python":
            commands.append(["-c", code])
            continue
        for line in code.splitlines():
            program, *arguments = shlex.split(line, comments=True)
            if program != "seastate":
                raise ValueError(f"The tutorial has a command that cannot be checked: {line}")
            commands.append(["-m", "reports.cli", *arguments])
    if not commands:
        raise ValueError("The tutorial has nothing to run.")
    with TemporaryDirectory() as folder:
        for command in commands:
            run = subprocess.run([sys.executable, *command], cwd=folder, capture_output=True)
            if run.returncode:
                error = run.stderr.decode(errors="replace")
                raise ValueError(f"In the tutorial, {shlex.join(command)} failed:\n{error}")


def faults(outputs: list[dict]) -> list[str]:
    """What is wrong with the outputs of a notebook that ran on the simulated fleet."""
    shown = [output.get("data", {}) for output in outputs]
    found = []
    if sum("image/png" in data for data in shown) < 4:
        found.append("it shows fewer than 4 figures")
    if not any("simulated" in data.get("text/html", "").lower() for data in shown):
        found.append("no result says that the data are simulated")
    for output in outputs:
        if output.get("name") == "stderr" or "Not shown" in output.get("text", ""):
            found.append(f"it printed {output['text']!r}")
    return found


def shown_as(output: dict, image: Path) -> str:
    """The Markdown of one output. A figure is saved as `image`."""
    data = output.get("data", {})
    if "image/png" in data:
        image.write_bytes(base64.b64decode(data["image/png"]))
        return f"![The figure that the code above draws]({image.name})"
    text = html.escape(output.get("text") or data.get("text/plain", ""))
    return f'<div class="output">{data.get("text/html", f"<pre>{text}</pre>")}</div>'


def page(name: str, cells: list[dict]) -> str:
    parts = []
    for cell in cells:
        if cell["cell_type"] == "markdown":
            parts.append(re.sub(r"\$([^$]+)\$", lambda tex: mathml(tex[1]), cell["source"]))
            continue
        parts.append(f"```python\n{cell['source']}\n```")
        for output in cell["outputs"]:
            parts.append(shown_as(output, PAGES / f"{name}-{len(parts)}.png"))
    parts.insert(1, f"To work in a copy of this notebook, run `seastate notebook {name}`.")
    return "\n\n".join(parts) + "\n"


def run_notebook(name: str) -> None:
    with TemporaryDirectory() as folder:
        notebook = nbformat.read(copy_notebook(name, folder), as_version=4)
        nbformat.validate(notebook)
        NotebookClient(notebook, timeout=300, resources={"metadata": {"path": folder}}).execute()
    if found := faults([output for cell in notebook.cells for output in cell.get("outputs", [])]):
        raise ValueError(f"In the notebook {name}, {'; '.join(found)}.")
    (PAGES / f"{name}.md").write_text(page(name, notebook.cells), encoding="utf-8")


def main() -> None:
    os.environ.pop("MPLBACKEND", None)  # figures must be drawn inline
    os.environ.setdefault("OMP_NUM_THREADS", "1")  # two jobs already fill two cores
    shutil.rmtree(PAGES, ignore_errors=True)
    PAGES.mkdir(parents=True)
    with ProcessPoolExecutor(2) as pool:
        jobs = {"tutorial": pool.submit(run_tutorial)}
        jobs |= {name: pool.submit(run_notebook, name) for name in reversed(NOTEBOOKS)}
        for name, job in jobs.items():
            job.result()
            print(f"Ran {name}.", flush=True)


if __name__ == "__main__":
    main()
