// Fromgoquery moves a Go module from goquery to domq.
//
//	fromgoquery [-diff] [-domq checkout] [packages]
//
// It rewrites the packages and their tests in place, updates go.mod, and adds the
// package internal/domqutil, with which the program gives the answers that it gave before.
// It prints a line for each place where it could not see to that, and for code that must
// stay on goquery. If it fails, it changes nothing. The file docs/goquery.md is its manual.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"syscall"
)

func main() {
	_, thisFile, _, _ := runtime.Caller(0)
	diff := flag.Bool("diff", false, "print the changes, and write nothing")
	checkout := flag.String("domq", filepath.Join(thisFile, "../../.."), "the `folder` of domq, for a go.mod that names no domq or an older one")
	flag.Parse()
	// An interrupt stops the work before any file is replaced, or else lets all of them be replaced.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Stdout, flag.Args(), *diff, *checkout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "fromgoquery:", err)
		os.Exit(1)
	}
}

// run moves packages of the module or workspace that the working directory is in. It prints
// only when all is written, since printing to a closed pipe ends the process.
func run(ctx context.Context, out io.Writer, patterns []string, diff bool, checkout string) error {
	if len(patterns) == 0 {
		patterns = []string{"./..."}
	}
	p, err := load(ctx, patterns)
	if err != nil {
		return fmt.Errorf("nothing was written: %w", err)
	}
	sources, err := p.rewrite()
	if err != nil {
		return fmt.Errorf("nothing was written: %w", err)
	}
	if diff {
		defer printNotes(out, p.notes, func(n note) int { return n.oldLine })
		return printDiff(out, sources)
	}
	if len(sources) > 0 {
		err = p.apply(sources, checkout, false)
	}
	// The module may name a release of domq that lacks something which the new code needs.
	if errors.Is(err, errWouldNotBuild) && p.apply(sources, checkout, true) == nil {
		err = nil
	}
	switch {
	case errors.Is(err, errNotPutBack):
		return err
	case err != nil:
		return fmt.Errorf("nothing was written: %w", cmp.Or(context.Cause(ctx), err))
	}
	printNotes(out, p.notes, func(n note) int { return n.newLine })
	_, _ = fmt.Fprintln(out, "Files rewritten:", len(sources))
	if len(sources) > 0 {
		_, _ = fmt.Fprintln(out, closingSentence)
	}
	return nil
}
