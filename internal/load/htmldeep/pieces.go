// Package htmldeep parses the rare page that x/net/html cannot take whole.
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

// pieces parses a source a run of tags at a time. Each piece starts with tags that
// reopen what the last left open (reopen.go), and ends with probes whose place in the
// parser's tree shows what is open now (probe.go). Then its nodes are grafted onto
// the real tree (graft.go), which may be of any depth.
type pieces struct {
	parse      func(io.Reader) (*html.Node, error)
	isFragment bool
	scanner    htmlscan.Scanner // as it was before the first tag
	cuts       []int            // where tags start, and the end
	doctype    string
	sign       string // starts every mark that this adds

	open     stack
	state    state
	merged   map[*html.Node]map[string]bool // the attributes that html and body have
	credits  credits
	unstyled bool // formatting elements were not reopened
	reached  int  // how deep the last piece's own tree ended
}

// credits are how much more the tree may grow than the source read so far explains.
type credits struct{ elements, attrs int }

func newPieces(s htmlscan.Scanner, isFragment bool, parse func(io.Reader) (*html.Node, error)) *pieces {
	ps := &pieces{parse: parse, isFragment: isFragment, scanner: s, cuts: []int{0}, sign: "x" + dom.Lower(rand.Text()[:10])}
	ps.credits = credits{freeElements, freeElements}
	for sawTag := false; s.Next(); sawTag = sawTag || s.Name != "" {
		const longestDoctype = 512
		if s.Kind == htmlscan.Doctype && ps.doctype == "" && s.End-s.Start < longestDoctype && !sawTag {
			ps.doctype = s.Source[s.Start:s.End]
		}
		if s.Start > 0 && s.Name != "" && s.Name != "col" {
			ps.cuts = append(ps.cuts, s.Start)
		}
	}
	ps.cuts = append(ps.cuts, len(s.Source))
	return ps
}

// Parse returns the tree for the source of s, and where it departs from a browser's.
// The function parse is one call of x/net/html.
func Parse(s htmlscan.Scanner, isFragment bool, parse func(io.Reader) (*html.Node, error)) (root *html.Node, warnings []string, err error) {
	ps := newPieces(s, isFragment, parse)
	for at, size := 0, MaxDepth; at < len(ps.cuts)-1; {
		tags := ps.takeSome(at, size)
		if tags == 0 {
			return nil, nil, errors.New("the markup is nested too deeply, and too irregularly to be flattened")
		}
		at, size = at+tags, 2*tags
		if ps.reached > 2*window { // each tag costs the parser as much as is open
			size = min(size, window)
		}
	}
	root = ps.open.entries[0].node
	if flatten(root) {
		warnings = append(warnings, fmt.Sprintf("more than %d elements are open at once; nesting near that limit was flattened", MaxDepth))
	}
	if ps.unstyled {
		warnings = append(warnings, fmt.Sprintf(
			"unclosed formatting elements, such as font, were not copied into all later blocks: the limit is %d elements for each tag", elementsPerTag))
	}
	return root, warnings, nil
}

// A manner is how much of the open elements a piece reopens.
type manner int

const (
	faithful manner = iota
	unstyled        // no formatting element carries over
	bare            // only the innermost element, as a div
)

// takeSome adds a piece of about size tags to the tree, and returns how many it had.
func (ps *pieces) takeSome(at, size int) int {
	left := len(ps.cuts) - 1 - at
	// The last piece cannot take probes, as it may end inside a tag. So it is one tag.
	for size = max(min(size, left-1), 1); size > 0; size /= 2 {
		verdict := ps.take(at, size, faithful)
		if verdict == tooLavish && size <= fewTags {
			if verdict = ps.take(at, size, unstyled); verdict == taken {
				ps.unstyled = true
			}
		}
		if verdict == taken {
			return size
		}
	}
	// One tag is too many: it is a template in SVG, or it starts text that hides the probes.
	if ps.take(at, 1, bare) == taken {
		return 1
	}
	for size = 2; size < 2*left; size *= 2 {
		if ps.take(at, min(size, left), faithful) == taken {
			return min(size, left)
		}
	}
	return 0
}

// fewTags is a piece so short that its formatting elements came from earlier ones.
const fewTags = 16

type verdict int

const (
	taken verdict = iota
	tooLong
	tooLavish
)

func (ps *pieces) take(at, size int, m manner) verdict {
	source := ps.scanner.Source[ps.cuts[at]:ps.cuts[at+size]]
	isLast := at+size == len(ps.cuts)-1
	r := ps.reopen(m)
	text := r.markup + source
	excess, lastPart := ps.survey(text)
	if size > 1 && excess > freeWorkPerPiece {
		return tooLong
	}
	if !isLast {
		text += ps.probes()
	}
	root, err := ps.parse(strings.NewReader(text))
	if err != nil {
		return tooLong
	}
	p := ps.read(root, r, lastPart)
	switch {
	case !isLast && p.place == nil:
		return tooLong
	case !isLast && size > 1 && p.outranWindow():
		return tooLong
	}
	left := credits{ps.credits.elements + elementsPerTag*size - p.elements, ps.credits.attrs + len(source) - p.attrs}
	if (left.elements < 0 || left.attrs < 0) && (size > 1 || m == faithful) {
		return tooLavish
	}
	ps.credits = credits{max(left.elements, 0), max(left.attrs, 0)}
	ps.reached = len(p.chain)
	ps.graft(p)
	return taken
}

// survey returns the excess cost of a piece, and the name of its last tag that acts on a
// table, if that is a start tag.
func (ps *pieces) survey(text string) (excess int, lastPart string) {
	var c htmlscan.Cost
	s := ps.scanner
	for s.Source = text; s.Next(); {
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
