# Go fetches all that these need, including staticcheck and avo, as go.mod pins them.
.PHONY: build test lint race generate bench

build:
	go build -o wordmap ./cmd/wordmap

# A fixed seed makes the property tests repeatable; set RAPID_SEED=0 for new inputs.
export RAPID_SEED ?= 1

test:
	go test ./...
	go test -tags purego ./internal/kernel ./internal/agree

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "run gofmt on: $$unformatted"; exit 1; }
	go vet ./...
	GOARCH=arm64 go vet ./...
	GOOS=windows go vet ./...
	go tool staticcheck ./...

# The race detector does not see into assembly, so it runs on the Go kernels.
race:
	go test -race -tags purego -short . ./internal/agree ./internal/counts ./internal/parallel ./internal/cli

generate:
	go generate ./...

bench:
	go test -run '^$$' -bench . ./internal/kernel ./internal/agree
