// Package fresh keeps what has been worked out about a document, and knows when
// an edit has made that stale.
package fresh

import (
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/form"
	"github.com/go-domq/domq/internal/locate"
	"github.com/go-domq/domq/sizzle"
)

const (
	// searchesToPayOff is how many searches an index must serve to have been
	// worth having. After one that served fewer, the next is held back for twice
	// as long, so a loop of edits and searches soon goes without.
	searchesToPayOff = 8
	maxWait          = 1 << 16
)

// A Cache holds what has been worked out about one document since its last edit.
// Any number of goroutines may use it.
type Cache struct {
	root    *html.Node
	watch   *watch       // apart, so that a joined document does not keep this one alive
	wait    atomic.Int32 // how many searches after an edit go without an index
	current atomic.Pointer[snapshot]
}

// A snapshot is valid while its watch is in charge and has seen no more edits.
type snapshot struct {
	watch    *watch
	edits    uint64
	index    *sizzle.Index
	searches atomic.Int32 // counted until the index has paid off
	forms    form.State
	paths    locate.Paths
}

// NewCache returns a cache for the tree at root, which may be nil.
func NewCache(root *html.Node) *Cache {
	return &Cache{root: root, watch: new(watch)}
}

// Edited makes everything cached so far stale.
func (c *Cache) Edited() { c.watch.leader().edits.Add(1) }

// Expose turns caching off for good: someone else now holds pointers into the
// tree and can edit it unseen.
func (c *Cache) Expose() {
	c.watch.expose()
	c.current.Store(nil)
}

// Join makes an edit or exposure of either cache count for both. It is for
// documents whose nodes have mixed.
func (c *Cache) Join(other *Cache) { c.watch.join(other.watch) }

// snapshot returns the snapshot of the tree as it is now, or nil if none can
// be trusted.
func (c *Cache) snapshot() *snapshot {
	w := c.watch.leader()
	if w.exposed.Load() {
		return nil
	}
	old, edits := c.current.Load(), w.edits.Load()
	if old != nil && old.watch == w && old.edits == edits {
		return old
	}
	next := &snapshot{watch: w, edits: edits, index: sizzle.NewIndex(c.root)}
	if c.current.CompareAndSwap(old, next) && old != nil {
		wait := c.wait.Load()
		if served := old.searches.Load() - wait; served > 1 && served < searchesToPayOff {
			c.wait.Store(min(2*wait+searchesToPayOff, maxWait))
		}
	}
	return next
}

// ForSearch returns [Cache.Forms], and the index for one search or nil if that is to
// go without.
func (c *Cache) ForSearch() (*sizzle.Index, *form.State) {
	s := c.snapshot()
	if s == nil {
		return nil, c.Forms()
	}
	wait := c.wait.Load()
	if s.searches.Load() < wait+searchesToPayOff && s.searches.Add(1) <= wait {
		return nil, &s.forms
	}
	return s.index, &s.forms
}

// Paths returns what has been learnt about paths since the last edit.
func (c *Cache) Paths() *locate.Paths {
	if s := c.snapshot(); s != nil {
		return &s.paths
	}
	return new(locate.Paths)
}

// Positions returns what has been learnt about siblings since nodes last moved, or nil.
// Edits of attributes leave it good.
func (c *Cache) Positions() *locate.Positions {
	w := c.watch.leader()
	if w.exposed.Load() {
		return nil
	}
	if w.positions.Load() == nil {
		w.positions.CompareAndSwap(nil, new(locate.Positions))
	}
	return w.positions.Load()
}

// Moved is for an edit that adds, removes or moves nodes, besides Edited.
func (c *Cache) Moved() { c.watch.leader().positions.Store(nil) }

// Forms returns the state of the document's form controls, which the caller
// may use until the next edit.
func (c *Cache) Forms() *form.State {
	if s := c.snapshot(); s != nil {
		return &s.forms
	}
	return new(form.State)
}
