// Package cache keeps what has been computed from a tree, and keeps it true while the tree is
// edited. It does not know which document a node is in: package document does, and passes each
// change on to the caches of the right tree.
//
// The index, paths and positions (this file) are dropped after an edit, which a [Watch] tells
// them of. The others would be too costly to compute again after each edit of a loop, so each hears
// what has changed, in a [Change]: ids.go, forms.go, base.go and policy.go.
package cache

import (
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom/locate"
	"github.com/go-domq/domq/sizzle"
)

const (
	// searchesToPayOff is how many searches repay the building of an index. If an edit
	// invalidates an index sooner, the wait for the next index doubles, up to maxWait
	// searches. So a loop that edits and searches in turn soon stops building indexes.
	searchesToPayOff = 8
	maxWait          = 1 << 16

	// Up to shortInput bytes of input, allocating a snapshot costs as much as a search.
	shortInput = 2 << 10
)

// A Cache holds what has been computed through one handle. Any number of goroutines may read
// through it. It keeps nothing of an exposed tree, whose edits it would not hear of.
type Cache struct {
	Watch *Watch
	// Indexed is the root of the tree that gets an index and a table of ids. Clones have none.
	Indexed *html.Node

	wait atomic.Int32 // how many searches after an edit go without an index
	// skipsSearch spares a short input the snapshot for its first search, which is often its last.
	skipsSearch  atomic.Bool
	lostSnapshot atomic.Bool  // an edit has invalidated a snapshot, so a table of ids may pay off
	idSearches   atomic.Int32 // searches by id, counted until ids is built

	current   atomic.Pointer[snapshot]
	positions atomic.Pointer[knownPositions]
	forms     atomic.Pointer[knownForms]
	ids       atomic.Pointer[idTable]
}

// A snapshot is the part of a cache that every edit invalidates.
type snapshot struct {
	stamp    stamp
	index    *sizzle.Index
	searches atomic.Int32 // counted until the index has paid off
	paths    locate.Paths
}

type knownPositions struct {
	stamp stamp
	locate.Positions
}

// SetInputSize tells c how many bytes its document was parsed from.
func (c *Cache) SetInputSize(size int) { c.skipsSearch.Store(size <= shortInput) }

// DropStale is called once nodes have left c's trees, or those are exposed. It lets go of the
// invalid parts of the cache, which could keep alive the document that the nodes have moved to.
func (c *Cache) DropStale() {
	if c.current.Swap(nil) != nil {
		c.lostSnapshot.Store(true)
	}
	c.positions.Store(nil)
	if c.Watch.Is(Exposed) {
		c.ids.Store(nil)
	}
	if c.forms.Load() != nil {
		c.Forms() // which replaces what is stale
	}
}

// snapshot returns the snapshot of the tree as it is now, or nil if the tree is exposed.
func (c *Cache) snapshot() *snapshot {
	if c.Watch.Is(Exposed) {
		return nil
	}
	old, stamp := c.current.Load(), c.Watch.stamp(anyEdit)
	if old != nil && old.stamp == stamp {
		return old
	}
	next := &snapshot{stamp: stamp, index: sizzle.NewIndex(c.Indexed)}
	if c.current.CompareAndSwap(old, next) && old != nil {
		c.lostSnapshot.Store(true)
		wait := c.wait.Load()
		served := old.searches.Load() - wait
		if served > 1 && served < searchesToPayOff { // one search alone builds nothing, so it wastes nothing
			c.wait.Store(min(2*wait+searchesToPayOff, maxWait))
		}
	}
	return next
}

// Index returns the index for one search, or nil if the search must walk the tree.
func (c *Cache) Index() *sizzle.Index {
	if c.Indexed == nil || c.skipsSearch.Load() && c.skipsSearch.Swap(false) {
		return nil
	}
	s := c.snapshot()
	if s == nil {
		return nil
	}
	wait := c.wait.Load()
	if s.searches.Load() < wait+searchesToPayOff && s.searches.Add(1) <= wait {
		return nil
	}
	return s.index
}

// Paths returns what Selection.Path has computed since the last edit.
func (c *Cache) Paths() *locate.Paths {
	if s := c.snapshot(); s != nil {
		return &s.paths
	}
	return new(locate.Paths)
}

// Siblings returns what Selection.Index has computed since nodes last moved, or nil if the
// tree is exposed.
func (c *Cache) Siblings() *locate.Positions {
	if c.Watch.Is(Exposed) {
		return nil
	}
	known, stamp := c.positions.Load(), c.Watch.stamp(move)
	if known == nil || known.stamp != stamp {
		known = &knownPositions{stamp: stamp}
		c.positions.Store(known)
	}
	return &known.Positions
}
