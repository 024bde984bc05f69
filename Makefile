PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
KERNELS := setup.py $(wildcard $(addprefix nx_ecc/_kernels/*.,pyx pxd h))
CHECKED := $(abspath build/checked)

.PHONY: build demo test test-checked lint bench clean

build: $(VENV)/.built

$(VENV)/.built: pyproject.toml $(KERNELS)
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q "setuptools>=77" "Cython>=3.1"
	$(BIN)/python -m pip install -q --no-build-isolation -e .
	touch $@

# The requirements of one extra, without building the kernels again.
$(VENV)/.extra-%: pyproject.toml | build
	$(BIN)/python -c "import importlib.metadata as m; \
	    print(*(r.split(';')[0] for r in m.requires('nx-ecc') if '\"$*\"' in r), sep='\n')" > $@.txt
	$(BIN)/python -m pip install -q -r $@.txt
	mv $@.txt $@

demo: build
	$(BIN)/python examples/demo.py

test: build $(VENV)/.extra-test
	$(BIN)/pytest -q -n auto

# The same tests on a build with bounds checks, kept apart from the normal one.
test-checked: build $(VENV)/.extra-test
	NX_ECC_DEBUG=1 $(BIN)/python setup.py -q build --build-lib $(CHECKED)
	PYTHONPATH=$(CHECKED) $(BIN)/python -c "import sys; del sys.path[0]; import nx_ecc; \
	    assert nx_ecc.__file__.startswith('$(CHECKED)')"
	PYTHONPATH=$(CHECKED) $(BIN)/pytest -q -n auto

lint: build $(VENV)/.extra-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/cython-lint nx_ecc/_kernels/*.pyx nx_ecc/_kernels/*.pxd
	$(BIN)/mypy

bench: build
	$(BIN)/python -m benchmarks $(ARGS)

clean:
	rm -rf build dist $(VENV) *.egg-info nx_ecc/_kernels/*.so
