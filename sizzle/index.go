package sizzle

import (
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle/internal/index"
)

// walksBeforeBuild is how many times the whole tree is walked before the index builds its
// tables. One is enough, since the first table costs little more than a walk.
const walksBeforeBuild = 1

// An Index speeds up the searches of a tree that does not change. It costs nothing
// until the tree is searched a second time. Any number of goroutines may use
// one, through [Env].
type Index struct {
	root     *html.Node
	walked   atomic.Int64 // elements visited for want of tables
	size     atomic.Int64 // how many elements the tree has at least
	counted  atomic.Bool  // size is exact
	building atomic.Bool
	tables   atomic.Pointer[index.Tables]
}

// NewIndex returns an index of the elements below root. The caller promises not to
// edit that tree while the index is in use: searches would then miss elements, or
// find removed ones.
func NewIndex(root *html.Node) *Index { return &Index{root: root} }

func (x *Index) isBuilt() bool { return x != nil && x.tables.Load() != nil }

// lookup returns the tables and the span of context's descendants in them, or nil
// if context is to be walked.
func (x *Index) lookup(context *html.Node) (*index.Tables, index.Span) {
	if x == nil || x.root == nil {
		return nil, index.Span{}
	}
	tables := x.tables.Load()
	if tables == nil {
		if !x.isDue() || x.building.Swap(true) {
			return nil, index.Span{}
		}
		tables = index.Build(x.root, int(x.size.Load()))
		x.tables.Store(tables)
	}
	if span, ok := tables.SpanOf(context); ok {
		return tables, span
	}
	return nil, index.Span{}
}

// isDue reports whether searches have walked so many elements that the tables would have been
// cheaper. That takes the size of the tree, but isDue gives up counting at twice the elements
// walked, so that searching a corner of a huge tree stays cheap.
func (x *Index) isDue() bool {
	walked := x.walked.Load()
	if walked < walksBeforeBuild*max(x.size.Load(), 1) {
		return false
	}
	if x.counted.Load() {
		return true
	}
	var size int64
	for range dom.Elements(x.root) {
		size++
		if size > 2*walked { // the next count then waits for twice as many
			break
		}
	}
	x.size.Store(size)
	return walked >= walksBeforeBuild*size
}

// noteWalk records that a search visited that many elements below context. all is false if the
// search stopped early.
func (x *Index) noteWalk(context *html.Node, elements int, all bool) {
	if x == nil || context != x.root && elements < index.MinSubtree {
		return
	}
	x.walked.Add(int64(elements))
	if int64(elements) > x.size.Load() {
		x.size.Store(int64(elements))
	}
	if all && context == x.root {
		x.counted.Store(true)
	}
}
