PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: demo test test-all lint soak bench clients install-check

demo: $(READY)
	$(BIN)/gearcad design templates/single_stage.toml

test: $(READY)
	$(BIN)/pytest -n auto --dist loadfile

test-all: $(READY)
	$(BIN)/pytest -n auto --dist loadfile --long

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

soak: $(READY)
	$(BIN)/python -m tests.soak

bench: $(READY)
	$(BIN)/python -m benchmarks.files
	$(BIN)/python -m benchmarks.opening
	$(BIN)/python -m benchmarks.solids
	$(BIN)/python -m benchmarks.commands
	$(BIN)/python -m benchmarks.sizing

clients: $(READY)
	$(BIN)/python -m tests.clients

install-check: $(READY)
	$(BIN)/python -m tests.install

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@
