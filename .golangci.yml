version: "2"
run:
  timeout: 10m
linters:
  default: standard
  enable: [bodyclose, errorlint, exhaustive, gocritic, revive, unconvert]
  settings:
    exhaustive:
      # A switch over criteria.Quantity must name every term, with or without a default. The pattern is "all but Quantity".
      ignore-enum-types: '([^y]|[^t]y|[^i]ty|[^t]ity)$'
  exclusions:
    presets: [std-error-handling]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable: [gofmt]
