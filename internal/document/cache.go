package document

import (
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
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

// A cache holds what has been computed through one handle. Each part has a stamp, and is valid
// while the handle's watch gives the same stamp.
type cache struct {
	wait atomic.Int32 // how many searches after an edit go without an index
	// skipsSearch spares a short input the snapshot for its first search, which is often its last.
	skipsSearch  atomic.Bool
	lostSnapshot atomic.Bool // an edit has invalidated a snapshot, so a table of ids may pay off

	current   atomic.Pointer[snapshot]
	positions atomic.Pointer[knownPositions]
	forms     atomic.Pointer[knownForms]
}

// A snapshot is the part of a cache that every edit invalidates.
type snapshot struct {
	stamp    stamp
	index    *sizzle.Index
	searches atomic.Int32 // counted until the index has paid off
	paths    locate.Paths
}

// knownForms has the stamps that say how much of a form.State is valid: that of anyEdit for its
// values, and those of formEdit and idEdit for its owners and radio groups.
type knownForms struct {
	state               *form.State
	values, owners, ids stamp
}

type knownPositions struct {
	stamp stamp
	locate.Positions
}

// SetInputSize tells h how many bytes its document was parsed from.
func (h *Handle) SetInputSize(size int) { h.skipsSearch.Store(size <= shortInput) }

// dropStale is called once nodes have left h's trees, or those are exposed. It lets go of the
// invalid parts of the cache, which could keep alive the document that the nodes have moved to.
func (h *Handle) dropStale() {
	if h.current.Swap(nil) != nil {
		h.lostSnapshot.Store(true)
	}
	h.positions.Store(nil)
	if h == &h.handle && h.watch.is(exposed) {
		h.ids.Store(nil)
	}
	if h.forms.Load() != nil {
		h.Forms() // which replaces what is stale
	}
}

// snapshot returns the snapshot of the tree as it is now, or nil if the tree is exposed.
func (h *Handle) snapshot() *snapshot {
	if h.watch.is(exposed) {
		return nil
	}
	old, stamp := h.current.Load(), h.watch.stamp(anyEdit)
	if old != nil && old.stamp == stamp {
		return old
	}
	next := &snapshot{stamp: stamp, index: sizzle.NewIndex(h.Root)}
	if h.current.CompareAndSwap(old, next) && old != nil {
		h.lostSnapshot.Store(true)
		wait := h.wait.Load()
		served := old.searches.Load() - wait
		if served > 1 && served < searchesToPayOff { // one search alone builds nothing, so it wastes nothing
			h.wait.Store(min(2*wait+searchesToPayOff, maxWait))
		}
	}
	return next
}

// Index returns the index for one search, or nil if the search must walk the tree.
func (h *Handle) Index() *sizzle.Index {
	if h.Root == nil || h != &h.handle || h.skipsSearch.Load() && h.skipsSearch.Swap(false) {
		return nil
	}
	s := h.snapshot()
	if s == nil {
		return nil
	}
	wait := h.wait.Load()
	if s.searches.Load() < wait+searchesToPayOff && s.searches.Add(1) <= wait {
		return nil
	}
	return s.index
}

// Is implements [sizzle.Forms].
func (h *Handle) Is(control *html.Node, pseudoClass string) bool {
	return h.Forms().Is(control, pseudoClass)
}

// Target returns the fragment of the URL of n's document, for :target.
func (h *Handle) Target(n *html.Node) string {
	if u := h.HomeOf(n).URL; u != nil {
		return u.Fragment
	}
	return ""
}

// Forms returns the state of the form controls, which the caller may use until the next edit.
func (h *Handle) Forms() *form.State {
	if h.watch.is(exposed) {
		h.forms.Store(nil)
		return new(form.State)
	}
	old := h.forms.Load()
	now := knownForms{values: h.watch.stamp(anyEdit), owners: h.watch.stamp(formEdit), ids: h.watch.stamp(idEdit)}
	switch {
	case old == nil || old.owners != now.owners || old.ids != now.ids && old.state.UsesIDs():
		now.state = new(form.State)
	case old.values != now.values:
		now.state = old.state
		now.state.ForgetValues()
	default:
		return old.state
	}
	h.forms.Store(new(now))
	return now.state
}

// Paths returns what Selection.Path has computed since the last edit.
func (h *Handle) Paths() *locate.Paths {
	if s := h.snapshot(); s != nil {
		return &s.paths
	}
	return new(locate.Paths)
}

// Siblings returns what Selection.Index has computed since nodes last moved, or nil if the
// tree is exposed.
func (h *Handle) Siblings() *locate.Positions {
	if h.watch.is(exposed) {
		return nil
	}
	known, stamp := h.positions.Load(), h.watch.stamp(move)
	if known == nil || known.stamp != stamp {
		known = &knownPositions{stamp: stamp}
		h.positions.Store(known)
	}
	return &known.Positions
}
