PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint wheel-check bench browser

run: .venv/app
	$(BIN)/menusel $(ARGS)

test: .venv/dev browser
	$(BIN)/python -m pytest $(ARGS)

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel-check: .venv/dev browser
	$(BIN)/python -m tests.installed_wheel

bench: .venv/dev browser
	$(BIN)/python -m benchmarks $(ARGS)

browser: .venv/dev
	@sh tests/browser/install.sh $(BIN)/python

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/app: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -c constraints.txt -e .
	@touch $@

.venv/dev: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -c constraints.txt -e '.[dev]'
	@touch $@ .venv/app
