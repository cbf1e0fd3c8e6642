// Cssdiff runs selectors on saved pages with domq and with cascadia, and prints each
// element that only one of them finds, with the reason.
//
//	cssdiff SELECTORS-FILE PAGE...
//
// The file has one selector a line. The exit status is 0 if all differences are
// explained, 1 if not, and 2 for an error. See docs/differential.md in the repository.
package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/compat"
	"github.com/go-domq/domq/sizzle"
)

// compare is a variable so that a test can supply a difference without a reason.
var compare = compat.Compare

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

// run goes on after a bad selector or page, to report all that it can.
func run(args []string, stdout, stderr io.Writer) (status int) {
	if len(args) < 2 {
		_, _ = fmt.Fprintln(stderr, "usage: cssdiff SELECTORS-FILE PAGE...")
		return 2
	}
	r := report{out: stdout, differing: map[string]bool{}}
	r.readSelectors(args[0])
	for _, page := range args[1:] {
		r.comparePage(page)
	}
	r.printf("selectors: %d agree, %d differ, %d compile in only one engine\n", len(r.selectors)-len(r.differing), len(r.differing), r.inOneEngine)
	r.printf("differences: %d explained, %d unexplained\n", r.differences-r.unexplained, r.unexplained)
	for _, err := range r.errors {
		_, _ = fmt.Fprintln(stderr, "cssdiff:", err)
	}
	if r.errors != nil {
		return 2
	}
	return min(r.unexplained, 1)
}

type report struct {
	out                                   io.Writer
	selectors                             []string // those that both engines compile
	differing                             map[string]bool
	inOneEngine, differences, unexplained int
	errors                                []error
}

func (r *report) printf(format string, args ...any) {
	if _, err := fmt.Fprintf(r.out, format, args...); err != nil && r.errors == nil {
		r.errors = append(r.errors, err)
	}
}

func (r *report) readSelectors(file string) {
	data, err := os.ReadFile(file)
	text := strings.TrimPrefix(string(data), "\uFEFF")
	if strings.TrimSpace(text) == "" {
		r.errors = append(r.errors, cmp.Or(err, errors.New(file+" has no selector")))
	}
	seen := map[string]bool{}
	for i, line := range strings.Split(text, "\n") {
		selector := strings.TrimSuffix(line, "\r")
		if strings.TrimSpace(selector) == "" || seen[selector] {
			continue
		}
		seen[selector] = true
		_, err := compare(&html.Node{}, selector)
		if errors.As(err, new(interface{ Unwrap() []error })) { // neither engine compiles it
			r.errors = append(r.errors, fmt.Errorf("%s:%d: %w", file, i+1, err))
		} else if err != nil {
			r.inOneEngine++
			r.printf("%s:%d: %v\n", file, i+1, err)
		} else {
			r.selectors = append(r.selectors, selector)
		}
	}
}

func (r *report) comparePage(page string) {
	data, readErr := os.ReadFile(page)
	doc, err := domq.Parse(bytes.NewReader(data))
	if err != nil || readErr != nil {
		r.errors = append(r.errors, cmp.Or(readErr, fmt.Errorf("%s: %w", page, err)))
		return
	}
	for _, selector := range r.selectors {
		differences, _ := compare(doc.Node(0), selector) // readSelectors has seen it compile
		for _, d := range differences {
			r.differing[selector] = true
			r.differences++
			if d.Reason == "" {
				r.unexplained++
			}
			finder := "cascadia"
			if d.InDomq {
				finder = "domq"
			}
			r.printf("%s: %s: only %s finds %s: %s\n", page, selector, finder, path(d.Node), cmp.Or(d.Reason, "UNEXPLAINED"))
		}
	}
}

// path returns a selector for n. Inside a template, where Path has none, it goes on from the template's.
func path(n *html.Node) string {
	s := domq.FromNodes(n)
	if found := s.Path(); found != "" {
		return found
	}
	return fmt.Sprintf("%s > %s:nth-child(%d)", path(n.Parent), sizzle.Escape(n.Data), s.PrevAll().Length()+1)
}
