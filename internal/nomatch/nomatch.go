// Package nomatch says why a selector found nothing.
//
// It does not guess. It makes small changes to the selector, one at a time, and suggests the
// first that finds something from the same place. It also looks for a cause that
// no selector can mend, such as a match that is inside a noscript.
package nomatch

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle"
)

const (
	maxSearches = 100  // in one diagnosis; changed selectors get half, so that some are left for the hints
	maxLength   = 1024 // of a selector that is diagnosed, since each change is a copy of it
)

// A Selection is a *domq.Selection, which cannot be named here because domq imports this package.
type Selection[S any] interface {
	dom.Selection
	Find(selector string) S
	Filter(selector string) S
	Closest(selector string) S
	Parents(filter ...string) S
	AddSelection(other S) S
	Length() int
	All() iter.Seq2[int, S]
	NodeName() string
	Attributes() iter.Seq2[string, string]
	HTML() string
}

// A Search is a call that found nothing: Method(From, Selector).
type Search[S Selection[S]] struct {
	From     S
	Method   func(S, string) S // nil if the call takes no selector that could be changed: it gets only hints
	Selector string
	Below    bool // Method looks below From, as Find and Has do, and Filter and Closest do not
	searches int  // made by the diagnosis so far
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

// Diagnose changes nothing in the document. Unlike Require, it leaves no error in Document.Err.
func (s Search[S]) Diagnose() (d Diagnosis) {
	if s.From.Length() == 0 || len(s.Selector) > maxLength {
		return d
	}
	typed := parse(s.Selector)
	if s.Method != nil {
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
func (s *Search[S]) suggest(typed selector) (d Diagnosis) {
	var changes []change
	if s.Below {
		d.Start, d.Count = s.longestStart(typed.groups()[0])
		changes = s.withoutStart(typed)
	}
	changes = append(changes, s.names().changes(typed)...)
	slices.SortStableFunc(changes, func(a, b change) int { return a.doubt - b.doubt })
	for _, c := range changes[:min(len(changes), maxSearches/2)] {
		if s.run(s.Method, s.From, c.String()).Length() > 0 {
			d.Suggestion = c.String()
			break
		}
	}
	return d
}

// run makes every search of a diagnosis. It returns a nil selection if from is empty or the searches
// are used up, and for a selector with bad syntax, whose error would end up in Document.Err.
func (s *Search[S]) run(method func(S, string) S, from S, selector string) (found S) {
	if _, err := sizzle.Tokenize(selector); err != nil || from.Length() == 0 || s.searches == maxSearches {
		return found
	}
	s.searches++
	return method(from, selector)
}

// longestStart returns "main ul" for "main ul.cart-item", if main has a ul but none of that class.
func (s *Search[S]) longestStart(typed selector) (start string, count int) {
	for low, high := 1, len(typed); low < high; { // a binary search, since a longer start never finds what a shorter cannot
		middle := (low + high) / 2
		tried := typed[:middle]
		if tried[middle-1].isCombinator() {
			tried = tried[:middle-1]
		}
		if found := s.run(S.Find, s.From, tried.String()).Length(); found > 0 || len(tried) == 0 {
			start, count, low = tried.String(), found, middle+1
		} else {
			high = middle
		}
	}
	return start, count
}

// withoutStart drops the steps that match the element searched from, or one above it.
// From a table's row, "table tr td" becomes "tr td" and "td".
func (s *Search[S]) withoutStart(typed selector) (changes []change) {
	for i, p := range typed.groups()[0] {
		if p.isCombinator() && s.run(S.Closest, s.From, typed[:i].String()).Length() > 0 {
			changes = append(changes, change{typed[i:], 0})
		}
	}
	return changes
}

// names counts the names that the selector could have meant: those at, above and below From.
func (s *Search[S]) names() names {
	reach := "*"
	if strings.IndexAny(strings.TrimSpace(s.Selector), "+~") == 0 {
		reach = "~ *, ~ * *"
	}
	known := names{tag: {}, id: {}, class: {}, attribute: {}}
	for _, elements := range []S{s.From, s.From.Parents(), s.run(S.Find, s.From, reach)} {
		for _, element := range elements.All() {
			known.add(element.NodeName(), element.Attributes())
		}
	}
	return known
}
