// Package fresh tells whether something that was worked out about a tree is still true.
//
// Whoever keeps an answer takes a Stamp from the tree's Watch, and trusts the answer while
// the Watch gives the same Stamp. Whoever edits the tree tells the Watch.
//
// Once nodes have moved from one tree to another, an older selection of the first can read
// and edit the second. So their watches are joined, as in a union-find, and one leader
// speaks for all. A Watch points to no node, so joined trees do not keep each other alive.
package fresh

import (
	"math"
	"math/rand/v2"
	"sync/atomic"
)

// A Change is a kind of edit. Each has stamps of its own, so that a loop of one kind of edit
// keeps what only another kind would spoil.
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
	rank   uint64 // the higher one leads; being random, ranks keep the way to the leader short
	stamps [changes]atomic.Pointer[byte]
}

// exposed leads the watches of all trees whose raw nodes a program has. Such nodes can go
// anywhere unseen, so those trees cannot be told apart.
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

// IsStamped reports whether anyone has a stamp that such an edit would spoil.
func (w *Watch) IsStamped(c Change) bool { return w.leader().stamps[c].Load() != nil }

// Saw records an edit.
func (w *Watch) Saw(c Change) {
	if current := &w.leader().stamps[c]; current.Load() != nil {
		current.Store(nil)
	}
}
