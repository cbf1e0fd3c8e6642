package domq

import (
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/form"
	"github.com/go-domq/domq/internal/fresh"
	"github.com/go-domq/domq/internal/locate"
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

// A cache holds what has been computed from a tree. Each part has a stamp, and is valid
// while the watch gives the same stamp. Any number of goroutines may use it.
type cache struct {
	root  *html.Node // of the index; nil unless the tree is a document
	watch *fresh.Watch
	wait  atomic.Int32 // how many searches after an edit go without an index
	// skipsSearch spares a short input the snapshot for its first search, which is often its last.
	skipsSearch atomic.Bool

	current   atomic.Pointer[snapshot]
	positions atomic.Pointer[knownPositions]
	base      atomic.Pointer[knownBase]
}

// A snapshot is the part of a cache that every edit invalidates.
type snapshot struct {
	stamp    fresh.Stamp
	index    *sizzle.Index
	searches atomic.Int32 // counted until the index has paid off
	forms    form.State
	paths    locate.Paths
}

type knownPositions struct {
	stamp fresh.Stamp
	locate.Positions
}

func newCache(root *html.Node) cache { return cache{root: root, watch: fresh.NewWatch()} }

// sawEdit invalidates the snapshot, and sawMove the positions. For the base, see base.go.
func (c *cache) sawEdit() { c.watch.Saw(fresh.AnyEdit) }
func (c *cache) sawMove() { c.watch.Saw(fresh.Move) }

// join makes an edit of either tree invalidate both caches, since one selection now reaches both trees.
func (c *cache) join(other *cache) { c.watch.Join(other.watch) }

// receive records that nodes have moved from giver's tree into c's.
func (c *cache) receive(giver *cache) {
	if c != giver {
		c.join(giver)
		giver.forget() // the giver's index would keep c's tree alive
	}
}

// forget drops the cache's pointers to nodes.
func (c *cache) forget() {
	c.current.Store(nil)
	c.positions.Store(nil)
	c.base.Store(nil)
}

// expose turns caching off for good, because the program now has raw nodes and can edit
// the tree without telling the cache.
func (c *cache) expose() {
	if !c.watch.IsExposed() {
		c.watch.Expose()
		c.forget()
	}
}

// snapshot returns the snapshot of the tree as it is now, or nil if the tree is exposed.
func (c *cache) snapshot() *snapshot {
	if c.watch.IsExposed() {
		return nil
	}
	old, stamp := c.current.Load(), c.watch.Stamp(fresh.AnyEdit)
	if old != nil && old.stamp == stamp {
		return old
	}
	next := &snapshot{stamp: stamp, index: sizzle.NewIndex(c.root)}
	if c.current.CompareAndSwap(old, next) && old != nil {
		wait := c.wait.Load()
		if served := old.searches.Load() - wait; served > 1 && served < searchesToPayOff {
			c.wait.Store(min(2*wait+searchesToPayOff, maxWait))
		}
	}
	return next
}

// index returns the index for one search, or nil if the search must walk the tree.
func (c *cache) index() *sizzle.Index {
	if c.root == nil || c.skipsSearch.Load() && c.skipsSearch.Swap(false) {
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

// formsOnDemand puts off the call of forms until a selector such as :checked needs it. For an
// exposed tree it returns nil, and the engine then keeps its own state for the one search.
func (c *cache) formsOnDemand() sizzle.Forms {
	if c.watch.IsExposed() {
		return nil
	}
	return c
}

// Is implements [sizzle.Forms].
func (c *cache) Is(control *html.Node, pseudoClass string) bool {
	return c.forms().Is(control, pseudoClass)
}

// forms returns the state of the form controls, which the caller may use until the next edit.
func (c *cache) forms() *form.State {
	if s := c.snapshot(); s != nil {
		return &s.forms
	}
	return new(form.State)
}

// paths returns what Path has computed since the last edit.
func (c *cache) paths() *locate.Paths {
	if s := c.snapshot(); s != nil {
		return &s.paths
	}
	return new(locate.Paths)
}

// siblings returns what Index has computed since nodes last moved, or nil if the tree is exposed.
func (c *cache) siblings() *locate.Positions {
	if c.watch.IsExposed() {
		return nil
	}
	known, stamp := c.positions.Load(), c.watch.Stamp(fresh.Move)
	if known == nil || known.stamp != stamp {
		known = &knownPositions{stamp: stamp}
		c.positions.Store(known)
	}
	return &known.Positions
}
