PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
CYTHON := $(wildcard nx_ecc/*/*.pyx nx_ecc/*/*.pxd)
KERNELS := setup.py $(CYTHON) $(wildcard nx_ecc/*/*.h)
COMPILED := $(subst /,.,$(basename $(filter %.pyx,$(CYTHON))))
CHECKED := $(abspath build/checked)
export PATH := $(BIN):$(PATH)

.PHONY: build build-checked demo test test-checked test-windows test-arm test-clang test-installs wheel lint docs bench clean

build: $(VENV)/.built

$(VENV)/.built: pyproject.toml $(KERNELS)
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q "setuptools>=77" "Cython>=3.1" uv
	$(BIN)/python -m pip install -q --no-build-isolation -e .
	touch $@

# The requirements of one extra, without building the kernels again. pip needs minutes to match the
# versions of the S3 libraries, and uv seconds, but only pip reads pip's own settings.
$(VENV)/.extra-%: pyproject.toml | build
	$(BIN)/python -c "import importlib.metadata as m; \
	    print(*(r.split(';')[0] for r in m.requires('nx-ecc') if '\"$*\"' in r), sep='\n')" > $@.txt
	$(BIN)/uv pip install -q --python $(BIN)/python -r $@.txt || $(BIN)/python -m pip install -q -r $@.txt
	mv $@.txt $@

demo: build
	$(BIN)/python examples/demo.py

test: build $(VENV)/.extra-test
	$(BIN)/pytest -q -n auto --dist worksteal

# The same tests on a build with bounds checks, ASan and UBSan, kept apart from the normal one.
# Python is not built with ASan, so its runtime is preloaded. The tests look for leaks in their own way.
SANITIZED = PYTHONPATH=$(CHECKED) ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
	LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)"
build-checked: build
	NX_ECC_DEBUG=1 NX_ECC_SANITIZE=1 $(BIN)/python setup.py -q build --build-lib $(CHECKED)

test-checked: build-checked $(VENV)/.extra-test
	$(SANITIZED) $(BIN)/python -c "import sys; del sys.path[0]; import nx_ecc; \
	    assert nx_ecc.__file__.startswith('$(CHECKED)')"
	$(SANITIZED) $(BIN)/pytest -q -n auto --dist worksteal $(ARGS)

# The same tests on other platforms. These install Debian packages, and are too slow for .ci/run.
test-windows test-arm: test-%: build
	platforms/$*.sh

test-clang: build $(VENV)/.extra-test
	platforms/clang.sh

test-installs: build $(VENV)/.extra-wheel
	platforms/installs.sh

wheel: build $(VENV)/.extra-wheel
	platforms/wheel.sh $(BIN)/python . wheelhouse

lint: build $(VENV)/.extra-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/cython-lint $(CYTHON)
	$(BIN)/mypy
	$(BIN)/python -m mypy.stubtest --mypy-config-file pyproject.toml $(COMPILED)

docs: build $(VENV)/.extra-docs
	$(BIN)/python docs/site/gather.py build/site-source
	rm -rf build/site
	$(BIN)/sphinx-build -q --fail-on-warning -c docs/site -d build/site-source/_cache build/site-source build/site

bench: build $(VENV)/.extra-plot
	$(BIN)/python -m benchmarks $(ARGS)

clean:
	rm -rf build dist wheelhouse $(VENV) *.egg-info nx_ecc/*/*.so
