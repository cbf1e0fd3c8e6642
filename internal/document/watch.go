// Package document tells whether a value that was computed from a tree is still valid.
//
// A cache takes a Stamp from the tree's Watch, and trusts its value while the Watch gives
// the same Stamp. Every edit is reported to the Watch, which then gives a new Stamp.
//
// Once nodes have moved from tree A to tree B, an older selection of A can read and edit B.
// So the two watches are joined, as sets are in a union-find, and the leader of the set holds
// the stamps for all. A Watch points to no node, so joined trees do not keep each other alive.
package document

import (
	"math"
	"math/rand/v2"
	"sync/atomic"
)

// A Change is a kind of edit. Each kind has its own stamps, so that a loop that sets
// attributes, for example, does not invalidate the positions of nodes.
type Change int

// The kinds of edit.
const (
	AnyEdit Change = iota
	Move           // nodes were added, removed or moved
	NewBase        // a base element may have become the first
	changes
)

// A Stamp stands for the time between two edits of one kind. Stamps are compared with ==.
type Stamp *byte

// A Watch is told of the edits of one tree. Any number of goroutines may use it.
type Watch struct {
	joined atomic.Pointer[Watch]
	rank   uint64 // the higher one leads; random ranks keep the path to the leader short
	stamps [changes]atomic.Pointer[byte]
}

// exposed leads the watches of all trees whose raw nodes a program has. The program can move
// raw nodes between those trees without telling a Watch, so the trees count as one.
var exposed = Watch{rank: math.MaxUint64}

// NewWatch returns a watch that is joined to no other.
func NewWatch() *Watch { return &Watch{rank: rand.Uint64N(math.MaxUint64)} }

func (w *Watch) leader() *Watch {
	for next := w.joined.Load(); next != nil; next = w.joined.Load() {
		w = next
	}
	return w
}

// Join makes an edit or an exposure of either tree count for both, for good.
func (w *Watch) Join(other *Watch) {
	for {
		leader, follower := w.leader(), other.leader()
		if leader.rank < follower.rank {
			leader, follower = follower, leader
		}
		// This fails only if another goroutine has just given follower a leader.
		if leader == follower || follower.joined.CompareAndSwap(nil, leader) {
			return
		}
	}
}

// Expose records that a program has raw nodes of the tree.
func (w *Watch) Expose() { w.Join(&exposed) }

// IsExposed reports whether the tree can change without the watch being told.
func (w *Watch) IsExposed() bool { return w.leader() == &exposed }

// Stamp returns the present stamp for a kind of edit.
func (w *Watch) Stamp(c Change) Stamp {
	current := &w.leader().stamps[c]
	for {
		if stamp := current.Load(); stamp != nil {
			return stamp
		}
		current.CompareAndSwap(nil, new(byte))
	}
}

// IsStamped reports whether a stamp is in use that such an edit would invalidate.
func (w *Watch) IsStamped(c Change) bool { return w.leader().stamps[c].Load() != nil }

// Saw records an edit.
func (w *Watch) Saw(c Change) {
	if current := &w.leader().stamps[c]; current.Load() != nil {
		current.Store(nil)
	}
}
