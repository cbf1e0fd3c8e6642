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
        # The layers, from the top down. Each may import only those below it, and its tests any.
        nomatch:
          files: ["**/internal/nomatch/**", "!$test"]
          list-mode: lax
          deny: [{pkg: github.com/go-domq/domq, desc: it lies in a higher layer}]
          allow:
            - github.com/go-domq/domq/internal/nomatch
            - github.com/go-domq/domq/internal/document
            - github.com/go-domq/domq/sizzle
            - github.com/go-domq/domq/internal/edit
            - github.com/go-domq/domq/internal/markup
            - github.com/go-domq/domq/internal/browser
            - github.com/go-domq/domq/internal/dom
            - github.com/go-domq/domq/internal/text
        document:
          files: ["**/internal/document/**", "!$test"]
          list-mode: lax
          deny: [{pkg: github.com/go-domq/domq, desc: it lies in a higher layer}]
          allow:
            - github.com/go-domq/domq/internal/document
            - github.com/go-domq/domq/sizzle
            - github.com/go-domq/domq/internal/edit
            - github.com/go-domq/domq/internal/markup
            - github.com/go-domq/domq/internal/browser
            - github.com/go-domq/domq/internal/dom
            - github.com/go-domq/domq/internal/text
        sizzle:
          files: ["**/sizzle/**", "!$test"]
          list-mode: lax
          deny: [{pkg: github.com/go-domq/domq, desc: it lies in a higher layer}]
          allow:
            - github.com/go-domq/domq/sizzle
            - github.com/go-domq/domq/internal/edit
            - github.com/go-domq/domq/internal/markup
            - github.com/go-domq/domq/internal/browser
            - github.com/go-domq/domq/internal/dom
            - github.com/go-domq/domq/internal/text
        edit:
          files: ["**/internal/edit/**", "!$test"]
          list-mode: lax
          deny: [{pkg: github.com/go-domq/domq, desc: it lies in a higher layer}]
          allow:
            - github.com/go-domq/domq/internal/edit
            - github.com/go-domq/domq/internal/markup
            - github.com/go-domq/domq/internal/browser
            - github.com/go-domq/domq/internal/dom
            - github.com/go-domq/domq/internal/text
        markup:
          files: ["**/internal/markup/**", "!$test"]
          list-mode: lax
          deny: [{pkg: github.com/go-domq/domq, desc: it lies in a higher layer}]
          allow:
            - github.com/go-domq/domq/internal/markup
            - github.com/go-domq/domq/internal/browser
            - github.com/go-domq/domq/internal/dom
            - github.com/go-domq/domq/internal/text
        browser:
          files: ["**/internal/browser/**", "!$test"]
          list-mode: lax
          deny: [{pkg: github.com/go-domq/domq, desc: it lies in a higher layer}]
          allow:
            - github.com/go-domq/domq/internal/browser
            - github.com/go-domq/domq/internal/dom
            - github.com/go-domq/domq/internal/text
        dom:
          files: ["**/internal/dom/**", "!$test"]
          list-mode: lax
          deny: [{pkg: github.com/go-domq/domq, desc: it lies in a higher layer}]
          allow:
            - github.com/go-domq/domq/internal/dom
            - github.com/go-domq/domq/internal/text
        text:
          files: ["**/internal/text/**", "!$test"]
          list-mode: lax
          deny: [{pkg: github.com/go-domq/domq, desc: it lies in a higher layer}]
          allow:
            - github.com/go-domq/domq/internal/text

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
