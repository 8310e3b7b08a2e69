PYTHON ?= python3
BIN := .venv/bin
OLDEST := .venv-oldest

.PHONY: demo docs test test-oldest lint validate

demo: .venv/.installed
	$(BIN)/seastate study --demo -o demo-output

# Runs the tutorial and the notebooks, then writes build/site/index.html. A warning is an error.
docs: .venv/.installed-dev
	$(BIN)/python docs/site/examples.py
	$(BIN)/python -m mkdocs build

test: .venv/.installed-dev
	$(BIN)/pytest -n auto --dist worksteal

# Every direct dependency at its lower bound. PYTHON must be 3.11, for which they all have wheels.
test-oldest:
	$(PYTHON) -m venv --clear $(OLDEST)
	$(OLDEST)/bin/python -m pip install --quiet --disable-pip-version-check uv
	$(OLDEST)/bin/uv pip install --python $(OLDEST) --resolution lowest-direct -e ".[dev]"
	$(OLDEST)/bin/pytest -n auto --dist worksteal

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

validate: .venv/.installed
	$(BIN)/python -m benchmarks.validation

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e .
	touch $@

.venv/.installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e ".[dev]"
	touch $@ .venv/.installed
