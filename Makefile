CLI = dist/cli/main.js
MODULES = node_modules/.package-lock.json
SOURCES := $(shell find generator system sim page flow cli bench -name '*.ts' -o -name '*.json') $(shell find templates -type f) \
  tsconfig.json $(wildcard scripts/*.js)

.PHONY: all tools check test-fast test test-all bench results circuits delays baselines clean

all: rtl-out/cfft255.v

$(MODULES): package.json package-lock.json
	npm ci --include=dev --ignore-scripts --no-audit --no-fund
	@touch $@

$(CLI): $(MODULES) $(SOURCES)
	npm run --silent build

rtl-out/cfft255.v: $(CLI)
	@mkdir -p rtl-out
	node $(CLI) --m 8 --parallel 4 -o $@

tools:
	@sh scripts/install-tools.sh

check: $(MODULES)
	npm run --silent lint
	npm run --silent typecheck

# With no PATH, so that a test that needs an outside tool fails. Only the files with such tests are loaded.
test-fast: $(CLI)
	node=$$(command -v node) && files=$$(grep -rlE 'module-tag fast|\bFAST\b' test --include='*.test.ts') && \
	PATH= $$node node_modules/vitest/vitest.mjs run --tags-filter='fast && !slow' $$files

test: tools check $(CLI)
	npx vitest run --tags-filter='!slow'

test-all: tools check $(CLI)
	npx vitest run

# Writes its tables and plots to bench-out/. ONLY="gates speed" picks sections.
bench: tools $(CLI)
	node dist/bench/main.js $(ONLY)

# Copies what bench wrote into docs/.
results: $(CLI)
	node dist/bench/publish.js

# ONLY="n127 aes" picks searches.
circuits: $(CLI)
	node dist/bench/circuits.js $(ONLY)
	npm run --silent build
	node dist/bench/sums.js

# Prints the wire delays that fit placed designs. ONLY=ice40 picks a family; the ECP5 needs nextpnr-ecp5.
delays: tools $(CLI)
	node dist/bench/delays.js $(ONLY)

# Records today's gate counts and examples as what the tests expect.
baselines: $(CLI)
	node dist/bench/baselines.js
	node $(CLI) --m 3 -o rtl-out/cfft7.v
	node $(CLI) --m 3 -o rtl-out/cfft7.vhd
	node $(CLI) --m 4 --beat 4 --max-depth 8 -o rtl-out/cfft15.v
	node scripts/picture.js "$$(command -v chromium)"

clean:
	rm -rf dist bench-out rtl-out/cfft255.v
