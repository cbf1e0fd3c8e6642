package sizzle

import "github.com/go-domq/domq/internal/memo"

// A Selector is a compiled selector. It is immutable. A nil or zero Selector
// matches nothing, as does one compiled from a blank string.
//
// Match, MatchAll and Filter make it a goquery.Matcher, which is right only for a
// selector without a positional, a leading combinator or :scope: goquery does not say
// where a search starts. The methods of [Env] run it with more knowledge of the tree.
type Selector struct {
	source       string
	custom       customPseudos
	list         list
	searchList   list      // list, but for the one case in searchForm
	slots        memo.Slot // how many the plan uses
	usesScope    bool      // answers depend on the context
	callsOut     bool      // user code gets to see nodes
	needsContext bool
}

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

var blank Selector

func (s *Selector) orBlank() *Selector {
	if s == nil {
		return &blank
	}
	return s
}

// String returns the text that s was compiled from.
func (s *Selector) String() string { return s.orBlank().source }

// NeedsContext reports whether s has a positional or a leading combinator, and
// so describes the result of a search more than it does an element.
func (s *Selector) NeedsContext() bool { return s.orBlank().needsContext }

// SharesNodes reports whether s hands nodes to a test added by [WithPseudo]. That
// code could keep them, and edit the tree behind the back of an [Index].
func (s *Selector) SharesNodes() bool { return s.orBlank().callsOut }
