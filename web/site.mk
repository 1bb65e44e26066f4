# The page: its site, its tools, its lint and its tests. Paths are from the top of the checkout.

.PHONY: site lint-web test-web

# Inlining would make these packages much larger, and little quicker. The solvers keep it.
NOT_INLINED = pslp/web/... $(addprefix pslp/wasm/,app dom files jobs panels pool remote) \
	$(addprefix pslp/internal/,format/... render/... problem/generator problem/setup problem/explain problem/jsontext problem/note problem/product) \
	$(addprefix pslp/internal/,problem/criteria engine/formulation engine/mip/milp/presolve solve/...) \
	maragu.dev/... github.com/hack-pad/... golang.org/... compress/... context encoding/... fmt internal/reflectlite net/... os reflect syscall time
WASM_BUILD = GOOS=js GOARCH=wasm go build -trimpath -buildvcs=false -ldflags='-s -w' $(NOT_INLINED:%=-gcflags=%=-l)

site: ## build the static page in dist/site
	$(WASM_BUILD) -tags nographml -o dist/modules/pslp.wasm ./wasm/page
	$(WASM_BUILD) -o dist/modules/xlsx.wasm ./wasm/xlsx
	go run ./web/site dist/site dist/modules/pslp.wasm dist/modules/xlsx.wasm

node_modules: package-lock.json
	npm ci --no-audit --no-fund --ignore-scripts
	@touch $@

lint-web: node_modules
	npx tsc -p tsconfig.json
	npx tsc -p web/static/tsconfig.json
	npx eslint .

test-web: build node_modules
	node --test --test-concurrency=1 --test-reporter=spec web/e2e/*.test.js
