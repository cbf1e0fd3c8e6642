package htmlscan

import (
	"math"
	"strings"
)

// A few kinds of markup make the parser's work grow with the square of their length. In
//
//	<p><b id=1><b id=2><b id=3>…<p>x<p>x<p>x…
//
// it copies every b into every p. It cannot be stopped once it runs, so that work is
// bounded beforehand, counted in elements and attributes. This could go if x/net/html took
// a limit on the size of the tree.
const (
	// workPerByte is how much work each byte of a source may cause.
	workPerByte = 2
	// FreeWork is how much more a page may cause: some milliseconds.
	FreeWork = 1 << 18
)

const (
	// stepsPerWork is how many short steps cost as much as an element. At each tag the
	// tokenizer clears a map as large as the largest tag so far, and the parser may search
	// past all the markers that are left in its list of formatting elements.
	stepsPerWork = 64
	// rereadPerWork is how many bytes addEveryReading may scan for the cost of an element.
	rereadPerWork = 16
)

// A Cost is an upper bound on the work that is not in proportion to the input. It
// assumes that every formatting element not sure to be closed is copied at every tag.
type Cost struct {
	From int // the offset before which tags are free, though what they leave open is not

	total    int
	counted  int // the offset up to which all readings have been counted
	unclosed unclosed

	mostAttrs   int // of any tag
	markers     int // start tags so far for which mayLeaveMarker holds
	mergedAttrs int // of html and body, with which each new one is compared
}

// CostOf counts all the tokens of s.
func CostOf(s Scanner) (c Cost) {
	for s.Next() {
		c.Add(&s)
	}
	return c
}

// Add counts the token that s is at.
func (c *Cost) Add(s *Scanner) {
	switch {
	case s.Start < c.counted:
	case s.IsAmbiguous:
		c.addEveryReading(s.Source, s.Start)
	case s.Name != "":
		c.addTag(s)
	}
}

// addEveryReading is for an ambiguous token. In
//
//	<svg>…<style><!--</style><b>-->
//
// either the comment or the b is real. So each "<" counts as the start of a token, up to
// an offset that no such token passes. From there on, all readings agree again.
func (c *Cost) addEveryReading(source string, start int) {
	s := Scanner{Source: source, NeverForeign: true, Undecided: true, Unsure: true}
	s.End, c.counted = start, start+1
	for s.Next(); s.Start < c.counted; s.Next() {
		end := s.End
		if s.IsAmbiguous {
			end = s.EndAsText()
		}
		c.counted = max(c.counted, end)
		c.total += (end - s.Start) / rereadPerWork
		if c.Excess(len(source)) > FreeWork { // that is answer enough, and going on would be quadratic
			c.total, c.counted = math.MaxInt/2, len(source)
			return
		}
		if s.Name != "" {
			c.addTag(&s)
		}
		if strings.Contains(source[s.Start+len("<"):end], "<") { // the next end tag may be a part of this token
			c.unclosed.giveUp()
		}
		s.End = s.Start + len("<")
	}
	c.unclosed.giveUp()
}

func (c *Cost) addTag(s *Scanner) {
	if s.Start >= c.From {
		c.total += c.unclosed.weight() + (c.mostAttrs+c.markers)/stepsPerWork
		c.total = min(c.total, math.MaxInt/2)
	}
	if s.IsEnd {
		c.unclosed.endTag(s)
		return
	}
	c.unclosed.startTag(s)
	c.mostAttrs = max(c.mostAttrs, len(s.Attrs))
	switch {
	case mayLeaveMarker(s.Name):
		c.markers++
	case s.Kind == Merged && len(s.Attrs) > 0:
		c.mergedAttrs += 1 + len(s.Attrs)
		c.total += c.mergedAttrs
	}
}

// Excess returns the work beyond what a source of this length may cause.
func (c *Cost) Excess(length int) int {
	return int(max(int64(c.total)-workPerByte*int64(length), 0))
}

// MostOpenLinks returns how many a elements may have been open at once.
func (c *Cost) MostOpenLinks() int { return c.unclosed.links.most }

// MostOpen returns how many formatting elements, other than a, may have been open at once.
func (c *Cost) MostOpen() int { return c.unclosed.others.most }
