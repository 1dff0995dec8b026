# GoReleaser builds the archives of a release from this file. See docs/releasing.md.
version: 2
project_name: toy

before:
  hooks:
    - bash editors/vscode/build
    - go run ./cmd/playground -o build/playground.html

builds:
  - main: ./cmd/toy
    env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X main.version={{ .Version }}"]
    mod_timestamp: "{{ .CommitTimestamp }}"
    hooks:
      post:
        - >-
          sh -c 'mkdir -p build/{{ .Os }}-{{ .Arch }} &&
          go run ./cmd/tools/licences {{ .Os }}/{{ .Arch }} ./cmd/toy > build/{{ .Os }}-{{ .Arch }}/THIRD-PARTY-LICENSES.txt'

archives:
  - name_template: 'toy-{{ .Version }}-{{ if eq .Os "darwin" }}macos{{ else }}{{ .Os }}{{ end }}-{{ .Arch }}'
    wrap_in_directory: true
    format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - README.md
      - docs
      - examples
      - editors/neovim
      - { src: build/playground.html, strip_parent: true }
      - { src: build/toy.vsix, strip_parent: true }
      - { src: "build/{{ .Os }}-{{ .Arch }}/THIRD-PARTY-LICENSES.txt", strip_parent: true }

checksum:
  name_template: checksums.txt
  extra_files: &single_files
    - glob: build/playground.html
    - glob: build/toy.vsix

release:
  extra_files: *single_files

snapshot:
  version_template: "snapshot-{{ .ShortCommit }}"
