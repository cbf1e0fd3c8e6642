package htmlscan

import (
	"math"
	"slices"
)

// A few kinds of markup make the parser's work grow with the square of their length,
// and it cannot be stopped once it runs. So that work is bounded beforehand, counted in
// elements and attributes, and a page that might exceed these limits is read in pieces.
const (
	workPerByte = 2
	FreeWork    = 1 << 18
)

const (
	// maxAdoptions is how many blocks the parser moves to close a misnested formatting
	// element, before it leaves the element open.
	maxAdoptions = 8
	// maxIdentical is how many equal formatting elements the parser reopens.
	maxIdentical = 3
	// attrsPerWork is how many attributes of the largest tag so far cost each later tag
	// as much as an element: the tokenizer clears a map of that size.
	attrsPerWork = 64
)

// A cost is an upper bound on the work that is not in proportion to the input. It
// assumes that every formatting element not sure to be closed is copied at every tag.
type Cost struct {
	total     int
	tags      int
	recent    []opening      // formatting elements that an end tag would surely close
	unclosed  map[string]int // the others, by their tag as written
	weight    int            // of both
	link      int            // the weight of the heaviest a, of which one at a time is open
	mostAttrs int
	merged    int // attributes of html and body
}

type opening struct {
	name, tag     string
	weight, order int
}

func (c *Cost) Add(s *Scanner) {
	c.total += c.weight + c.link + c.mostAttrs/attrsPerWork
	c.total = min(c.total, math.MaxInt/2)
	if s.IsEnd {
		if s.Kind == Formatting {
			c.close(s.Name)
		}
		return
	}
	c.tags++
	c.mostAttrs = max(c.mostAttrs, len(s.Attrs))
	shields := s.Kind == Scope || s.Kind == Template || s.Kind == ForeignRoot
	for len(c.recent) > 0 && (shields || c.tags-c.recent[0].order >= maxAdoptions) {
		c.giveUp()
	}
	switch weight := 1 + len(s.Attrs); {
	case s.Name == "a":
		c.link = max(c.link, weight)
	case s.Kind == Formatting:
		c.recent = append(c.recent, opening{s.Name, s.Source[s.Start:s.End], weight, c.tags})
		c.weight += weight
	case s.Kind == Merged && weight > 1:
		c.merged += weight
		c.total += c.merged
	}
}

func (c *Cost) close(name string) {
	for i, o := range slices.Backward(c.recent) {
		if o.name == name {
			c.weight -= o.weight
			c.recent = slices.Delete(c.recent, i, i+1)
			return
		}
	}
}

// giveUp counts the oldest recent element as open for good.
func (c *Cost) giveUp() {
	o := c.recent[0]
	c.recent = slices.Delete(c.recent, 0, 1)
	if c.unclosed[o.tag] == maxIdentical {
		c.weight -= o.weight
		return
	}
	if c.unclosed == nil {
		c.unclosed = map[string]int{}
	}
	c.unclosed[o.tag]++
}

// excess returns the work beyond what a source of this length may cause.
func (c *Cost) Excess(length int) int {
	return int(max(int64(c.total)-workPerByte*int64(length), 0))
}
