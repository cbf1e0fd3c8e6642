version: "2"

linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    depguard:
      rules:
        peers:
          files: ["!**/compat/**"]
          deny:
            - pkg: github.com/andybalholm/cascadia
              desc: it is only an oracle, for package compat
            - pkg: github.com/PuerkitoBio/goquery
              desc: it is only a peer for compat/bench

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
