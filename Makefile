PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SOURCE := api cli core enumerate formats reductions solver verify

.PHONY: kernels suite demo test lint

demo: $(VENV)/.installed
	$(BIN)/coatom minimum instances/tanner155.alist
	$(BIN)/coatom extend instances/tanner155.alist --in-coatom 1,2 --in-stopping-set 3,4

kernels: $(VENV)/.installed-dev
	$(BIN)/coatom compile >/dev/null

test: kernels
	$(BIN)/python -m pytest -n 2 --dist worksteal

suite: $(VENV)/.installed
	$(BIN)/python instances/build_suite.py

# mypy needs the folders in their installed shape. Setuptools would reuse deleted files from an old build/lib.
lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf build/lib build/bdist.* build/site
	$(BIN)/python -m pip install --quiet --no-deps --target build/site .
	rm -rf build/lib build/bdist.*
	MYPYPATH=build/site $(BIN)/mypy --strict -p coatom

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("coatom needs Python 3.11 or later; try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --editable .
	@$(BIN)/python -m compileall -q $(SOURCE)
	@touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	@$(BIN)/python -m compileall -q $(SOURCE)
	@touch $@ $(VENV)/.installed
