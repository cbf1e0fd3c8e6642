// Package nomatch says why a selector found nothing.
//
// It does not guess. It makes small changes to the selector, one at a time, and suggests the
// first that finds something from the same place. It also looks for a cause that
// no selector can mend, such as a match that is inside a noscript.
package nomatch

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle"
)

const (
	maxSearches = 100       // in one diagnosis; changed selectors get half, so that some are left for the hints
	maxCompared = 1_000_000 // names of the page that one diagnosis compares with those of the selector
	maxLength   = 1024      // of a selector that is diagnosed, since each change is a copy of it
)

// Of diagnoses the call that left a *domq.Selection empty. It is for extract and the command, which
// word their own errors: unlike Require, it leaves none in Document.Err. Package domq sets it.
var Of func(empty dom.Selection) Diagnosis

// A Search is a call that found nothing.
type Search struct {
	From     []*html.Node
	Selector string
	Below    bool // the call looks below From, as Find and Has do, and Filter and Closest do not
	// Retry makes the call again with another selector, and reports whether it finds something. It is
	// only given selectors that Engine compiles. Without it, the diagnosis has only hints.
	Retry  func(selector string) bool
	Engine *sizzle.Engine
	Env    sizzle.Env
}

// An inquiry is one run of Diagnose.
type inquiry struct {
	Search
	*budget
	names    names
	reach    int // how many elements a search from From may visit
	searches int
	compared int
}

// A Diagnosis is what is known of why a search found nothing. Any of it may be missing.
type Diagnosis struct {
	Start      string // the longest start of the selector that finds something
	Count      int    // how many elements Start finds
	Suggestion string
	Hint       string
}

// Describe returns what to say after "found nothing". It writes selectors with quote.
func (d Diagnosis) Describe(quote func(string) string) (text string) {
	if d.Start != "" {
		text = fmt.Sprintf(": %s finds %d", quote(d.Start), d.Count)
	}
	if d.Hint != "" {
		text += "; " + d.Hint
	}
	if d.Suggestion != "" {
		text += "; did you mean " + quote(d.Suggestion) + "?"
	}
	return text
}

// Diagnose changes nothing in the document. It says nothing once the tree's budget is spent.
func (search Search) Diagnose() (d Diagnosis) {
	if len(search.From) == 0 || len(search.Selector) > maxLength {
		return d
	}
	s := &inquiry{Search: search, budget: budgetOf(search.From[0])}
	if !s.spend(s.elements) { // even a diagnosis of one row looks at the page around it
		return d
	}
	if s.Retry != nil || s.Below {
		s.survey()
	}
	typed := parse(s.Selector)
	if s.Retry != nil {
		d = s.suggest(typed)
	}
	if s.Below && len(typed) > 0 {
		d.Hint = s.outOfReach(typed) // even with a suggestion, since the selector may be right as it is
	}
	if d.Suggestion == "" && d.Hint == "" {
		d.Hint = s.pageHint()
	}
	return d
}

// suggest returns the part of a diagnosis that comes of trying other selectors.
func (s *inquiry) suggest(typed selector) (d Diagnosis) {
	var changes []change
	if s.Below {
		d.Start, d.Count = s.longestStart(typed.groups()[0])
		changes = s.withoutStart(typed)
	}
	changes = append(changes, s.changes(typed)...)
	slices.SortStableFunc(changes, func(a, b change) int { return a.doubt - b.doubt })
	for _, c := range changes[:min(len(changes), maxSearches/2)] {
		tried := c.changedGroup(typed).String() // the other groups are known to find nothing
		if s.prepare(tried, s.reach) != nil && s.Retry(tried) {
			d.Suggestion = c.String()
			break
		}
	}
	return d
}

// prepare comes before every search, and pays for its visits to that many elements. It returns nil, which finds
// nothing, if the searches or the budget are used up, or if a change has made a selector that does not compile.
func (s *inquiry) prepare(selector string, elements int) *sizzle.Selector {
	alternatives := 1 + strings.Count(selector, ",")
	if s.searches == maxSearches || !s.spend(alternatives*elements) {
		return nil
	}
	s.searches++
	compiled, _ := s.Engine.Compile(selector)
	return compiled
}

func (s *inquiry) find(from []*html.Node, selector string) []*html.Node {
	if len(from) == 0 {
		return nil
	}
	return s.Env.Select(s.prepare(selector, s.reach), from...)
}

func (s *inquiry) filter(nodes []*html.Node, selector string) []*html.Node {
	if len(nodes) == 0 {
		return nil
	}
	return s.Env.Filter(s.prepare(selector, len(nodes)), nodes)
}

// longestStart returns "main ul" for "main ul.cart-item", if main has a ul but none of that class.
func (s *inquiry) longestStart(typed selector) (start string, count int) {
	for low, high := 1, len(typed); low < high; { // a binary search, since a longer start never finds what a shorter cannot
		middle := (low + high) / 2
		tried := typed[:middle]
		if tried[middle-1].isCombinator() {
			tried = tried[:middle-1]
		}
		if found := len(s.find(s.From, tried.String())); found > 0 || len(tried) == 0 {
			start, count, low = tried.String(), found, middle+1
		} else {
			high = middle
		}
	}
	return start, count
}

// withoutStart drops the steps that match the element searched from, or one above it.
// From a table's row, "table tr td" becomes "tr td" and "td".
func (s *inquiry) withoutStart(typed selector) (changes []change) {
	atOrAbove := append(dom.Ancestors(s.From), s.From...)
	for i, p := range typed.groups()[0] {
		if !p.isCombinator() {
			continue
		}
		if start := s.prepare(typed[:i].String(), len(atOrAbove)); !start.NeedsContext() && len(s.Env.Filter(start, atOrAbove)) > 0 {
			changes = append(changes, change{typed[i:], 0})
		}
	}
	return changes
}

// survey counts the elements at, above and below From, and the names that the selector could have meant.
func (s *inquiry) survey() {
	searched := "*"
	if strings.IndexAny(strings.TrimSpace(s.Selector), "+~") == 0 {
		searched = "~ *, ~ * *"
	}
	nodes := slices.Concat(s.From, dom.Ancestors(s.From), s.find(s.From, searched))
	s.reach, s.names = len(nodes), names{tag: {}, id: {}, class: {}, attribute: {}}
	if s.spend(visitsToReadNames * len(nodes)) {
		for _, n := range slices.DeleteFunc(nodes, func(n *html.Node) bool { return !dom.IsElement(n) }) {
			s.names.add(n)
		}
	}
}
