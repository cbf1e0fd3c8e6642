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
	"log"
	"os"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/compat"
	"github.com/go-domq/domq/sizzle"
)

// compare is a variable so that a test can supply a difference without a reason.
var compare = compat.Compare

func main() { os.Exit(run(os.Args[1:], log.New(os.Stdout, "", 0), log.New(os.Stderr, "cssdiff: ", 0))) }

func run(args []string, out, complaints *log.Logger) (status int) {
	unexplained, err := report(args, out)
	if err != nil {
		complaints.Print(err)
		return 2
	}
	return min(unexplained, 1)
}

func report(args []string, out *log.Logger) (unexplained int, err error) {
	if len(args) < 2 {
		return 0, errors.New("usage: cssdiff SELECTORS-FILE PAGE [PAGE ...]")
	}
	data, err := os.ReadFile(args[0])
	var selectors []string
	inOneEngine := 0
	for i, line := range strings.Split(strings.TrimPrefix(string(data), "\uFEFF"), "\n") {
		selector := strings.TrimSuffix(line, "\r")
		switch _, err := compare(&html.Node{}, selector); {
		case strings.TrimSpace(selector) == "":
		case err == nil:
			selectors = append(selectors, selector)
		case errors.As(err, new(interface{ Unwrap() []error })): // neither engine compiles it
			return 0, fmt.Errorf("%s:%d: %w", args[0], i+1, err)
		default:
			inOneEngine++
			out.Printf("%s:%d: %v", args[0], i+1, err)
		}
	}
	if len(selectors)+inOneEngine == 0 {
		return 0, cmp.Or(err, errors.New(args[0]+" has no selector"))
	}
	differing := map[int]bool{}
	for _, page := range args[1:] {
		data, readErr := os.ReadFile(page)
		doc, err := domq.Parse(bytes.NewReader(data))
		if err := cmp.Or(readErr, err); err != nil {
			return 0, fmt.Errorf("%s: %w", page, err)
		}
		for i, selector := range selectors {
			differences, _ := compare(doc.Node(0), selector) // it compiled above
			for _, d := range differences {
				differing[i] = true
				if d.Reason == "" {
					unexplained++
				}
				finder := map[bool]string{true: "domq", false: "cascadia"}[d.InDomq]
				out.Printf("%s: %s: only %s finds %s: %s", page, selector, finder, path(d.Node), cmp.Or(d.Reason, "UNEXPLAINED"))
			}
		}
	}
	out.Printf("selectors: %d agree, %d differ, %d compile in only one engine", len(selectors)-len(differing), len(differing), inOneEngine)
	out.Printf("unexplained differences: %d", unexplained)
	return unexplained, nil
}

// path returns a selector for n. Inside a template, where Path has none, it goes on from the template's.
func path(n *html.Node) string {
	s := domq.FromNodes(n)
	if found := s.Path(); found != "" {
		return found
	}
	return fmt.Sprintf("%s > %s:nth-child(%d)", path(n.Parent), sizzle.Escape(n.Data), s.PrevAll().Length()+1)
}
