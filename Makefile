PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
SAGE := build/sage
PYODIDE := build/pyodide-314.0.8.tgz
PINS := .ci/constraints.txt
INSTALL = -m pip install --quiet --disable-pip-version-check --constraint $(PINS)
PYTEST := $(BIN)/python -m pytest --numprocesses auto --dist worksteal
# These need no browser and no report of the whole paper, and start few processes.
QUICK_TESTS := $(addprefix tests/,cli combinatorics domains every_size notation patterns proofs \
  quantum related released stored test_project.py checking/test_cases.py \
  checking/test_comparisons.py checking/test_verdicts.py every_rank/test_core.py \
  every_rank/test_lemmas.py notebooks/test_as_in_jupyter.py report/test_formulas.py)

export HYPOTHESIS_STORAGE_DIRECTORY := $(CURDIR)/build/cache/hypothesis

.PHONY: check deep site quick test test-main test-spec test-spawn test-report lint mutate \
  crosscheck bench screenshot clean

# Further options go in ARGS, as in: make check ARGS="--only 5.4.3"
check: $(VENV)/.base
	@$(BIN)/berele check $(ARGS)

deep: $(VENV)/.deep
	@$(BIN)/berele check --deep $(ARGS)

# The report as it is published: computed afresh, with its own copy of Pyodide.
site: $(VENV)/.base $(PYODIDE)
	$(BIN)/berele check --fresh --out build/site --pyodide $(PYODIDE) $(ARGS)

# Many tests start a new Python, which without bytecode would compile the package each time.
test quick: export PYTHONDONTWRITEBYTECODE :=

# The parts run side by side, so that no core stands idle while a test waits.
test: $(VENV)/.dev
	@$(MAKE) --no-print-directory -j 3 test-main test-report lint test-spawn test-spec || \
	  { echo "make test failed. The line with *** above names the part, which you can run alone."; exit 1; }
	@echo "All the parts of make test passed."

test-main: $(VENV)/.dev $(if $(shell command -v npm),$(PYODIDE))
	$(PYTEST) -m "not paper" tests $(ARGS)

test-spec: $(VENV)/.dev
	$(BIN)/python -m pytest -q spec --berele-depth quick

# macOS and Windows cannot fork the workers of a check.
test-spawn: $(VENV)/.dev
	BERELE_START_METHOD=spawn $(BIN)/python -m pytest -q \
	  tests/checking/test_check_command.py tests/checking/test_processes.py -k "not hunt and not gap"

# The report of the whole paper, and the tests that read it.
test-report: $(VENV)/.dev
	$(BIN)/berele check --fresh --no-types --out build/test-report
	BERELE_TEST_REPORT=$(CURDIR)/build/test-report $(BIN)/python -m pytest -q -m paper tests/report

quick: lint
	$(PYTEST) -q $(QUICK_TESTS) $(ARGS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/mypy
	$(BIN)/python -m berele.checking.lint

mutate: $(VENV)/.mutate
	$(BIN)/python tests/mutation/run.py $(ARGS)

crosscheck bench: $(SAGE)/.installed
	$(SAGE)/bin/python tests/peers/$@.py $(ARGS)

screenshot: check $(VENV)/.dev
	$(BIN)/python tests/report/screenshot.py build/report docs/report.png

# A hunt can be hours of work, so its checkpoints stay.
clean:
	find build -mindepth 1 -maxdepth 1 ! -name README.md ! -name hunts -exec rm -rf {} +

# Even an editable install copies the pytest plugin.
$(VENV)/.base: pyproject.toml $(PINS) berele/runner/pytest_plugin.py
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or \
	  sys.exit("berele needs Python 3.11 or later: try make PYTHON=python3.11")'
	@echo "Installing the pinned dependencies into $(VENV)"
	@$(PYTHON) -m venv $(VENV)
	@$(BIN)/python $(INSTALL) hatchling editables
	@$(BIN)/python $(INSTALL) --no-build-isolation --editable .
	@touch $@

$(VENV)/.deep $(VENV)/.dev $(VENV)/.mutate: $(VENV)/.%: $(VENV)/.base
	$(BIN)/python $(INSTALL) --no-build-isolation --editable '.[$*]'
	@touch $@

# The playground runs on this package, in its tests and on the published site.
$(PYODIDE):
	npm pack --silent --pack-destination build $(patsubst build/pyodide-%.tgz,pyodide@%,$@)

$(SAGE)/.installed: pyproject.toml tests/peers/requirements.txt
	$(PYTHON) -m venv $(SAGE)
	$(SAGE)/bin/python -m pip install --quiet --requirement tests/peers/requirements.txt
	$(SAGE)/bin/python -m pip install --quiet --no-deps --editable .
	@touch $@
