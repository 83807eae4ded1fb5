PREFIX ?= /usr/local
DOTNET ?= dotnet

# A native build needs a C linker. Without one, or with NATIVE=no, bin/tiger is a script that starts .NET.
NATIVE ?= $(if $(shell command -v clang || command -v gcc),yes,no)

SOURCES := $(shell find Ir Syntax Passes Backend Driver -path Driver/Playground -prune -o -print) $(wildcard *.props)
PUBLISH := $(DOTNET) publish Driver -p:RunAnalyzers=false --verbosity quiet
BROWSER := Tests/Explorer/Browser
PAGE := Driver/Playground/Page
TO := $(DESTDIR)$(PREFIX)

# $(call launcher,FOLDER) prints a script that starts the build in that folder.
launcher = printf '\#!/bin/sh\nexec dotnet "%s/tiger.dll" "$$@"\n' "$(1)"

.PHONY: all bin/tiger test soak bench test-explorer playground test-playground bench-playground
.PHONY: regenerate install uninstall clean

all: bin/tiger

# bin/tiger is always made anew, since it may be left from the other kind of build.
ifeq ($(NATIVE),yes)
bin/tiger: artifacts/native/out/tiger
	@install -d bin
	install -C -m 755 $< $@
else
bin/tiger:
	$(PUBLISH) -p:UseAppHost=false --output artifacts/portable
	install -d bin
	$(call launcher,$(CURDIR)/artifacts/portable) >$@
	chmod 755 $@
endif

artifacts/native/out/tiger: $(SOURCES)
	$(PUBLISH) -p:Native=true --artifacts-path artifacts/native --output $(@D)
	touch $@

test:
	$(DOTNET) test

# Lints the pages of the explorer and the playground, and drives the explorer in Chromium.
test-explorer: bin/tiger $(BROWSER)/node_modules
	cd $(BROWSER) && npm run --silent lint && npm test --silent

# Writes artifacts/playground, a folder for any static host. See docs/playground.md.
playground: artifacts/wasm/out/wwwroot $(PAGE)/node_modules
	rm -rf artifacts/playground
	node $(PAGE)/build.js artifacts/playground
	cp -R $</_framework artifacts/playground/compiler

# The explorer's page is embedded in the library, but the playground takes it from the source.
artifacts/wasm/out/wwwroot: $(filter %.cs %.csproj %.props %.tig,$(SOURCES)) $(wildcard Driver/Playground/*.cs*)
	rm -rf $(@D)
	$(DOTNET) publish Driver/Playground -p:RunAnalyzers=false --verbosity quiet \
		--artifacts-path artifacts/wasm --output $(@D)

test-playground: bin/tiger playground $(BROWSER)/node_modules
	node --test --test-reporter=spec Tests/Playground/playground.test.js

bench-playground: playground $(BROWSER)/node_modules
	@node Tests/Playground/bench.js

%/node_modules: %/package-lock.json
	cd $* && npm ci --ignore-scripts --no-audit --no-fund
	touch $@

# The properties on fresh seeds: make soak MINUTES=30, or PROGRAMS=20000 SPIM=1000, or FUZZ=200000. See docs/testing.md.
soak:
	@$(DOTNET) run --project Tests/Harness --configuration Release -p:RunAnalyzers=false -- \
		$(MINUTES:%=--minutes=%) $(PROGRAMS:%=--programs=%) $(SPIM:%=--spim=%) $(FUZZ:%=--fuzz=%) \
		$(SEED:%=--seed=%) $(DIALECT:%=--dialect=%) $(FAILURES:%=--failures=%) $(STRESS:%=--stress) $(PRINT:%=--print)

# Measures bin/tiger, and prints Markdown: all of it, or one PART. See fixtures/bench/README.md.
bench: bin/tiger
	@$(DOTNET) run --project Tests/Harness --configuration Release -p:RunAnalyzers=false -- \
		bench $(PART:%=--part=%) $(SIZES:%=--sizes=%)

# Rewrites every snapshot, one test at a time, since some read what others write. Read the diff afterwards.
regenerate:
	TIGER_REGENERATE=1 $(DOTNET) test --filter TestCategory=Snapshot -- NUnit.NumberOfTestWorkers=0

install: bin/tiger
	install -d "$(TO)/bin" "$(TO)/share/man/man1" "$(TO)/share/bash-completion/completions"
	install -m 755 bin/tiger "$(TO)/bin/tiger"
ifneq ($(NATIVE),yes)
	install -d "$(TO)/lib/tiger"
	install -m 644 artifacts/portable/* "$(TO)/lib/tiger"
	$(call launcher,$(if $(filter /%,$(firstword $(PREFIX))),,$(CURDIR)/)$(PREFIX)/lib/tiger) >"$(TO)/bin/tiger"
endif
	bin/tiger --generate=man >"$(TO)/share/man/man1/tiger.1"
	bin/tiger --generate=bash >"$(TO)/share/bash-completion/completions/tiger"

uninstall:
	rm -f "$(TO)/bin/tiger" "$(TO)/share/man/man1/tiger.1" "$(TO)/share/bash-completion/completions/tiger"
	rm -rf "$(TO)/lib/tiger"

clean:
	rm -rf artifacts bin
