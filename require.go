package domq

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/nomatch"
)

// Require returns s if it has a node, or has already failed. Otherwise it fails the chain with
// a [*NoMatchError], which [Selection.Err] and [Document.Err] return:
//
//	domq: Find("main ul.cart-item") found nothing: "main ul" finds 1; did you mean "main ul.cart-items"?
//
// To say that, it tries small changes to the selector, in up to 100 searches. Once those have cost
// a document a few times as much as loading it, as they may in a loop, errors name only the step.
// Where finding nothing is no mistake, use [Selection.Exists].
func (s *Selection) Require() *Selection {
	if s.Exists() || s.Err() != nil {
		return s
	}
	for step := s; step != nil && !step.Exists(); step = step.prev {
		if c := step.call; c != nil {
			d := step.diagnose()
			return s.fail(&NoMatchError{c.String(), d.Suggestion, d.Hint, d})
		}
	}
	return s.fail(new(NoMatchError))
}

// A NoMatchError says why a chain found nothing. Its Step is "" if the chain started empty.
type NoMatchError struct {
	Step       string // the first call that came out empty, as it is written in Go: Find("ul.cart-item")
	Suggestion string // a selector that finds something in that call's place, or ""
	Hint       string // a sentence, such as one that names WithNoscript, or ""
	diagnosis  nomatch.Diagnosis
}

// Error names the step and how much of its selector finds something, and adds the suggestion or the hint.
func (e *NoMatchError) Error() string {
	if e.Step == "" {
		return "domq: the selection is empty"
	}
	d := e.diagnosis
	d.Suggestion, d.Hint = e.Suggestion, e.Hint
	return "domq: " + e.Step + " found nothing" + d.Describe(strconv.Quote)
}

// A call is a method call that was given nodes and selected none. Only that empty
// selection records its call, so a chain that finds something allocates nothing for Require.
type call struct {
	method    string
	leading   string   // the arguments before selectors, as Go code
	selectors []string // the last arguments; nil for a plain search, which spares Find an allocation
	// search(from, selector) is what can be tried again with another selector, if anything.
	// For Children("li") it is Filter("li"), from all the children.
	search   func(*Selection, string) *Selection
	from     *Selection
	selector string
}

// unwritten stands for an argument whose Go code is unknown: a function or a selection.
const unwritten = "…"

// isFirstEmpty reports whether s is empty, and the selection that s was made from is not.
func (s *Selection) isFirstEmpty() bool { return len(s.nodes) == 0 && s.prev.Exists() }

// madeBy returns s, a method's new result, and records the call if it came out empty. Where one
// method is built on another, as Children is on Filter, the outer name replaces the inner.
func (s *Selection) madeBy(method, leading string, selectors ...string) *Selection {
	if s.isFirstEmpty() {
		if s.call == nil {
			s.call = new(call)
		}
		s.call.method, s.call.leading, s.call.selectors = method, leading, slices.Clone(selectors)
	}
	return s
}

// searchedBy is like madeBy, for a method that Require may call again with other selectors.
func (s *Selection) searchedBy(name string, method func(*Selection, string) *Selection, selector string) *Selection {
	if s.isFirstEmpty() {
		s.call = &call{method: name, search: method, from: s.prev, selector: selector}
	}
	return s
}

func init() {
	nomatch.Of = func(empty dom.Selection) nomatch.Diagnosis { return empty.(*Selection).diagnose() }
}

// diagnose says why the call that made s found nothing.
func (s *Selection) diagnose() nomatch.Diagnosis {
	c := s.call
	if c == nil {
		return nomatch.Diagnosis{}
	}
	from := cmp.Or(c.from, s.prev)
	failed := nomatch.Search{From: from.list(), Selector: c.selector, Env: from.searchEnv()}
	if h := s.handle; h != nil {
		failed.Engine = h.Engine
	}
	if c.search != nil {
		failed.Below = c.method == "Find" || c.method == "Has"
		failed.Retry = func(selector string) bool { return c.search(from, selector).Exists() }
	} else if c.method == "Children" { // there are none, unless a noscript or a template hides them
		failed.Selector, failed.Below = "> :is("+cmp.Or(commaList(c.selectors), "*")+")", true
	}
	return failed.Diagnose()
}

// String writes the call as Go code.
func (c *call) String() string {
	arguments, selectors := c.leading, c.selectors
	if selectors == nil && c.search != nil {
		selectors = []string{c.selector}
	}
	for _, selector := range selectors {
		arguments += ", " + strconv.Quote(selector)
	}
	return c.method + "(" + strings.TrimPrefix(arguments, ", ") + ")"
}
