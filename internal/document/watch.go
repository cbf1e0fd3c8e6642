package document

import (
	"math/rand/v2"
	"sync/atomic"
)

// A change is a kind of edit. Each kind has its own stamps, so that a loop that sets
// attributes, for example, does not invalidate the positions of nodes.
type change int

const (
	anyEdit  change = iota
	move            // nodes were added, removed or moved
	formEdit        // the owner or the radio group of a control may have changed
	idEdit          // an element with an id was moved, or an id was changed
	changes
)

// A stamp stands for the time between two edits of one kind. Only its address matters.
type stamp *byte

// sharing says who else can reach a tree. It is a set of these flags, which are never cleared.
type sharing uint32

const (
	shared  sharing = 1 << iota // the handles of other documents can
	exposed                     // the program can, through raw nodes
)

// A watch tells whether a value that was computed from a tree is still valid. A cache takes a
// stamp from the watch, and trusts its value while the watch gives the same stamp.
//
// Once nodes have moved from tree A to tree B, an older selection of A can read and edit B.
// So the two watches are joined, as sets are in a union-find, and the leader of the set speaks
// for all. A watch points to no node, so joined trees do not keep each other alive.
// Any number of goroutines may use it.
type watch struct {
	joined  atomic.Pointer[watch]
	rank    uint64 // the higher one leads; random ranks keep the path to the leader short
	sharing atomic.Uint32
	stamps  [changes]atomic.Pointer[byte]
}

// newRank returns the rank for a new watch. In a join, the watch of lower rank loses its stamps,
// which invalidates its caches. So a document's outranks those of clones and Fragments.
func newRank(isOfDocument bool) uint64 {
	if isOfDocument {
		return rand.Uint64() | 1<<63
	}
	return rand.Uint64() >> 1
}

func (w *watch) leader() *watch {
	for next := w.joined.Load(); next != nil; next = w.joined.Load() {
		w = next
	}
	return w
}

// join makes an edit or an exposure of either tree count for both, for good.
func (w *watch) join(other *watch) {
	for {
		leader, follower := w.leader(), other.leader()
		if leader.rank < follower.rank {
			leader, follower = follower, leader
		}
		if leader == follower {
			return
		}
		// This fails only if another goroutine has just given follower a leader.
		if follower.joined.CompareAndSwap(nil, leader) {
			leader.mark(sharing(follower.sharing.Load()))
			return
		}
	}
}

// mark adds flags to w's set. It marks each watch on the way to the leader, so that a join
// by another goroutine at the same time cannot lose them.
func (w *watch) mark(flags sharing) {
	for ; w != nil; w = w.joined.Load() {
		w.sharing.Or(uint32(flags))
	}
}

func (w *watch) is(flag sharing) bool { return sharing(w.leader().sharing.Load())&flag != 0 }

// stamp returns the present stamp for a kind of edit.
func (w *watch) stamp(c change) stamp {
	current := &w.leader().stamps[c]
	for {
		if present := current.Load(); present != nil {
			return present
		}
		current.CompareAndSwap(nil, new(byte))
	}
}

// isStamped reports whether a stamp is in use that such an edit would invalidate.
func (w *watch) isStamped(c change) bool { return w.leader().stamps[c].Load() != nil }

// saw records an edit.
func (w *watch) saw(c change) {
	if current := &w.leader().stamps[c]; current.Load() != nil {
		current.Store(nil)
	}
}
