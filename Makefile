VERSION := $(shell sed -n 's/^  "version": "\(.*\)",$$/\1/p' vscode-extension/package.json)
PREFIX ?= /usr/local
DIST ?= dist
CORPUS_DIR ?= build/corpus
CORPUS ?= stb zlib libiberty bfd linux
LISTS ?= tools/field/lists
FIELD_PARTS := projects bugs pairs
PARTS ?= $(FIELD_PARTS)
FUZZ_TIME ?= 10m
GOLANGCI_LINT ?= golangci-lint

BINARY := bin/seqpoint$(shell go env GOEXE)
NPM := npm --prefix vscode-extension
space := $() $()

.PHONY: build test test-race test-editors test-release lint corpus bench field fuzz vsix archive dist install clean

# Tests leave the user's cache alone.
test test-race test-editors field: export SEQPOINT_CACHE = off

build:
	go build -trimpath -ldflags '-s -w -X main.release=$(VERSION)' -o $(BINARY) ./cmd/seqpoint

test:
	go test -timeout 30m ./...

test-race:
	go test -race -timeout 30m ./analysis ./server

test-editors: build
	go test -count=1 -timeout 30m ./editors
	SEQPOINT_SERVER='$(abspath $(BINARY))' $(NPM) test

test-release:
	go test -tags release -run Releases -count=1 -timeout 30m ./tools/dist

lint:
	$(GOLANGCI_LINT) run --build-tags corpus,release ./...
	shellcheck .ci/run tools/*/*.sh editors/install.sh
	$(NPM) run lint
	$(NPM) run typecheck

corpus:
	tools/corpus/prepare.sh '$(CORPUS_DIR)' $(CORPUS)
	SEQPOINT_CORPUS='$(subst $(space),:,$(abspath $(addprefix $(CORPUS_DIR)/,$(CORPUS))))' \
		go test -tags corpus -run Corpus -count=1 -p 1 -timeout 2h -v \
		./analysis ./analysis/internal/frontend/preprocess ./analysis/internal/frontend/syntax ./analysis/internal/run/interp

bench: build
	tools/corpus/prepare.sh '$(CORPUS_DIR)' stb zlib linux
	go run ./tools/bench -seqpoint $(BINARY) -corpus '$(CORPUS_DIR)' -checkouts '$(CHECKOUTS)' -only '$(ONLY)'

field: build
	$(if $(filter-out $(FIELD_PARTS),$(PARTS)),$(error PARTS takes any of: $(FIELD_PARTS)))
	go run ./tools/field -seqpoint $(BINARY) -base '$(BASE)' -checkouts '$(CHECKOUTS)' -lists '$(LISTS)' -only '$(ONLY)' \
		$(addprefix -skip-,$(filter-out $(PARTS),$(FIELD_PARTS)))

fuzz:
	tools/fuzz/run.sh $(FUZZ_TIME)

vsix: build
	SEQPOINT_SERVER='$(abspath $(BINARY))' $(NPM) run package
	mkdir -p dist
	cp vscode-extension/seqpoint.vsix dist/

archive: build
	tools/dist/archive.sh $(BINARY) $(VERSION) dist

dist:
	tools/dist/release.sh $(VERSION) '$(DIST)'
	tools/dist/vsix.sh $(VERSION) '$(DIST)'

install: build
	install -d '$(DESTDIR)$(PREFIX)/bin' '$(DESTDIR)$(PREFIX)/share/seqpoint/editors'
	install -m 755 $(BINARY) '$(DESTDIR)$(PREFIX)/bin/'
	cp -R editors/nvim editors/emacs '$(DESTDIR)$(PREFIX)/share/seqpoint/editors/'
	install -d '$(DESTDIR)$(PREFIX)/share/man/man1'
	$(BINARY) man >'$(DESTDIR)$(PREFIX)/share/man/man1/seqpoint.1'

clean:
	rm -rf bin build dist
