// Cssdiff runs selectors on saved pages with domq and with cascadia, and prints each
// element that only one of them finds, with the reason.
//
//	cssdiff [-from SELECTOR] SELECTORS-FILE PAGE...
//
// The file has one selector a line. They search from the document or, with -from, from each
// element that matches SELECTOR. The exit status is 0 if all differences are explained, 1 if
// not, and 2 for an error. See docs/differential.md in the repository.
package main

import (
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/compat"
	"github.com/go-domq/domq/sizzle"
)

// compare is a variable so that a test can supply a difference without a reason.
var compare = compat.Compare

func main() { os.Exit(run(os.Args[1:], log.New(os.Stdout, "", 0), log.New(os.Stderr, "cssdiff: ", 0))) }

const usage = "usage: cssdiff [-from SELECTOR] SELECTORS-FILE PAGE [PAGE ...]"

func run(args []string, out, complaints *log.Logger) (status int) {
	flags := flag.NewFlagSet("cssdiff", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	from := flags.String("from", "", "")
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		out.Print(usage)
		return 0
	case err != nil:
		complaints.Printf("%v\n%s", err, usage)
		return 2
	case flags.NArg() < 2:
		complaints.Print(usage)
		return 2
	}
	r := report{out: out, complaints: complaints, from: *from, differing: map[int]bool{}}
	if err := r.write(flags.Arg(0), flags.Args()[1:]); err != nil {
		complaints.Print(err)
		return 2
	}
	if r.inNeither > 0 {
		return 2
	}
	return min(r.unexplained, 1)
}

// A report prints differences, and counts them.
type report struct {
	out, complaints *log.Logger
	from            string // selects the elements to search from, or is "" for the document

	selectors              []string     // those that both engines compile
	differing              map[int]bool // by index in selectors
	inOneEngine, inNeither int          // how many other selectors there are
	starts, unexplained    int
}

// fromEngine reads -from as the program that was written for goquery reads its selectors.
var fromEngine = sizzle.NewEngine(sizzle.WithCascadiaRules())

func (r *report) write(selectorsFile string, pages []string) error {
	from, err := fromEngine.Compile(r.from)
	if err != nil {
		return fmt.Errorf("-from: %w", err)
	}
	if err := r.readSelectors(selectorsFile); err != nil {
		return err
	}
	for _, page := range pages {
		data, readErr := os.ReadFile(page)
		doc, err := domq.Parse(bytes.NewReader(data))
		if err := cmp.Or(readErr, err); err != nil {
			return fmt.Errorf("%s: %w", page, err)
		}
		if r.from == "" {
			r.compareFrom(doc.Node(0), page)
		}
		for _, start := range from.Select(doc.Node(0)) {
			r.compareFrom(start, page)
		}
	}
	if r.starts == 0 {
		return fmt.Errorf("-from %q matches nothing on any page, so nothing was compared", r.from)
	}
	summary := fmt.Sprintf("%d agree, %d differ, %d compile in only one engine", len(r.selectors)-len(r.differing), len(r.differing), r.inOneEngine)
	if r.inNeither > 0 {
		summary += fmt.Sprintf(", %d in neither", r.inNeither)
	}
	r.out.Printf("selectors: %s\nunexplained differences: %d", summary, r.unexplained)
	return nil
}

// readSelectors keeps the selectors that both engines compile, and lists the others.
func (r *report) readSelectors(file string) error {
	data, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	for i, line := range strings.Split(strings.TrimPrefix(string(data), "\uFEFF"), "\n") {
		selector := strings.TrimSuffix(line, "\r")
		switch _, err := compare(&html.Node{}, selector); {
		case strings.TrimSpace(selector) == "":
		case err == nil:
			r.selectors = append(r.selectors, selector)
		case errors.As(err, new(interface{ Unwrap() []error })): // it joins the errors of both engines
			r.inNeither++
			r.complaints.Printf("%s:%d: %s", file, i+1, strings.ReplaceAll(err.Error(), "\n", "; "))
		default:
			r.inOneEngine++
			r.out.Printf("%s:%d: %v", file, i+1, err)
		}
	}
	if len(r.selectors)+r.inOneEngine+r.inNeither == 0 {
		return errors.New(file + " has no selector")
	}
	return nil
}

// compareFrom runs every selector from start, which is a page's document or one of its elements.
func (r *report) compareFrom(start *html.Node, page string) {
	r.starts++
	place := sync.OnceValue(func() string {
		if start.Type == html.DocumentNode {
			return page
		}
		return page + ": from " + path(start)
	})
	for i, selector := range r.selectors {
		differences, _ := compare(start, selector) // it compiled in readSelectors
		for _, d := range differences {
			r.differing[i] = true
			if d.Reason == "" {
				r.unexplained++
			}
			finder := map[bool]string{true: "domq", false: "cascadia"}[d.InDomq]
			r.out.Printf("%s: %s: only %s finds %s: %s", place(), selector, finder, path(d.Node), cmp.Or(d.Reason, "UNEXPLAINED"))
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
