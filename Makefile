# `make run` and `make test` are all that a machine with Go needs; `make help` lists the rest.

PREFIX ?= /usr/local
NEED := internal/dev/setup/need
CONDA := internal/dev/setup/conda "$(CURDIR)/.tools"
LINT_VERSION := 2.12.2
LINT := .tools/golangci-lint-$(LINT_VERSION)
DEADCODE_VERSION := v0.54.0
DEADCODE := .tools/deadcode-$(DEADCODE_VERSION)
EMBEDDED := server/page/site
REVISION := $(shell git rev-parse --short HEAD 2>/dev/null)

# One set of flags for every build, so that builds, tests and the linter share Go's cache.
export GOFLAGS := $(shell go env GOFLAGS) -trimpath
export PATH := $(PATH):$(CURDIR)/.tools/bin

LPSOLVE_PACKAGES := gcc libc6-dev liblpsolve55-dev libsuitesparse-dev
TEST_PACKAGES := $(LPSOLVE_PACKAGES) nodejs npm python3 chromium firefox-esr coinor-cbc glpk-utils graphviz libreoffice-calc-nogui
BENCH_PACKAGES := nodejs npm python3 chromium coinor-cbc glpk-utils lp-solve time

# The solvers' tests run a second time as WebAssembly.
WASM_TESTS := ./internal/engine/mip/simplex/... ./internal/engine/mip/milp/... ./internal/engine/treesearch/...

.DEFAULT_GOAL := build
.PHONY: help run build test test-packages test-go test-wasm lint lint-go linter bench install uninstall dist clean

-include web/site.mk web/pictures.mk

help: ## list these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 12

run: build ## build everything, serve the page and print its address; ARGS go to pslp serve
	bin/pslp serve $(ARGS)

build: site ## build bin/pslp with the page and lp_solve in it; LPSOLVE=no leaves lp_solve out
	find $(EMBEDDED) -mindepth 1 ! -name .gitkeep -delete
	cp -R dist/site/. $(EMBEDDED)
	@if [ "$(LPSOLVE)" != no ] && $(NEED) $(LPSOLVE_PACKAGES); then tags=lpsolve; \
	else tags=; echo "Building without lp_solve; the other engines work." >&2; fi; \
	set -x; go build -tags "$$tags" -ldflags '-s -w -X pslp/internal/cli.revision=$(REVISION)' -o bin/pslp ./server/cmd/pslp

test: test-packages build test-go test-wasm test-web ## run all tests: native, as WebAssembly, and in Chromium

test-packages:
	@$(NEED) $(TEST_PACKAGES)
	@$(CONDA) pwsh || { [ -z "$$CI" ] && echo "The tests of the PowerShell scripts will be skipped." >&2; }

# The server's tests mostly wait, so they start first.
test-go:
	go test -tags lpsolve ./server ./...

test-wasm:
	GOOS=js GOARCH=wasm go test -short -exec "$$(go env GOROOT)/lib/wasm/go_js_wasm_exec" $(WASM_TESTS)

lint: lint-go lint-web ## run golangci-lint (native and js/wasm), deadcode, tsc and ESLint

# The server and the command do not build for a browser; the second run also covers the build without lp_solve.
lint-go: linter
	@$(NEED) $(LPSOLVE_PACKAGES)
	$(LINT) run --build-tags lpsolve ./...
	GOOS=js GOARCH=wasm $(LINT) run ./wasm/... ./web/... ./internal/solve/... ./internal/engine/mip/lpsolve/...
	internal/dev/setup/unused $(DEADCODE)

linter: $(LINT) $(DEADCODE)

$(DEADCODE):
	GOBIN=$(CURDIR)/.tools go install golang.org/x/tools/cmd/deadcode@$(DEADCODE_VERSION)
	mv .tools/deadcode $@

# It takes minutes to build, so conda-forge's build comes first.
$(LINT):
	{ command -v micromamba >/dev/null && micromamba create --yes --quiet --override-channels --channel conda-forge --prefix "$(CURDIR)/.tools/lint" golangci-lint=$(LINT_VERSION); } || \
		GOBIN=$(CURDIR)/.tools/lint/bin go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v$(LINT_VERSION)
	cp .tools/lint/bin/golangci-lint $@

# The quick section, which CI runs, has no use for HiGHS and SCIP.
bench: build node_modules ## measure against the peers; ONLY=list names the sections, ONLY='a b' runs some
	@$(NEED) $(BENCH_PACKAGES)
	@$(if $(filter-out list miplib-quick,$(or $(ONLY),all)),$(CONDA) highs scip || echo "The sections that need it will fail." >&2)
	go run -tags lpsolve ./internal/dev/bench $(ONLY)

SHARE = $(DESTDIR)$(PREFIX)/share
COMPLETIONS = bash-completion/completions/pslp zsh/site-functions/_pslp fish/vendor_completions.d/pslp.fish

install: build ## install the program, its shell completion and licences under PREFIX
	mkdir -p "$(DESTDIR)$(PREFIX)/bin" "$(SHARE)/doc/pslp"
	install -m 755 bin/pslp "$(DESTDIR)$(PREFIX)/bin/pslp"
	for file in $(COMPLETIONS); do \
		mkdir -p "$(SHARE)/$${file%/*}" && bin/pslp completion "$${file%%[-/]*}" >"$(SHARE)/$$file" || exit; \
	done
	$(call copy-documents,$(SHARE)/doc/pslp)

uninstall: ## remove what install put under PREFIX
	rm -rf "$(DESTDIR)$(PREFIX)/bin/pslp" "$(SHARE)/doc/pslp" $(foreach file,$(COMPLETIONS),"$(SHARE)/$(file)")

ARCHIVE = pslp-$(shell bin/pslp --version | sed 's/^pslp //; s/+.*//')-$(shell go env GOOS)-$(shell go env GOARCH)

dist: build ## pack the program, the static site, the docs and the licences into dist/
	rm -rf dist/$(ARCHIVE)
	mkdir dist/$(ARCHIVE)
	cp -R bin/pslp dist/site dist/$(ARCHIVE)
	$(call copy-documents,dist/$(ARCHIVE))
	tar -C dist -czf dist/$(ARCHIVE).tar.gz $(ARCHIVE)
	rm -rf dist/$(ARCHIVE)
	@echo Wrote dist/$(ARCHIVE).tar.gz

define copy-documents
cp -R README.md LICENSE NOTICE docs "$(1)"
internal/dev/setup/licences "$(1)/licences" ./server/cmd/pslp
GOOS=js GOARCH=wasm internal/dev/setup/licences "$(1)/licences" ./wasm/...
for file in /usr/share/common-licenses/LGPL-2.1 /usr/share/doc/liblpsolve55-dev/copyright; do \
	[ ! -f $$file ] || { mkdir -p "$(1)/licences/lp_solve" && cp $$file "$(1)/licences/lp_solve"; }; \
done
endef

clean: ## remove all build output
	rm -rf bin dist test-results
	find $(EMBEDDED) -mindepth 1 ! -name .gitkeep -delete
