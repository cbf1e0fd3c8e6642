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
	"github.com/go-domq/domq/internal/markup/htmlscan"
)

const (
	// elementsPerTag is how many elements a page in pieces may make for each of its tags.
	// Only unclosed formatting elements, copied into block after block, make more.
	elementsPerTag = 4
	// freeElements is how many it may make beyond those.
	freeElements = 256
	// freeWorkPerPiece is small, since a page may have thousands of pieces.
	freeWorkPerPiece = htmlscan.FreeWork / 32
	// pieceOverhead is the length of markup that takes as long as the probes and a call of the parser.
	pieceOverhead = 512
)

// A builder makes a tree from a source, piece by piece.
type builder struct {
	parse      func(io.Reader) (*html.Node, error)
	isFragment bool
	scanner    htmlscan.Scanner // as it was before the first tag
	lookahead  htmlscan.Scanner // at the token where findCuts stopped
	done       int              // how much of the source is in the tree
	cuts       []int            // the start of the next piece, and where that may end
	doctype    string
	sign       string // starts every mark that this adds

	open    stack
	state   state
	merged  map[*html.Node]map[string]bool // the attributes that html and body have
	budget  budget
	reached int // how deep the last piece's own tree ended
	written int // the length of the pieces that takeSome has tried

	droppedFormatting bool
}

// A budget is how much more the tree may grow than the source read so far explains.
type budget struct{ elements, attrs int }

func newBuilder(s htmlscan.Scanner, isFragment bool, parse func(io.Reader) (*html.Node, error)) *builder {
	const longestDoctype = 512 // since each piece repeats it
	s.NeverForeign, s.Undecided, s.Foreign = true, true, 0
	b := &builder{parse: parse, isFragment: isFragment, scanner: s, lookahead: s}
	b.sign = "x" + dom.Lower(rand.Text()[:10])
	b.budget = budget{freeElements, freeElements}
	for b.doctype == "" && s.Next() && s.Name == "" {
		if s.Kind == htmlscan.Doctype && s.End-s.Start < longestDoctype {
			b.doctype = s.Source[s.Start:s.End]
		}
	}
	return b
}

// findCuts lists the tags, up to so many, before which the next piece may end. An ambiguous
// token is a piece of its own, since only the parser can tell where that token ends.
func (b *builder) findCuts(size int) {
	s := &b.lookahead
	s.End = b.done
	b.cuts = append(b.cuts[:0], b.done)
	for inColumns := false; len(b.cuts) <= size; {
		switch {
		case !s.Next():
			b.cuts = append(b.cuts, len(s.Source))
			return
		case s.IsAmbiguous && s.Start == b.done:
			b.cuts = append(b.cuts, s.End)
			return
		case s.IsAmbiguous:
			b.cuts = append(b.cuts, s.Start)
			return
		case s.Name == "col" && inColumns: // the probes would end the column group
		case s.Name != "" && s.Start > b.done:
			b.cuts = append(b.cuts, s.Start)
		}
		if s.Name != "" { // a huge tag makes each later one in its piece costly
			inColumns = strings.HasPrefix(s.Name, "col") && len(s.Attrs) < window
		}
	}
}

// Parse returns the tree for the source of s, and where it departs from a browser's.
// The function parse is one call of x/net/html. The function pay is told the length of the
// pieces as they are made, and ends the work by returning an error.
func Parse(s htmlscan.Scanner, isFragment bool, parse func(io.Reader) (*html.Node, error), pay func(length int) error) (root *html.Node, warnings []string, err error) {
	b := newBuilder(s, isFragment, parse)
	for size := MaxDepth; b.done < len(s.Source) || len(b.open.entries) == 0; {
		b.written = 0
		tags := b.takeSome(size)
		if err := pay(b.written); err != nil {
			return nil, nil, err
		}
		if tags == 0 {
			return nil, nil, errors.New("the markup is nested too deeply, and too irregularly to be flattened")
		}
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
func (b *builder) takeSome(size int) int {
	b.findCuts(size)
	size = len(b.cuts) - 1
	// The last piece cannot take probes, as it may end inside a tag. So it is one tag.
	if size > 1 && b.cuts[size] == len(b.scanner.Source) {
		size--
	}
	for ; size > 0; size /= 2 {
		verdict := b.take(size, asTheyAre)
		if verdict == tooManyCopies && size <= fewTags {
			verdict = b.take(size, withoutFormatting)
			b.droppedFormatting = b.droppedFormatting || verdict == taken
		}
		if verdict == taken {
			return size
		}
	}
	if b.take(1, innermostOnly) == taken { // one tag was too many: it is a template in SVG
		return 1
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

// take tries to add the next size tags.
func (b *builder) take(size int, m mode) verdict {
	r, end := b.reopen(m), b.cuts[size]
	b.written += len(r.markup) + end - b.done + pieceOverhead
	excess, lastPart := b.survey(r.markup, b.scanner.Source[b.done:end])
	switch {
	case excess > freeWorkPerPiece && size == 1:
		return tooManyCopies
	case excess > freeWorkPerPiece:
		return tooLong
	}
	p := b.parseUpTo(end, r, lastPart)
	if s := &b.lookahead; p != nil && p.endComment == nil && s.IsAmbiguous && s.Start == b.done {
		end = s.EndAsText() // since it has hidden the probes
		p = b.parseUpTo(end, r, lastPart)
	}
	switch isLast := end == len(b.scanner.Source); {
	case p == nil, !isLast && p.endComment == nil:
		return tooLong
	case !isLast && size > 1 && p.closedPastWindow():
		return tooLong
	}
	left := budget{
		elements: b.budget.elements + elementsPerTag*size - p.elements,
		attrs:    b.budget.attrs + end - b.done - p.attrs,
	}
	if (left.elements < 0 || left.attrs < 0) && (size > 1 || m == asTheyAre) {
		return tooManyCopies
	}
	b.budget = budget{max(left.elements, 0), max(left.attrs, 0)}
	b.reached = len(p.openAtEnd)
	b.done = end
	b.graft(p)
	return taken
}

// parseUpTo returns nil if the piece is too deep.
func (b *builder) parseUpTo(end int, r reopening, lastPart string) *piece {
	text := r.markup + b.scanner.Source[b.done:end]
	if end < len(b.scanner.Source) {
		text += b.probes()
	}
	root, err := b.parse(strings.NewReader(text))
	if err != nil {
		return nil
	}
	p := b.read(root, r, lastPart)
	b.written += p.elements + p.attrs // since copies take time, and no markup
	return p
}

// survey returns the excess cost of a piece, and the name of its last tag that acts on a
// table, if that is a start tag.
func (b *builder) survey(reopening, source string) (excess int, lastPart string) {
	c := htmlscan.Cost{From: len(reopening)}
	s := b.scanner
	s.Source = reopening + source
	for s.Next() {
		s.IsAmbiguous = false // findCuts has left nothing in the piece that such a token could hide
		c.Add(&s)
		switch {
		case s.IsEnd && (s.Name == lastPart || s.Name == "table"):
			lastPart = ""
		case !s.IsEnd && dom.HasWord("caption col colgroup table tbody td tfoot th thead tr", s.Name):
			lastPart = s.Name
		}
	}
	return c.Excess(len(s.Source)), lastPart
}
