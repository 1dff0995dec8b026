version := `git describe --tags --always --dirty 2>/dev/null || echo devel`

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

# Build the playground, and archives for Linux, macOS and Windows, in dist/.
dist:
    #!/usr/bin/env bash
    set -euo pipefail
    rm -rf dist && mkdir dist
    go run ./cmd/playground -o dist/playground.html
    for target in {linux,darwin,windows}-{amd64,arm64}; do
        name=toy-{{version}}-$target
        mkdir -p dist/$name
        CGO_ENABLED=0 GOOS=${target%-*} GOARCH=${target#*-} \
            go build -trimpath -ldflags '-s -w -X main.version={{version}}' -o dist/$name/ ./cmd/toy
        go run ./cmd/tools/licences ${target/-//} ./cmd/toy > dist/$name/THIRD-PARTY-LICENSES.txt
        cp -R README.md docs examples dist/playground.html dist/$name
        if [[ $target == windows-* ]]; then
            # git is the one program at hand everywhere that writes a zip.
            git init -q dist/$name && git -C dist/$name add -f .
            git -C dist/$name archive --prefix=$name/ -o ../$name.zip "$(git -C dist/$name write-tree)"
        else
            tar -C dist -czf dist/$name.tar.gz $name
        fi
        rm -rf dist/$name
    done
    ls dist
