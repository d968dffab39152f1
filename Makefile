export PATH := $(CURDIR)/node_modules/.bin:$(PATH)

INSTALLED := node_modules/.installed
TARTAN := node dist/tartan.js
EXAMPLE_STORE := .data/example

# Passed on to `tartan serve`, vitest or the benchmark: make test ARGS=packages/storage
ARGS ?=

.PHONY: help run build package check format generate test conformance fuzz faults e2e bench screenshot clean

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z0-9]+:.*## / { printf "  make %-12s %s\n", $$1, $$2 }' Makefile

$(INSTALLED): pnpm-lock.yaml
	@node scripts/install.js
	@touch $@

build: $(INSTALLED) ## Build the command, dist/tartan.js, and the SDK, dist/client
	@node scripts/build.js
	@node scripts/build-sdk.js

run: build ## Serve a small example graph
	@test -e $(EXAMPLE_STORE)/loaded || $(TARTAN) load --data $(EXAMPLE_STORE) examples/solar-system.ttl
	@touch $(EXAMPLE_STORE)/loaded
	@printf '\nIn another terminal, try:\n  %s\n  %s\n\n' \
	  '$(TARTAN) query --file examples/largest-moons.rq' \
	  'curl -H "Accept: text/csv" --data-urlencode query@examples/largest-moons.rq http://127.0.0.1:7070/sparql'
	@exec $(TARTAN) serve --data $(EXAMPLE_STORE) $(ARGS)

package: build ## Pack the command with the SDK, and the SDK alone, as .tgz files
	npm pack --silent . ./dist/client

check: $(INSTALLED) ## Check style, types, protos, generated code and the import rules
	biome check --error-on-warnings
	tsc
	tsc --project packages/workbench
	cd proto && buf lint
	@fresh=$$(mktemp -d) && trap 'rm -rf "$$fresh"' EXIT && cd proto && buf generate --output "$$fresh" && \
	  { diff -rq gen "$$fresh/gen" || { echo 'proto/gen is out of date: run make generate' >&2; exit 1; }; }
	node scripts/kernels.js --check
	node scripts/dashboards/generate.js --check
	node scripts/import-rules.js

format: $(INSTALLED) ## Apply the formatter and the safe lint fixes
	biome check --write

generate: $(INSTALLED) ## Regenerate proto/gen, the WebAssembly kernel and the dashboards
	cd proto && buf generate
	node scripts/kernels.js
	node scripts/dashboards/generate.js

test: $(INSTALLED) ## Install what the tests need, and run them
	@scripts/install-programs.sh test
	vitest run $(ARGS)

conformance: $(INSTALLED) ## Run the W3C suites, with every query test under every placement
	@scripts/install-programs.sh test
	TARTAN_CONFORMANCE=full vitest run test/conformance $(ARGS)

fuzz: $(INSTALLED) ## Run the differential test at length; FUZZ_SEED and FUZZ_TRIALS override
	@scripts/install-programs.sh test
	FUZZ_SEED=$${FUZZ_SEED:-$$(date +%s)} FUZZ_TRIALS=$${FUZZ_TRIALS:-200} vitest run test/differential/differential.test.ts $(ARGS)

faults: $(INSTALLED) ## Run over 200 faults against real processes, and check the history: make faults SEED=2
	@scripts/install-programs.sh test
	TARTAN_FAULTS=long TARTAN_FAULTS_SEED=$(SEED) vitest run --no-file-parallelism test/faults

e2e: build ## Install the chart on a real Kubernetes, and run its story; see docs/development.md
	@test -n "$$TARTAN_E2E_KUBECONFIG" || scripts/install-programs.sh e2e
	@node scripts/run-typescript.js e2e $(ARGS)

bench: build ## Measure Tartan beside Virtuoso; ARGS=--help lists the scenarios
	@scripts/install-programs.sh bench
	@node scripts/run-typescript.js bench $(ARGS)

screenshot: $(INSTALLED) ## Retake docs/workbench.png
	@scripts/install-programs.sh test
	TARTAN_SCREENSHOT=docs/workbench.png vitest run test/workbench -t 'the grid'

clean: ## Remove what was built, and the example store
	rm -rf dist $(EXAMPLE_STORE) *.tgz
