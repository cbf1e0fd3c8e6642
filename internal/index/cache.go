package index

import (
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/form"
)

const (
	// WalksBeforeBuild is how many walks of a document, with no edit between
	// them, come before its index. Building costs about as much as they did.
	WalksBeforeBuild = 3
	// searchesToPayOff is how many searches an index must serve to have been
	// worth building. After one that served fewer, the wait doubles, so a loop
	// of edits and searches soon stops building.
	searchesToPayOff = 8
	maxDoublings     = 16
)

// A Cache holds what has been worked out about one document since its last
// edit. Any number of goroutines may use it. A nil Cache holds nothing.
type Cache struct {
	root      *html.Node
	watch     *watch       // apart, so that a joined document does not keep this one alive
	size      atomic.Int64 // elements below root, as last counted
	doublings atomic.Int32
	current   atomic.Pointer[snapshot]
}

// A snapshot is valid while its watch is in charge and has seen no more edits.
type snapshot struct {
	watch    *watch
	edits    uint64
	walked   atomic.Int64 // elements visited for want of an index
	building atomic.Bool
	index    atomic.Pointer[Index]
	served   atomic.Int32
	forms    form.State
}

// NewCache returns a cache for the tree at root, which has roughly size
// elements. With a nil root it never builds an index.
func NewCache(root *html.Node, size int) *Cache {
	c := &Cache{root: root, watch: new(watch)}
	c.size.Store(int64(size))
	return c
}

// Edited makes everything cached so far stale.
func (c *Cache) Edited() { c.watch.leader().edits.Add(1) }

// Expose turns caching off for good: someone else now holds pointers into the
// tree and can edit it unseen.
func (c *Cache) Expose() {
	if c != nil {
		c.watch.expose()
		c.current.Store(nil)
	}
}

// Join makes an edit or exposure of either cache count for both. It is for
// documents whose nodes have mixed.
func (c *Cache) Join(other *Cache) { c.watch.join(other.watch) }

// snapshot returns the snapshot of the tree as it is now, or nil if none can
// be trusted.
func (c *Cache) snapshot() *snapshot {
	if c == nil {
		return nil
	}
	w := c.watch.leader()
	if w.exposed.Load() {
		return nil
	}
	old, edits := c.current.Load(), w.edits.Load()
	if old != nil && old.watch == w && old.edits == edits {
		return old
	}
	fresh := &snapshot{watch: w, edits: edits}
	if c.current.CompareAndSwap(old, fresh) && old != nil && old.index.Load() != nil && old.served.Load() < searchesToPayOff {
		c.doublings.Store(min(c.doublings.Load()+1, maxDoublings))
	}
	return fresh
}

// Lookup returns the index and the span of root's descendants in it, or nil if
// root is to be walked. It builds the index when the time has come.
func (c *Cache) Lookup(root *html.Node) (*Index, Span) {
	s := c.snapshot()
	if s == nil {
		return nil, Span{}
	}
	x := s.index.Load()
	if x == nil {
		size := max(c.size.Load(), 1)
		if c.root == nil || s.walked.Load() < WalksBeforeBuild*size<<c.doublings.Load() || s.building.Swap(true) {
			return nil, Span{}
		}
		x = build(c.root, int(size))
		c.size.Store(int64(len(x.elements)))
		s.index.Store(x)
	}
	span, ok := x.spans[root]
	if !ok {
		return nil, Span{}
	}
	if s.served.Load() < searchesToPayOff {
		s.served.Add(1)
	}
	return x, span
}

// Walked records that a search visited so many elements below root, and
// whether those were all of them.
func (c *Cache) Walked(root *html.Node, elements int, all bool) {
	if c == nil || root != c.root && elements < minSubtree {
		return
	}
	if root == c.root && all || int64(elements) > c.size.Load() {
		c.size.Store(int64(elements))
	}
	if s := c.snapshot(); s != nil {
		s.walked.Add(int64(elements))
	}
}

// Forms returns the state of the document's form controls, which the caller
// may use until the next edit.
func (c *Cache) Forms() *form.State {
	if s := c.snapshot(); s != nil {
		return &s.forms
	}
	return new(form.State)
}
