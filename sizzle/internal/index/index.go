// Package index lists a document's elements by tag, id, class and attribute
// name.
//
// An index supplies candidates and the matcher decides. That lets it file
// elements under a hash of each name and store no names: a collision costs one
// needless test.
package index

import (
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// MinSubtree is the fewest elements for which a look-up beats a walk.
const MinSubtree = 24

// A Span is a range of positions in document order, End excluded.
type Span struct{ Start, End int32 }

// Tables describe the elements of a tree that does not change. Those by id, class and
// attribute are each built once searches have missed them enough. Any number of
// goroutines may use them.
type Tables struct {
	root     *html.Node
	elements []*html.Node
	links    []link  // for each of elements
	all      []int32 // every position
	byKind   [kinds]lazyTable

	listSpans sync.Once
	spans     map[*html.Node]Span // the descendants of large subtrees
}

type link struct {
	parent int32 // -1 at the top
	end    int32 // the position after the last descendant
}

type lazyTable struct {
	table    atomic.Pointer[table]
	missed   atomic.Int64 // how many candidates were tested because the table was not there
	building atomic.Bool
}

// Build lists the elements below root, of which there are about size, and files them by tag.
func Build(root *html.Node, size int) *Tables {
	x := &Tables{root: root, elements: make([]*html.Node, 0, size), links: make([]link, 0, size)}
	filings := borrowFilings()
	open, openNode := int32(-1), root
	for n := dom.FirstChild(root); n != nil; n = dom.Following(n, root) {
		if n.Type != html.ElementNode {
			continue
		}
		for open >= 0 && openNode != n.Parent {
			open, openNode = x.finish(open), openNode.Parent
		}
		x.links = append(x.links, link{parent: open})
		open, openNode = int32(len(x.elements)), n
		x.elements = append(x.elements, n)
		filings.add(TagKey(n.Data), open)
	}
	for open >= 0 {
		open = x.finish(open)
	}
	x.all = make([]int32, len(x.elements))
	for i := range x.all {
		x.all[i] = int32(i)
	}
	x.byKind[tagKind].table.Store(filings.sort())
	return x
}

// finish notes that an element has no more descendants, and returns its parent.
func (x *Tables) finish(position int32) int32 {
	x.links[position].end = int32(len(x.elements))
	return x.links[position].parent
}

// Lookup returns, ascending, the positions within span that may have key, or false if
// there is no table for it yet. A position can repeat. The caller must not change the slice.
func (x *Tables) Lookup(key Key, span Span) ([]int32, bool) {
	t := x.byKind[key.kind()].table.Load()
	if t == nil {
		return nil, false
	}
	return Within(t.lookup(key), span), true
}

// scansBeforeBuild is how many tests of every element cost about as much as a table.
const scansBeforeBuild = 2

// Missed records that a search is about to test that many candidates because key has no table.
// Once such tests have cost as much as the table would, it builds the table and returns true.
func (x *Tables) Missed(key Key, candidates int) bool {
	lazy := &x.byKind[key.kind()]
	if lazy.missed.Add(int64(candidates)) <= scansBeforeBuild*int64(len(x.elements)) || lazy.building.Swap(true) {
		return false
	}
	filings := borrowFilings()
	for position, n := range x.elements {
		filings.addAttrs(key.kind(), n.Attr, int32(position))
	}
	lazy.table.Store(filings.sort())
	return true
}

// All returns every position in span.
func (x *Tables) All(span Span) []int32 { return x.all[span.Start:span.End] }

// From returns the part of positions, which are ascending, that is at or after start. It looks
// in strides that double, because callers that move through a list mostly skip only a few.
func From(positions []int32, start int32) []int32 {
	stride := 1
	for stride <= len(positions) && positions[stride-1] < start {
		positions, stride = positions[stride:], 2*stride
	}
	i, _ := slices.BinarySearch(positions[:min(stride-1, len(positions))], start)
	return positions[i:]
}

// Within returns the part of ascending positions that lies in span.
func Within(positions []int32, span Span) []int32 {
	positions = From(positions, span.Start)
	if len(positions) > 0 && positions[len(positions)-1] >= span.End {
		end, _ := slices.BinarySearch(positions, span.End)
		positions = positions[:end]
	}
	return positions
}

// Element returns the element at a position.
func (x *Tables) Element(position int32) *html.Node { return x.elements[position] }

// Inside returns the span of an element's descendants.
func (x *Tables) Inside(position int32) Span { return Span{position + 1, x.links[position].end} }

// InsideParent returns the span from just after an element's start tag to the
// end of its parent.
func (x *Tables) InsideParent(position int32) Span {
	if parent := x.links[position].parent; parent >= 0 {
		return Span{position + 1, x.links[parent].end}
	}
	return Span{position + 1, int32(len(x.elements))}
}

// Ancestors returns, ascending and each once, the ancestors in span of the elements at positions.
func (x *Tables) Ancestors(positions []int32, span Span) (ancestors []int32) {
	for _, position := range positions {
		first := len(ancestors)
		for above := x.links[position].parent; above >= span.Start; above = x.links[above].parent {
			ancestors = append(ancestors, above)
		}
		slices.Reverse(ancestors[first:])
		span.Start = position // higher ancestors of the next element are this one's too
	}
	return ancestors
}

// SpanOf returns the span of n's descendants, unless they are too few to look up
// or n is not in the tables.
func (x *Tables) SpanOf(n *html.Node) (Span, bool) {
	if n == x.root {
		return Span{0, int32(len(x.elements))}, true
	}
	x.listSpans.Do(func() {
		x.spans = map[*html.Node]Span{}
		for position, element := range x.elements {
			if span := x.Inside(int32(position)); span.End-span.Start >= MinSubtree {
				x.spans[element] = span
			}
		}
	})
	span, ok := x.spans[n]
	return span, ok
}
