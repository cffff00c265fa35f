PYTHON ?= python3
BIN := .venv/bin
# The tests start hundreds of processes, and without bytecode each would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: verify test test-quick coq lint bench atlas report

verify: .venv/ready
	$(BIN)/mpmd verify

test: .venv/ready
	$(BIN)/pytest -n auto --dist worksteal

test-quick: .venv/ready
	$(BIN)/pytest -n auto --dist worksteal -m "not end_to_end"

coq: .venv/ready
	$(BIN)/mpmd coq

lint: .venv/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

bench: .venv/ready
	$(BIN)/python -m tests.benchmarks $(ONLY)

report: verify
	$(BIN)/python -m tests.report.publish

atlas: .venv/ready
	$(BIN)/python -m tests.worst.make_atlas

.venv/ready: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "mpmd needs Python 3.11 or later; try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@
