# A user's build chooses its own golang.org/x/net, and internal/markup/htmlparse depends on details of that
# parser. A failure here comes before users meet it. If it is in upstream_test.go, its message names code that can go.
name: Newest x/net

on:
  schedule:
    - cron: "17 5 * * 1" # each Monday
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest # it has the npm that fetch-pages.sh needs
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version: stable # a new x/net may need a new Go
          check-latest: true
      - run: go get golang.org/x/net@latest && go mod tidy
      - run: go list -m golang.org/x/net
      - run: compat/fetch-pages.sh
      - run: go test ./...
        env:
          DOMQ_REQUIRE_PAGES: "1"
