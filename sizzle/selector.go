package sizzle

import (
	"golang.org/x/net/html"
)

// A Selector is a compiled selector. A nil or zero Selector matches nothing,
// as does one compiled from a blank string.
//
// Match, MatchAll and Filter make it a goquery.Matcher. Its fields are all
// unexported.
type Selector Program

// Compile parses a selector, or returns a [*SyntaxError]. It keeps a bounded
// cache, so compiling the same text again is cheap.
func Compile(selector string) (*Selector, error) { return defaultEngine.Compile(selector) }

// MustCompile is like [Compile] but panics on an error. It is for selectors
// that are constants.
func MustCompile(selector string) *Selector {
	s, err := Compile(selector)
	if err != nil {
		panic(err)
	}
	return s
}

func (s *Selector) program() *Program {
	if s == nil {
		return new(Program)
	}
	return (*Program)(s)
}

// Select returns what jQuery's find would from context, in document order:
// every step of the selector lies inside context, unless it starts with "+"
// or "~".
func (s *Selector) Select(context *html.Node) []*html.Node {
	if context == nil {
		return nil
	}
	return s.program().Select(Env{}, context)
}

// SelectFirst returns the first element that Select would, or nil. It stops
// searching there.
func (s *Selector) SelectFirst(context *html.Node) *html.Node {
	if context == nil {
		return nil
	}
	if found := s.program().SelectAtMost(Env{}, context, 1); len(found) > 0 {
		return found[0]
	}
	return nil
}

// Match reports whether n is an element that matches. A positional sees n as a
// set of one.
func (s *Selector) Match(n *html.Node) bool { return s.program().Match(Env{}, n) }

// MatchAll returns the matches among n and its descendants, in document order.
// The selector's other steps may lie outside n.
func (s *Selector) MatchAll(n *html.Node) []*html.Node {
	if n == nil {
		return nil
	}
	return s.program().MatchAll(Env{}, n)
}

// Filter returns the matching elements of nodes in a new slice, in the order
// given. Positionals count within nodes.
func (s *Selector) Filter(nodes []*html.Node) []*html.Node {
	return s.program().Filter(Env{}, nodes, true)
}

// String returns the text that s was compiled from.
func (s *Selector) String() string { return s.program().Source() }

// Explain describes how s is run: where candidates come from, in which
// direction they are matched, and the order of the tests. It is for people to
// read, and its wording may change.
func (s *Selector) Explain() string { return s.program().Explain() }
