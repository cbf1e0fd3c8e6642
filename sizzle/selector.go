package sizzle

import "github.com/go-domq/domq/internal/dom/memo"

// A Selector is a compiled selector. It is immutable. A nil or zero Selector
// matches nothing, as does one compiled from a blank string.
//
// Its methods Match, MatchAll and Filter make it a goquery.Matcher. goquery does not tell a
// Matcher where a search starts, so use that only for a selector without a positional, a
// leading combinator or :scope. To search with an index or a :target, use an [Env].
type Selector struct {
	dialect
	source       string
	list         list
	searchList   list      // what Select runs; see searchForm
	slots        memo.Slot // how many the plan uses
	usesScope    bool      // answers depend on the context
	callsOut     bool      // user code gets to see nodes
	needsContext bool
}

// Compile parses a selector, or returns a [*SyntaxError]. It keeps a bounded
// cache, so compiling the same text again is cheap.
func Compile(selector string) (*Selector, error) { return defaultEngine.Compile(selector) }

// MustCompile parses a selector, and panics if it is not valid. It is for selectors
// that are constants.
func MustCompile(selector string) *Selector {
	s, err := Compile(selector)
	if err != nil {
		panic(err)
	}
	return s
}

var blank Selector

func (s *Selector) orBlank() *Selector {
	if s == nil {
		return &blank
	}
	return s
}

// String returns the text that s was compiled from.
func (s *Selector) String() string { return s.orBlank().source }

// NeedsContext reports whether s has a positional, as "li:first" does, or starts with a
// combinator, as "> li" does. Whether an element matches then depends on where a search starts.
func (s *Selector) NeedsContext() bool { return s.orBlank().needsContext }

// SharesNodes reports whether s hands nodes to a test added by [WithPseudo]. That
// code could keep them and edit the tree later, which would leave an [Index] out of date.
func (s *Selector) SharesNodes() bool { return s.orBlank().callsOut }
