// Fromgoquery moves a Go module from goquery to domq.
//
//	fromgoquery [-diff] [-domq checkout] [packages]
//
// It rewrites the packages and their tests in place, updates go.mod, and prints
// each call that may now answer otherwise. Code that it cannot rewrite stays on
// goquery, and is listed too. The file docs/goquery.md is its manual.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
)

func main() {
	_, thisFile, _, _ := runtime.Caller(0)
	diff := flag.Bool("diff", false, "print the changes, and write nothing")
	checkout := flag.String("domq", filepath.Join(thisFile, "../../.."), "the `folder` of domq, for a go.mod that does not name domq yet")
	flag.Parse()
	if err := run(os.Stdout, flag.Args(), *diff, *checkout); err != nil {
		fmt.Fprintln(os.Stderr, "fromgoquery:", err)
		os.Exit(1)
	}
}

// run moves the packages of the module that the working directory is in.
func run(out io.Writer, patterns []string, diff bool, checkout string) error {
	if len(patterns) == 0 {
		patterns = []string{"./..."}
	}
	m, err := load(patterns)
	if err != nil {
		return fmt.Errorf("nothing was written: %w", err)
	}
	changed, err := m.rewrite()
	if err != nil {
		return fmt.Errorf("nothing was written: %w", err)
	}
	if diff {
		defer printNotes(out, m.notes, func(n note) int { return n.oldLine })
		return printDiff(out, changed)
	}
	if err := writeAll(changed); err != nil {
		return err
	}
	printNotes(out, m.notes, func(n note) int { return n.newLine })
	_, _ = fmt.Fprintln(out, "Files rewritten:", len(changed))
	if len(changed) == 0 {
		return nil
	}
	if err := m.requireDomq(checkout); err != nil {
		return fmt.Errorf("the files are rewritten, but go.mod needs an edit by hand: %w", err)
	}
	if err := m.add(nil, m.Dir+"/..."); err != nil {
		return fmt.Errorf("the files are rewritten, but need edits by hand, since %w", err)
	}
	return nil
}
