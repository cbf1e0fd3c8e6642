// Package index lists a document's elements by tag, id, class and attribute
// name.
//
// An index supplies candidates and the matcher decides. That lets it file
// elements under a hash of each name and store no names: a collision costs one
// needless test.
package index

import (
	"math/bits"
	"slices"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// MinSubtree is the fewest elements for which a look-up beats a walk.
const MinSubtree = 24

// A Key is the hash of a name and of what it names.
type Key uint32

// TagKey returns the key of elements with this name, in any case and with any
// prefix.
func TagKey(name string) Key { return hash('<', name, true) }

// AttrKey returns the key of elements with this attribute, in any case and with
// any prefix.
func AttrKey(name string) Key { return hash('[', name, true) }

// IDKey returns the key of elements with this id.
func IDKey(id string) Key { return hash('#', id, false) }

// ClassKey returns the key of elements with this class.
func ClassKey(class string) Key { return hash('.', class, false) }

// hash is FNV-1a over bytes with the case bit set. It reads from the end, so that
// it can stop at the colon after a prefix.
func hash(kind byte, name string, dropPrefix bool) Key {
	const prime = 16777619
	h := Key(kind) * prime
	for i := len(name) - 1; i >= 0 && (!dropPrefix || name[i] != ':'); i-- {
		h = (h ^ Key(name[i]|0x20)) * prime
	}
	return h ^ h>>15
}

// A Span is a range of positions in document order, End excluded.
type Span struct{ Start, End int32 }

// Tables are an immutable snapshot of a tree's elements.
type Tables struct {
	elements []*html.Node
	links    []link              // for each of elements
	spans    map[*html.Node]Span // the descendants of the root and of large subtrees
	starts   []int32             // where each bucket begins in postings
	all      []int32             // every position
	postings []int32             // positions, ascending within a bucket
}

type link struct {
	parent int32 // -1 at the top
	end    int32 // the position after the last descendant
}

type filing struct {
	key      Key
	position int32
}

var filingLists = sync.Pool{New: func() any { return new([]filing) }}

// Build indexes the elements below root, of which there are about size.
func Build(root *html.Node, size int) *Tables {
	x := &Tables{
		elements: make([]*html.Node, 0, size),
		links:    make([]link, 0, size),
		spans:    map[*html.Node]Span{},
	}
	pooled := filingLists.Get().(*[]filing)
	defer filingLists.Put(pooled)
	filings := (*pooled)[:0]
	open := int32(-1)
	for n := range dom.Elements(root) {
		for open >= 0 && x.elements[open] != n.Parent {
			open = x.finish(open)
		}
		x.links = append(x.links, link{parent: open})
		open = int32(len(x.elements))
		x.elements = append(x.elements, n)
		filings = appendFilings(filings, n, open)
	}
	for open >= 0 {
		open = x.finish(open)
	}
	x.spans[root] = Span{0, int32(len(x.elements))}
	x.all = make([]int32, len(x.elements))
	for i := range x.all {
		x.all[i] = int32(i)
	}
	x.sortIntoBuckets(filings)
	*pooled = filings
	return x
}

// finish notes that an element has no more descendants, and returns its parent.
func (x *Tables) finish(position int32) int32 {
	x.links[position].end = int32(len(x.elements))
	if span := x.Inside(position); span.End-span.Start >= MinSubtree {
		x.spans[x.elements[position]] = span
	}
	return x.links[position].parent
}

func appendFilings(filings []filing, n *html.Node, position int32) []filing {
	filings = append(filings, filing{TagKey(n.Data), position})
	for i := range n.Attr {
		a := &n.Attr[i]
		filings = append(filings, filing{AttrKey(a.Key), position})
		switch a.Key {
		case "id":
			filings = append(filings, filing{IDKey(a.Val), position})
		case "class":
			for class := range dom.Words(a.Val) {
				filings = append(filings, filing{ClassKey(class), position})
			}
		}
	}
	return filings
}

// sortIntoBuckets is a counting sort, which keeps positions ascending.
func (x *Tables) sortIntoBuckets(filings []filing) {
	const minBuckets = 64
	buckets := max(1<<bits.Len(uint(len(filings)/2)), minBuckets)
	x.starts = make([]int32, buckets+1)
	for _, f := range filings {
		x.starts[x.bucket(f.key)]++
	}
	for b := range buckets {
		x.starts[b+1] += x.starts[b]
	}
	x.postings = make([]int32, len(filings))
	for _, f := range slices.Backward(filings) {
		start := &x.starts[x.bucket(f.key)]
		*start--
		x.postings[*start] = f.position
	}
}

func (x *Tables) bucket(key Key) Key { return key & Key(len(x.starts)-2) }

// Lookup returns, ascending, the positions within span that may have key. A
// position can repeat. The caller must not change the slice.
func (x *Tables) Lookup(key Key, span Span) []int32 {
	b := x.bucket(key)
	return Within(x.postings[x.starts[b]:x.starts[b+1]], span)
}

// All is Lookup for a key that every element has.
func (x *Tables) All(span Span) []int32 { return x.all[span.Start:span.End] }

// From returns ascending positions from start on. It takes ever longer strides,
// because callers that move through a list mostly skip a few.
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

// SpanOf returns the span of n's descendants, unless they are too few to look up
// or n is not in the tables.
func (x *Tables) SpanOf(n *html.Node) (Span, bool) {
	span, ok := x.spans[n]
	return span, ok
}
