package domq

import (
	"slices"
	"strconv"
	"strings"
)

// Require returns s if it has a node, or has already failed. Otherwise it fails with a
// [*NoMatchError], which [Selection.Err] and [Document.Err] return.
func (s *Selection) Require() *Selection {
	if s.Exists() || s.Err() != nil {
		return s
	}
	return s.fail(&NoMatchError{Step: s.emptiedBy().String()})
}

// A NoMatchError says why a chain found nothing.
type NoMatchError struct {
	Step       string // the first call that came out empty, as it is written in Go: Find("ul.cart-item")
	Suggestion string // a selector that finds something in that call's place, or ""
	Hint       string // a sentence, such as one that names WithNoscript, or ""
}

// Error names the step.
func (e *NoMatchError) Error() string {
	if e.Step == "" {
		return "domq: the selection is empty"
	}
	return "domq: " + e.Step + " found nothing"
}

// A call is a method call that was given nodes and selected none. Only that empty
// selection records its call, so a chain that finds something allocates nothing for Require.
type call struct {
	method    string
	leading   string   // the arguments before selectors, as Go code
	selectors []string // the last arguments
	search    search   // zero if no other selector could help
}

// A search is the part of a call that can be tried again with another selector. For
// Children("li") it is Filter("li"), from all the children.
type search struct {
	from     *Selection
	method   string // Find, Filter, Has or Closest
	selector string
}

// unwritten stands for an argument whose Go code is unknown: a function or a selection.
const unwritten = "…"

// isFirstEmpty reports whether s is empty, and the selection that s was made from is not.
func (s *Selection) isFirstEmpty() bool { return len(s.nodes) == 0 && s.prev.Exists() }

// madeBy returns s, a method's new result, and records the call if it came out empty. When one
// method is built on another, as First is on Eq, the outer method's name replaces the inner's.
func (s *Selection) madeBy(method, leading string, selectors ...string) *Selection {
	if s.isFirstEmpty() {
		s.record(method, leading, selectors)
	}
	return s
}

func (s *Selection) record(method, leading string, selectors []string) {
	if s.call == nil {
		s.call = new(call)
	}
	s.call.method, s.call.leading, s.call.selectors = method, leading, slices.Clone(selectors)
}

// searchedBy is like madeBy, for a call that Require may repeat with other selectors.
func (s *Selection) searchedBy(method, selector string) *Selection {
	if s.isFirstEmpty() {
		s.call = &call{method: method, selectors: []string{selector}, search: search{s.prev, method, selector}}
	}
	return s
}

// emptiedBy returns the call since which the chain of the empty selection s has had no
// node. It returns nil if the chain never had one.
func (s *Selection) emptiedBy() *call {
	for ; s != nil && !s.Exists(); s = s.prev {
		if s.call != nil {
			return s.call
		}
	}
	return nil
}

// String writes the call as Go code.
func (c *call) String() string {
	if c == nil {
		return ""
	}
	var arguments []string
	if c.leading != "" {
		arguments = append(arguments, c.leading)
	}
	for _, selector := range c.selectors {
		arguments = append(arguments, strconv.Quote(selector))
	}
	return c.method + "(" + strings.Join(arguments, ", ") + ")"
}
