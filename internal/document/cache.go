package document

import (
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/form"
	"github.com/go-domq/domq/internal/locate"
	"github.com/go-domq/domq/sizzle"
)

const (
	// searchesToPayOff is how many searches repay the building of an index. If an edit
	// invalidates an index sooner, the wait for the next index doubles, up to maxWait
	// searches. So a loop that edits and searches in turn soon stops building indexes.
	searchesToPayOff = 8
	maxWait          = 1 << 16

	// Up to ShortInput bytes of input, allocating a snapshot costs as much as a search.
	ShortInput = 2 << 10
)

// A Cache holds what has been computed from a tree. Each part has a stamp, and is valid
// while the watch gives the same stamp. Any number of goroutines may use it.
type Cache struct {
	root  *html.Node // of the index; nil unless the tree is a document
	watch *Watch
	wait  atomic.Int32 // how many searches after an edit go without an index
	// SkipsSearch spares a short input the snapshot for its first search, which is often its last.
	SkipsSearch atomic.Bool

	current   atomic.Pointer[snapshot]
	positions atomic.Pointer[knownPositions]
	base      atomic.Pointer[knownBase]
}

// A snapshot is the part of a cache that every edit invalidates.
type snapshot struct {
	stamp    Stamp
	index    *sizzle.Index
	searches atomic.Int32 // counted until the index has paid off
	forms    form.State
	paths    locate.Paths
}

type knownPositions struct {
	stamp Stamp
	locate.Positions
}

func NewCache(root *html.Node) Cache { return Cache{root: root, watch: NewWatch()} }

// SawEdit invalidates the snapshot, and sawMove the positions. For the base, see base.go.
func (c *Cache) SawEdit() { c.watch.Saw(AnyEdit) }
func (c *Cache) SawMove() { c.watch.Saw(Move) }

// Join makes an edit of either tree invalidate both caches, since one selection now reaches both trees.
func (c *Cache) Join(other *Cache) { c.watch.Join(other.watch) }

// Receive records that nodes have moved from giver's tree into c's.
func (c *Cache) Receive(giver *Cache) {
	if c != giver {
		c.Join(giver)
		giver.Forget() // the giver's index would keep c's tree alive
	}
}

// Forget drops the cache's pointers to nodes.
func (c *Cache) Forget() {
	c.current.Store(nil)
	c.positions.Store(nil)
	c.base.Store(nil)
}

// Expose turns caching off for good, because the program now has raw nodes and can edit
// the tree without telling the cache.
func (c *Cache) Expose() {
	if !c.watch.IsExposed() {
		c.watch.Expose()
		c.Forget()
	}
}

// snapshot returns the snapshot of the tree as it is now, or nil if the tree is exposed.
func (c *Cache) snapshot() *snapshot {
	if c.watch.IsExposed() {
		return nil
	}
	old, stamp := c.current.Load(), c.watch.Stamp(AnyEdit)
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

// Index returns the index for one search, or nil if the search must walk the tree.
func (c *Cache) Index() *sizzle.Index {
	if c.root == nil || c.SkipsSearch.Load() && c.SkipsSearch.Swap(false) {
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

// FormsOnDemand puts off the call of forms until a selector such as :checked needs it. For an
// exposed tree it returns nil, and the engine then keeps its own state for the one search.
func (c *Cache) FormsOnDemand() sizzle.Forms {
	if c.watch.IsExposed() {
		return nil
	}
	return c
}

// Is implements [sizzle.Forms].
func (c *Cache) Is(control *html.Node, pseudoClass string) bool {
	return c.Forms().Is(control, pseudoClass)
}

// Forms returns the state of the form controls, which the caller may use until the next edit.
func (c *Cache) Forms() *form.State {
	if s := c.snapshot(); s != nil {
		return &s.forms
	}
	return new(form.State)
}

// Paths returns what Path has computed since the last edit.
func (c *Cache) Paths() *locate.Paths {
	if s := c.snapshot(); s != nil {
		return &s.paths
	}
	return new(locate.Paths)
}

// Siblings returns what Index has computed since nodes last moved, or nil if the tree is exposed.
func (c *Cache) Siblings() *locate.Positions {
	if c.watch.IsExposed() {
		return nil
	}
	known, stamp := c.positions.Load(), c.watch.Stamp(Move)
	if known == nil || known.stamp != stamp {
		known = &knownPositions{stamp: stamp}
		c.positions.Store(known)
	}
	return &known.Positions
}
