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

# Fuzz each parser, the layout and the readers of logs and data files, for that long each.
fuzz time="3m":
    for target in FuzzToy FuzzLimp FuzzWhile; do go test ./interp -run '^$' -fuzz $target -fuzztime {{time}} -fuzzminimizetime 2s || exit; done
    go test ./grammar -run '^$' -fuzz FuzzPrinted -fuzztime {{time}} -fuzzminimizetime 2s
    go test ./cmd/internal/logs/compare -run '^$' -fuzz FuzzLog -fuzztime {{time}} -fuzzminimizetime 2s
    go test ./cmd/internal/edit/format -run '^$' -fuzz FuzzLayout -fuzztime {{time}} -fuzzminimizetime 2s
    go test ./interp/internal/datafile -run '^$' -fuzz FuzzDataFile -fuzztime {{time}} -fuzzminimizetime 2s

# Time toy against lua5.4, python3 and spin; it also needs cc and GNU time. Names pick benchmarks.
bench *names:
    go run ./cmd/tools/bench {{names}}

# Build the archives of a release in dist/, and publish nothing. It needs GoReleaser, Node and npm.
dist:
    goreleaser release --snapshot --clean
