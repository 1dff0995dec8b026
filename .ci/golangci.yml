version: "2"
run:
  relative-path-mode: gomod
linters:
  default: standard
  enable: [errorlint, gocritic, misspell, revive, unconvert, unparam, wastedassign]
  settings:
    errcheck:
      exclude-functions: # it returns its receiver, for chaining
        - (*github.com/toy/toy/grammar.Diagnostic).Hintf
  exclusions:
    presets: [comments]
