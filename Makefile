PREFIX ?= /usr/local
DOTNET ?= dotnet

SOURCES := $(shell find Ir Syntax Passes Backend Driver -name node_modules -prune -o -print) $(wildcard *.props)

.PHONY: all test regenerate install clean

all: bin/tiger

# One native executable. It needs a C linker.
bin/tiger: $(SOURCES)
	$(DOTNET) publish Driver -p:Native=true -p:RunAnalyzers=false --artifacts-path artifacts/native \
		--output artifacts/native/out --verbosity quiet
	mkdir -p bin
	install -m 755 artifacts/native/out/tiger $@

test:
	$(DOTNET) test

# Rewrites every snapshot that a test compares against. Read the diff afterwards.
regenerate:
	TIGER_REGENERATE=1 $(DOTNET) test --filter TestCategory=Snapshot

install: bin/tiger
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 bin/tiger "$(DESTDIR)$(PREFIX)/bin/tiger"

clean:
	rm -rf artifacts bin
