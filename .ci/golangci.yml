version: "2"
run:
  relative-path-mode: gomod
linters:
  default: standard
  enable: [errorlint, gocritic, misspell, revive, unconvert, unparam, wastedassign]
  settings:
    errcheck:
      exclude-functions: # they return the diagnostic that they change, for chaining
        - (*github.com/toy/toy/grammar.Diagnostic).Hintf
        - (*github.com/toy/toy/grammar.Diagnostic).Propose
        - (*github.com/toy/toy/grammar.Diagnostic).meant
        - (github.com/toy/toy/grammar.sighting).advise
    misspell:
      ignore-rules: [aquire, substract] # students print them
  exclusions:
    presets: [comments]
