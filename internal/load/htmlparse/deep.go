package htmlparse

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

const (
	// MaxDepth is the deepest nesting that x/net/html parses, and about where
	// Chromium starts to flatten.
	MaxDepth = 512
	// rowHeight is the tallest subtree that flattening leaves whole, so that the
	// rows of a page that leaves an element open in each keep their own structure.
	rowHeight = 10
)

// pieces is a source cut into parts that are shallow enough to parse. A comment
// that starts with marker stands where each part but the first was cut out.
type pieces struct {
	marker  string
	sources [][]byte
}

// cut starts a new piece at the end of an existing one, and returns its number.
func (ps *pieces) cut(outer int) int {
	ps.sources[outer] = fmt.Appendf(ps.sources[outer], "<!--%s%d-->", ps.marker, len(ps.sources))
	ps.sources = append(ps.sources, nil)
	return len(ps.sources) - 1
}

// parseInPieces parses each piece in the context of the place it was cut from,
// and grafts it there. The tree has its full depth.
func (p *Parser) parseInPieces(source string, context *html.Node) (*html.Node, error) {
	ps := split(source, context)
	root, err := p.parsePiece(ps, 0, context)
	if err != nil {
		return nil, err
	}
	grafted := 1
	for places := ps.placesIn(root, nil); len(places) > 0; grafted++ {
		place := places[len(places)-1]
		number, _ := strconv.Atoi(place.Data[len(ps.marker):])
		if parent := place.Parent; dom.IsDocument(parent) || dom.Tag(parent) == "html" {
			moveToBody(place)
		}
		parent := place.Parent
		if parent.Type != html.ElementNode {
			parent = context
		}
		content, err := p.parsePiece(ps, number, parent)
		if err != nil {
			return nil, err
		}
		places = ps.placesIn(content, places[:len(places)-1])
		dom.MoveChildren(content, place.Parent, place)
		dom.Detach(place)
	}
	if grafted != len(ps.sources) {
		return nil, errors.New("the markup is nested too deeply, and too irregularly to be flattened")
	}
	return root, nil
}

// moveToBody is for a comment after </body>, where elements would not stay.
func moveToBody(place *html.Node) {
	for n := range dom.Elements(dom.Root(place)) {
		if dom.Tag(n) == "body" {
			dom.Detach(place)
			n.AppendChild(place)
			return
		}
	}
}

// parsePiece halves a piece for as long as it proves deeper than split thought.
func (p *Parser) parsePiece(ps *pieces, number int, context *html.Node) (*html.Node, error) {
	for {
		source := ps.sources[number]
		root, err := p.parse(string(source), context)
		if err == nil {
			return root, nil
		}
		middle := middleTag(string(source))
		if middle == 0 {
			return nil, err
		}
		ps.sources[number] = source[:middle:middle]
		second := ps.cut(number)
		ps.sources[second] = source[middle:]
	}
}

// middleTag returns the offset of the middle start tag, or 0 if there are not two.
func middleTag(source string) int {
	var starts []int
	z := html.NewTokenizer(strings.NewReader(source))
	for offset, kind := 0, z.Next(); kind != html.ErrorToken; offset, kind = offset+len(z.Raw()), z.Next() {
		if kind == html.StartTagToken || kind == html.SelfClosingTagToken {
			starts = append(starts, offset)
		}
	}
	if len(starts) < 2 {
		return 0
	}
	return starts[len(starts)/2]
}

func (ps *pieces) placesIn(root *html.Node, places []*html.Node) []*html.Node {
	for w := dom.Walk(root); w.Next(); {
		if n := w.Node; !w.Leaving && n.Type == html.CommentNode && strings.HasPrefix(n.Data, ps.marker) {
			places = append(places, n)
		}
	}
	return places
}

// flatten limits a tree to MaxDepth, and reports whether it had to. Near the
// limit, an element's first tall child and all after it become the element's
// next siblings, so document order is kept.
func flatten(root *html.Node) bool {
	tall, depth := findTall(root)
	if depth <= MaxDepth {
		return false
	}
	depth = 0
	for w := dom.Walk(root); w.Next(); {
		if w.Leaving {
			depth--
			continue
		}
		if depth < MaxDepth-rowHeight-1 {
			depth++
			continue
		}
		n, child := w.Node, w.Node.FirstChild
		for child != nil && !tall[child] {
			child = child.NextSibling
		}
		for after := n.NextSibling; child != nil; {
			moved := child
			child = child.NextSibling
			n.RemoveChild(moved)
			n.Parent.InsertBefore(moved, after)
		}
		w.Skip()
	}
	return true
}

// findTall returns the elements with more than rowHeight levels, themselves
// included, and the number of levels of elements in the whole tree.
func findTall(root *html.Node) (tall map[*html.Node]bool, height int) {
	tall = map[*html.Node]bool{}
	heights := []int{0} // of the tallest child so far, for each open node
	for w := dom.Walk(root); w.Next(); {
		if !w.Leaving {
			heights = append(heights, 0)
			continue
		}
		top := len(heights) - 1
		if height = heights[top]; w.Node.Type == html.ElementNode {
			height++
		}
		if height > rowHeight {
			tall[w.Node] = true
		}
		heights = heights[:top]
		heights[top-1] = max(heights[top-1], height)
	}
	return tall, height
}
