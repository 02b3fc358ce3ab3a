PYTHON ?= python3
BIN := .venv/bin
BIOME := PATH="$(CURDIR)/$(BIN):$$PATH" npx --yes @biomejs/biome@2.6.11

.PHONY: run test lint format bench

run: .venv/installed
	$(BIN)/korient $(ARGS)

test: .venv/dev-installed
	sh scripts/ensure-chromium.sh $(BIN)/python
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile $(ARGS)

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIOME) ci

format: .venv/dev-installed
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .
	$(BIOME) check --write

bench: .venv/dev-installed
	$(BIN)/python -m pip install --quiet --editable ".[bench]"
	sh scripts/ensure-chromium.sh $(BIN)/python
	$(BIN)/python -m benchmarks $(ARGS)

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/dev-installed: .venv/installed
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
