package htmlscan

import (
	"math"
	"slices"

	"golang.org/x/net/html/atom"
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

// MaxIdentical is how many equal formatting elements the parser keeps to copy. The
// standard calls this the Noah's Ark clause.
const MaxIdentical = 3

const (
	// maxAdoptions is how many blocks the parser moves to close a misnested formatting
	// element, before it leaves the element open.
	maxAdoptions = 8
	// attrsPerWork is how many attributes of the largest tag so far cost each later tag
	// as much as an element: the tokenizer clears a map of that size.
	attrsPerWork = 64
)

// A Cost is an upper bound on the work that is not in proportion to the input. It
// assumes that every formatting element not sure to be closed is copied at every tag.
type Cost struct {
	total int

	closable []formattingTag // those that an end tag would surely close
	unclosed map[string]int  // the others, counted by their tag as written
	open     int             // how many there are of both
	mostOpen int
	weight   int // of both, in elements and attributes
	link     int // the weight of the heaviest a, of which one at a time is open
	blocks   int // start tags so far that may have left a block open

	mostAttrs   int // of any tag
	mergedAttrs int // of html and body, with which each new one is compared
}

type formattingTag struct {
	name, markup string
	weight       int
	blocksBefore int
}

// Add counts the token that s is at.
func (c *Cost) Add(s *Scanner) {
	c.total += c.weight + c.link + c.mostAttrs/attrsPerWork
	c.total = min(c.total, math.MaxInt/2)
	if s.IsEnd {
		if s.Kind == Formatting {
			c.close(s.Name)
		}
		return
	}
	c.mostAttrs = max(c.mostAttrs, len(s.Attrs))
	if len(c.closable) > 0 && !s.holdsNoTag() {
		c.mayStayOpen(s)
	}
	switch weight := 1 + len(s.Attrs); {
	case s.Name == "a":
		c.link = max(c.link, weight)
	case s.Kind == Formatting:
		c.closable = append(c.closable, formattingTag{s.Name, s.Source[s.Start:s.End], weight, c.blocks})
		c.weight += weight
		c.open++
		c.mostOpen = max(c.mostOpen, c.open)
	case s.Kind == Merged && weight > 1:
		c.mergedAttrs += weight
		c.total += c.mergedAttrs
	}
}

// mayStayOpen is for a start tag inside formatting elements. Their end tags fail if they
// come while a scope or many blocks are open. A name that the parser does not know, such
// as the path of an icon, is neither.
func (c *Cost) mayStayOpen(s *Scanner) {
	if atom.Lookup([]byte(s.Name)) == 0 {
		return
	}
	c.blocks++
	isScope := s.Kind == Scope || s.Kind == Template || s.Kind == ForeignObject
	for len(c.closable) > 0 && (isScope || c.blocks-c.closable[0].blocksBefore >= maxAdoptions) {
		c.leaveOpen(c.closable[0])
		c.closable = slices.Delete(c.closable, 0, 1)
	}
}

// leaveOpen counts an element as open for good.
func (c *Cost) leaveOpen(tag formattingTag) {
	if c.unclosed[tag.markup] == MaxIdentical {
		c.weight -= tag.weight
		c.open--
		return
	}
	if c.unclosed == nil {
		c.unclosed = map[string]int{}
	}
	c.unclosed[tag.markup]++
}

func (c *Cost) close(name string) {
	for i, tag := range slices.Backward(c.closable) {
		if tag.name == name {
			c.weight -= tag.weight
			c.open--
			c.closable = slices.Delete(c.closable, i, i+1)
			return
		}
	}
}

// Excess returns the work beyond what a source of this length may cause.
func (c *Cost) Excess(length int) int {
	return int(max(int64(c.total)-workPerByte*int64(length), 0))
}

// MostOpen returns how many formatting elements, other than a, may have been open at once.
func (c *Cost) MostOpen() int { return c.mostOpen }
