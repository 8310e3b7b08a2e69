"""Plant mistakes in the core statistics with mutmut, and list those that no test notices.

    pip install mutmut
    python -m benchmarks.mutation [--folder DIR]

A copy of the code is mutated, on one core and without real data. Given the same folder again, it
retests only the survivors and the functions that changed.
"""

import argparse
import ast
import difflib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
MODULES = ["seastate/longterm/*.py", "seastate/resampling.py", "seastate/multiple_testing.py"]
TESTS = ["tests/seastate/longterm", "tests/seastate/test_resampling.py"]
# Simulations and Hypothesis's searches take too long to repeat for each mutant.
SLOW = "only_the_prewh or keeps_the_report or every_value or classes_merge or the_nearest_other"
CONFIG = {
    "source_paths": ["seastate"],
    "only_mutate": MODULES,
    "pytest_add_cli_args_test_selection": TESTS,
    "pytest_add_cli_args": ["--import-mode=importlib", "-pno:cacheprovider", "-k", f"not ({SLOW})"],
    # Messages are no results, and the other two kinds mostly put None for a value, which crashes.
    "disable_mutation_types": ["string", "assignment", "argument"],
    "timeout_multiplier": 3.0,
    "use_git_change_detection": False,
}
SURVIVED, UNTESTED = 0, 33


def with_plain_properties(source: str) -> str:
    """mutmut skips decorated methods, so ``@property`` becomes ``name = property(name)``."""
    tree = ast.parse(source)
    for owner in (node for node in tree.body if isinstance(node, ast.ClassDef)):
        for method in [node for node in owner.body if isinstance(node, ast.FunctionDef)]:
            if [ast.unparse(each) for each in method.decorator_list] == ["property"]:
                method.decorator_list = []
                owner.body += ast.parse(f"{method.name} = property({method.name})").body
    return ast.unparse(tree)


def prepare(folder: Path) -> None:
    for name in ("seastate", "tests/seastate"):
        shutil.rmtree(folder / name, ignore_errors=True)
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for path in (path for pattern in MODULES for path in folder.glob(pattern)):
        path.write_text(with_plain_properties(path.read_text("utf-8")), "utf-8")
    settings = "".join(f"{key} = {json.dumps(value)}\n" for key, value in CONFIG.items())
    (folder / "pyproject.toml").write_text(f"[tool.mutmut]\n{settings}")
    # The tests may have changed: find anew which reach each function, and retest the survivors.
    (folder / "mutants/mutmut-stats.json").unlink(missing_ok=True)
    for path in folder.rglob("*.py.meta"):
        meta = json.loads(path.read_text())
        codes = meta["exit_code_by_key"]
        codes |= {name: None for name, code in codes.items() if code in (SURVIVED, UNTESTED)}
        path.write_text(json.dumps(meta))


def report(folder: Path) -> None:
    """Print the line of each survivor, then the counts by module."""
    totals: dict[str, Counter[str]] = {}
    for path in sorted(folder.rglob("*.py.meta")):
        tree = ast.parse(path.with_suffix("").read_text("utf-8"))
        bodies = {node.name: node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)}
        for name, code in json.loads(path.read_text())["exit_code_by_key"].items():
            module, _, function = name.rpartition(".")
            outcome = {SURVIVED: "survived", UNTESTED: "survived", None: "not run"}.get(code)
            totals.setdefault(module, Counter())[outcome or "killed"] += 1
            if outcome == "survived":
                original = bodies[f"{function.rpartition('_')[0]}_orig"]
                print(name, *changed_lines(original, bodies[function]), sep="\n")
    for module, counts in (totals | {"all": sum(totals.values(), Counter())}).items():
        print(f"{module:40}{counts.total():6} mutants", dict(counts))


def changed_lines(original: ast.FunctionDef, mutant: ast.FunctionDef) -> list[str]:
    old, new = (ast.unparse(f).replace(f.name, "f").splitlines() for f in (original, mutant))
    return [line for line in difflib.ndiff(old, new) if line[0] in "+-"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--folder", type=Path, help="where to keep the mutants between runs")
    folder = (parser.parse_args().folder or Path(tempfile.mkdtemp())).resolve()
    prepare(folder)
    environment = os.environ | {
        "SEASTATE_DATA": str(folder / "no-data"),
        "OMP_NUM_THREADS": "1",
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
    }
    command = [sys.executable, "-m", "mutmut", "run", "--max-children", "1"]
    subprocess.run(command, cwd=folder, env=environment, stdout=sys.stderr, check=True)
    report(folder / "mutants")


if __name__ == "__main__":
    main()
