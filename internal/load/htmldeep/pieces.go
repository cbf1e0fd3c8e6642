// Package htmldeep parses the rare page that x/net/html cannot take whole. That parser
// refuses a page with more than 512 open elements, stops at a template in SVG, and copies
// unclosed formatting elements without any limit. The package can go once all that has changed.
//
// The page is cut between tags, and the parser is given one piece at a time:
//
//	<div><b>a        </b>b          the source, in two pieces
//	<div><b>a PROBES                the first, with probes to ask what is open (probe.go)
//	         <div><b></b>b PROBES   the second, after tags that reopen that (reopen.go)
//
// The div and the b that those tags make are stand-ins for the real ones. What the parser
// puts into a stand-in is moved to the real element (graft.go). Only the innermost open
// elements are reopened, so the real tree can grow to any depth. In the end it is made as
// shallow as a browser's (flatten.go).
//
// Which elements are open is always read from the parser's own trees. A count of our own
// would go wrong at the tags that the parser ignores or implies.
package htmldeep

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/htmlscan"
)

const (
	// elementsPerTag is how many elements a page in pieces may make for each of its tags.
	// Only unclosed formatting elements, copied into block after block, make more.
	elementsPerTag = 4
	// freeElements is how many it may make beyond those.
	freeElements = 256
	// freeWorkPerPiece is small, since a page may have thousands of pieces.
	freeWorkPerPiece = htmlscan.FreeWork / 32
)

// A builder makes a tree from a source, piece by piece.
type builder struct {
	parse      func(io.Reader) (*html.Node, error)
	isFragment bool
	scanner    htmlscan.Scanner // as it was before the first tag
	cuts       []int            // where a piece may start, and the end
	doctype    string
	sign       string // starts every mark that this adds

	open    stack
	state   state
	merged  map[*html.Node]map[string]bool // the attributes that html and body have
	budget  budget
	reached int // how deep the last piece's own tree ended

	droppedFormatting bool
}

// A budget is how much more the tree may grow than the source read so far explains.
type budget struct{ elements, attrs int }

func newBuilder(s htmlscan.Scanner, isFragment bool, parse func(io.Reader) (*html.Node, error)) *builder {
	const longestDoctype = 512 // since each piece repeats it
	b := &builder{parse: parse, isFragment: isFragment, scanner: s, cuts: []int{0}}
	b.sign = "x" + dom.Lower(rand.Text()[:10])
	b.budget = budget{freeElements, freeElements}
	sawTag := false
	for s.Next() {
		if s.Kind == htmlscan.Doctype && b.doctype == "" && s.End-s.Start < longestDoctype && !sawTag {
			b.doctype = s.Source[s.Start:s.End]
		}
		sawTag = sawTag || s.Name != ""
		if s.Start > 0 && s.Name != "" && s.Name != "col" {
			b.cuts = append(b.cuts, s.Start)
		}
	}
	b.cuts = append(b.cuts, len(s.Source))
	return b
}

// Parse returns the tree for the source of s, and where it departs from a browser's.
// The function parse is one call of x/net/html.
func Parse(s htmlscan.Scanner, isFragment bool, parse func(io.Reader) (*html.Node, error)) (root *html.Node, warnings []string, err error) {
	b := newBuilder(s, isFragment, parse)
	for at, size := 0, MaxDepth; at < len(b.cuts)-1; {
		tags := b.takeSome(at, size)
		if tags == 0 {
			return nil, nil, errors.New("the markup is nested too deeply, and too irregularly to be flattened")
		}
		at += tags
		size = 2 * tags
		if b.reached > 2*window { // each tag costs the parser as much as is open
			size = min(size, window)
		}
	}
	root = b.open.entries[0].node
	if flatten(root) {
		warnings = append(warnings, fmt.Sprintf("more than %d elements are open at once; nesting near that limit was flattened", MaxDepth))
	}
	if b.droppedFormatting {
		warnings = append(warnings, fmt.Sprintf(
			"unclosed formatting elements, such as font, were not copied into all later blocks: the limit is %d elements for each tag", elementsPerTag))
	}
	return root, warnings, nil
}

// A mode is how much of the open elements a piece reopens.
type mode int

const (
	asTheyAre         mode = iota
	withoutFormatting      // no formatting element carries over
	innermostOnly          // only the innermost element, as a div
)

// takeSome adds a piece of about size tags to the tree, and returns how many it had. A
// piece that fails is halved.
func (b *builder) takeSome(at, size int) int {
	left := len(b.cuts) - 1 - at
	// The last piece cannot take probes, as it may end inside a tag. So it is one tag.
	for size = max(min(size, left-1), 1); size > 0; size /= 2 {
		verdict := b.take(at, size, asTheyAre)
		if verdict == tooManyCopies && size <= fewTags {
			verdict = b.take(at, size, withoutFormatting)
			b.droppedFormatting = b.droppedFormatting || verdict == taken
		}
		if verdict == taken {
			return size
		}
	}
	// One tag is too many: it is a template in SVG, or it starts text that hides the probes.
	if b.take(at, 1, innermostOnly) == taken {
		return 1
	}
	for size = 2; size < 2*left; size *= 2 {
		if b.take(at, min(size, left), asTheyAre) == taken {
			return min(size, left)
		}
	}
	return 0
}

// fewTags is a piece so short that its formatting elements came from earlier ones.
const fewTags = 16

// A verdict says whether a piece was added, or why not.
type verdict int

const (
	taken         verdict = iota
	tooLong               // it is too deep or too costly, or its probes did not come back
	tooManyCopies         // of formatting elements
)

// take tries to add the piece of size tags that starts at a cut.
func (b *builder) take(at, size int, m mode) verdict {
	source := b.scanner.Source[b.cuts[at]:b.cuts[at+size]]
	isLast := at+size == len(b.cuts)-1
	r := b.reopen(m)
	text := r.markup + source
	excess, lastPart := b.survey(text)
	if size > 1 && excess > freeWorkPerPiece {
		return tooLong
	}
	if !isLast {
		text += b.probes()
	}
	root, err := b.parse(strings.NewReader(text))
	if err != nil {
		return tooLong
	}
	p := b.read(root, r, lastPart)
	switch {
	case !isLast && p.endComment == nil:
		return tooLong
	case !isLast && size > 1 && p.closedPastWindow():
		return tooLong
	}
	left := budget{
		elements: b.budget.elements + elementsPerTag*size - p.elements,
		attrs:    b.budget.attrs + len(source) - p.attrs,
	}
	if (left.elements < 0 || left.attrs < 0) && (size > 1 || m == asTheyAre) {
		return tooManyCopies
	}
	b.budget = budget{max(left.elements, 0), max(left.attrs, 0)}
	b.reached = len(p.openAtEnd)
	b.graft(p)
	return taken
}

// survey returns the excess cost of a piece, and the name of its last tag that acts on a
// table, if that is a start tag.
func (b *builder) survey(text string) (excess int, lastPart string) {
	var c htmlscan.Cost
	s := b.scanner
	s.Source = text
	for s.Next() {
		c.Add(&s)
		switch {
		case s.IsEnd && (s.Name == lastPart || s.Name == "table"):
			lastPart = ""
		case !s.IsEnd && dom.HasWord("caption col colgroup table tbody td tfoot th thead tr", s.Name):
			lastPart = s.Name
		}
	}
	return c.Excess(len(text)), lastPart
}
