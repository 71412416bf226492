GO      ?= go
PREFIX  ?= /usr/local
NAME    ?= prove
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)

# The tag gmp selects github.com/ncw/gmp, which needs cgo, gmp.h and libgmp. Without it, the integers are math/big's.
# It is set if a program can be compiled and linked against GMP.
HAVE_GMP := $(shell [ "$$CGO_ENABLED" != 0 ] && [ "$(CGO_ENABLED)" != 0 ] && t=$$(mktemp) && { \
	echo 'int main(void) { mpz_t z; mpz_init(z); return 0; }' | \
	$$($(GO) env CC) $$CGO_CFLAGS -include gmp.h -x c - $$CGO_LDFLAGS -lgmp -o $$t 2>/dev/null && echo yes; rm -f $$t; })
ifeq ($(HAVE_GMP),yes)
export CGO_ENABLED := 1
TAGS := -tags gmp
else
export CGO_ENABLED := 0
endif

.PHONY: build prove theorem test test-coq lint bench certificates oracle fuzz soak figures install dist clean integers

build: integers
	$(GO) build $(TAGS) -ldflags '-X main.version=$(VERSION)' -o bin/prove ./cmd/prove

integers:
ifneq ($(HAVE_GMP),yes)
	@echo 'note: no C compiler with gmp.h (Debian: libgmp-dev), or cgo is off; building on math/big. The results are the same.' >&2
endif

prove: build
	bin/prove paper

theorem: build
	$(MAKE) -C coq

test: integers
	$(GO) test $(TAGS) ./...

test-coq: integers
	$(GO) test $(TAGS) ./internal/export -run TestCoq -coq

lint:
	@unformatted=$$(gofmt -l .); [ -z "$$unformatted" ] || { echo "run gofmt on: $$unformatted" >&2; exit 1; }
	$(GO) vet $(TAGS) ./...
	$(GO) tool staticcheck $(TAGS) ./...

bench: build
	$(GO) run $(TAGS) ./internal/dev/bench $(PARTS)

# The old ones are replaced only once every claim is proved.
certificates: build
	rm -rf bin/certificates
	bin/prove all --out bin/certificates
	rm -rf proofs/certificates
	mv bin/certificates proofs/certificates

oracle:
	CGO_ENABLED=1 $(GO) test -count=1 -timeout 40m -v -tags oracle,gmp ./internal/dev/oracle
	CGO_ENABLED=1 $(GO) test -count=1 -timeout 40m -v -tags oracle ./internal/dev/oracle

FUZZTIME ?= 10m
fuzz:
	$(GO) test $(TAGS) ./internal/trusted/language -run '^$$' -fuzz FuzzParse -fuzztime $(FUZZTIME)
	$(GO) test $(TAGS) ./checker -run '^$$' -fuzz FuzzCheck -fuzztime $(FUZZTIME)
	$(GO) test $(TAGS) ./internal/smtlib -run '^$$' -fuzz FuzzRun -fuzztime $(FUZZTIME)
	$(GO) test $(TAGS) ./internal/trusted/series -run '^$$' -fuzz FuzzCheck -fuzztime $(FUZZTIME)
	$(GO) test $(TAGS) ./internal/trusted/algebra -run '^$$' -fuzz FuzzCheck -fuzztime $(FUZZTIME)

# The seeded tests at full size.
soak:
	$(GO) test $(TAGS) ./cover -timeout 0 -instances 100000 -climbs 30 -moves 60
	$(GO) test $(TAGS) ./prover -timeout 0 -claims 5000
	$(GO) test $(TAGS) ./checker -timeout 0 -forgeries 10000
	$(GO) test $(TAGS) ./internal/smtlib -timeout 0 -formulas 10000
	$(GO) test $(TAGS) ./internal/compute/model ./internal/trusted/replay -timeout 0 -models 100000
	$(GO) test $(TAGS) ./internal/export -timeout 0 -coq -samples 2000
	$(GO) test $(TAGS) ./internal/trusted/series -timeout 0 -forms 20000

figures: build
	sh docs/img/draw.sh

# Only bash expands the ~ of PREFIX=~/.local before make sees it.
BINDIR = $(DESTDIR)$(if $(filter ~%,$(firstword $(PREFIX))),$(subst ~,$(HOME),$(PREFIX)),$(PREFIX))/bin

install: build
	mkdir -p '$(BINDIR)'
	install -m 755 bin/prove '$(BINDIR)/$(NAME)'

dist:
	GO='$(GO)' sh packaging/dist.sh '$(VERSION)'

clean:
	rm -rf bin dist
	$(MAKE) -C coq clean
