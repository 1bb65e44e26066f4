# The page: its site, its tools, its lint and its tests. Paths are from the top of the checkout.

.PHONY: site lint-web test-web

# A first visit must stay within 3.5 MB. Inlining would make these packages much larger, and little quicker; the searches keep it.
NOT_INLINED = pslp/web/... pslp/server/... $(addprefix pslp/wasm/,app dom files jobs panels pool remote task worker) \
	$(addprefix pslp/internal/,format/... render/... solve/... engine/formulation engine/tradeoff engine/mip/milp/presolve) \
	$(addprefix pslp/internal/problem/,criteria explain generator jsontext note product setup suggest) \
	maragu.dev/... github.com/hack-pad/... golang.org/... $(addprefix internal/,bisect godebug poll reflectlite strconv sync) \
	bufio bytes compress/... context encoding/... errors fmt hash/... io net/... os reflect sort strconv strings sync syscall/... time unique weak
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
