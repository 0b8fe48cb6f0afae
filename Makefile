PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --quiet --disable-pip-version-check --constraint constraints.txt
PYTEST := $(BIN)/pytest --quiet --numprocesses 2 --dist loadfile --ignore tests/browser

# Some tests and benchmarks run from another folder.
ifdef TEAL_SAMPLES
override TEAL_SAMPLES := $(abspath $(TEAL_SAMPLES))
export TEAL_SAMPLES
endif

.PHONY: demo test test-slow test-browser test-installed bench fuzz lint chromium

demo: .venv/.runtime
	$(BIN)/teal demo $(ARGS)

test: .venv/.dev
	$(PYTEST) -m 'not installed and not slow' $(ARGS)

test-slow: .venv/.dev
	$(PYTEST) -m slow $(ARGS)

test-browser: .venv/.dev chromium
	$(BIN)/pytest --quiet tests/browser $(ARGS)

test-installed: .venv/.dev chromium
	$(BIN)/pytest --quiet -m installed tests/installed $(ARGS)

bench: .venv/.dev
	$(BIN)/python -m tests.benchmarks $(ARGS)

fuzz: .venv/.dev
	$(BIN)/python -m tests.venue.gateways.proof.fuzzing $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py check --fail-level WARNING
	$(BIN)/python manage.py makemigrations --check --dry-run

chromium: .venv/.dev
	@bash .ci/ensure-chromium

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Teal needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.runtime: pyproject.toml setup.py constraints.txt | $(BIN)/pip
	@echo 'Installing into .venv ...'
	@$(PIP) --editable .
	@touch $@

.venv/.dev: pyproject.toml setup.py constraints.txt | $(BIN)/pip
	@echo 'Installing the development tools into .venv ...'
	@$(PIP) --editable '.[dev]'
	@touch $@ .venv/.runtime
