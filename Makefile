# Each target makes its own environment in .venv. Pass options to pytest as in
# `make verify ARGS="-k 4.9"`.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e

.PHONY: verify coq test lint report everything

verify: .venv/with-core
	$(BIN)/pytest theorems/ $(ARGS)

coq: .venv/with-core
	$(BIN)/selfishpack coq --build build/coq $(ARGS)

test: .venv/with-everything
	$(BIN)/pytest tests/ -n auto $(ARGS)

lint: .venv/with-everything
	PATH="$(CURDIR)/$(BIN):$$PATH" .ci/lint

report: .venv/with-core
	$(BIN)/selfishpack report --out build/report

everything: .venv/with-everything

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"selfishpack needs Python 3.11 or later; name one, as in: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/with-core: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) .
	@touch $@

.venv/with-everything: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) '.[dev,cvc5,dask]'
	@touch .venv/with-core $@
