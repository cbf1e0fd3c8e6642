// Domqvet reports the selectors and the tags of package extract that would fail at run
// time. It runs alone, as "domqvet ./...", or as the -vettool of go vet.
package main

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"strings"

	"golang.org/x/tools/go/analysis/singlechecker"

	"github.com/go-domq/domq/vet"
)

func main() {
	if tags, given := buildTags(os.Args[1:]); given {
		if err := useTags(tags); err != nil {
			fmt.Fprintln(os.Stderr, "domqvet: -tags:", err)
			os.Exit(1)
		}
	}
	flag.CommandLine.SetOutput(helpWriter{})
	singlechecker.Main(vet.Analyzer)
}

// buildTags returns the value of the last -tags flag. The driver, singlechecker, accepts that
// flag and ignores it, and it runs no code of ours between parsing the flags and loading packages.
func buildTags(args []string) (tags string, given bool) {
	for i, arg := range args {
		switch name, value, hasValue := strings.Cut(arg, "="); {
		case name != "-tags" && name != "--tags":
		case hasValue:
			tags, given = value, true
		case i+1 < len(args):
			tags, given = args[i+1], true
		}
	}
	return tags, given
}

// useTags passes tags to the go command, which the driver runs to load packages.
func useTags(tags string) error {
	// The variable would hide what "go env -w" has set, so start from the value that is in effect.
	flags, err := exec.Command("go", "env", "GOFLAGS").Output()
	if err != nil {
		return fmt.Errorf("go env GOFLAGS: %w", err)
	}
	list := strings.Join(strings.Fields(tags), ",") // go build takes spaces too, but GOFLAGS does not
	return os.Setenv("GOFLAGS", strings.TrimSpace(string(flags))+" -tags="+list)
}

// A helpWriter corrects what the driver's help says of -tags.
type helpWriter struct{}

func (helpWriter) Write(text []byte) (int, error) {
	if strings.HasPrefix(string(text), "  -tags ") {
		_, err := fmt.Fprint(os.Stderr, "  -tags list\n    \tcomma-separated build tags, as for go build\n")
		return len(text), err
	}
	return os.Stderr.Write(text)
}
