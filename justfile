# Build ./toy.
build:
    CGO_ENABLED=0 go build -trimpath -o toy ./cmd/toy

# Run every test. Some are skipped without a JDK, without Chromium, or before the playground's first build.
test:
    go test ./...

# Build playground.html; it needs Node and npm.
playground:
    go run ./cmd/playground -o playground.html

# Run gofmt, golangci-lint, Checkstyle, javac's warnings, ESLint and tsc.
lint:
    bash .ci/lint

# Run the examples against their expectations.
examples:
    go run ./cmd/toy test examples

# Run every fuzzer, for that long each.
fuzz time="3m":
    #!/usr/bin/env bash
    set -euo pipefail
    git grep -o '^func Fuzz\w*' -- '*_test.go' | while IFS=' :' read -r file _ target; do
        go test "./$(dirname "$file")" -run '^$' -fuzz "^$target\$" -fuzztime {{time}} -fuzzminimizetime 2s
    done

# Time toy against lua5.4, python3 and spin; it also needs cc and GNU time. Names pick benchmarks.
bench *names:
    go run ./cmd/tools/bench {{names}}

# Build the archives of a release in dist/, and publish nothing. It needs GoReleaser, Node and npm.
dist:
    goreleaser release --snapshot --clean
