// Domqvet reports the selectors and the tags of package extract that would fail at run
// time. It runs alone, as "domqvet ./...", or as the -vettool of go vet.
package main

import (
	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/go-domq/domq/vet"
)

func main() { singlechecker.Main(vet.Analyzer) }
