package cache

import (
	"math/rand/v2"
	"sync/atomic"
)

// An editKind is a kind of edit. Each kind has its own stamps, so that a loop that sets
// attributes, for example, does not invalidate the positions of nodes.
type editKind int

const (
	anyEdit  editKind = iota
	move              // nodes were added, removed or moved
	formEdit          // the owner or the radio group of a control may have changed
	idEdit            // an element with an id was moved, or an id was changed
	editKinds
)

// A stamp stands for the time between two edits of one kind. Only its address matters.
type stamp *byte

// Sharing says who else can reach a tree. It is a set of these flags, which are never cleared.
type Sharing uint32

// The flags of Sharing.
const (
	Shared  Sharing = 1 << iota // the selections of other documents can reach it
	Exposed                     // the program can reach it, through raw nodes
)

// A Watch tells whether a value that was computed from a tree is still valid. A cache takes a
// stamp from the watch, and trusts its value while the watch gives the same stamp.
//
// Once nodes have moved from tree A to tree B, an older selection of A can read and edit B.
// So the two watches are joined, as sets are in a union-find, and the leader of the set speaks
// for all. A watch points to no node, so joined trees do not keep each other alive.
// Any number of goroutines may use it.
type Watch struct {
	joined  atomic.Pointer[Watch]
	rank    uint64 // the higher one leads; random ranks keep the path to the leader short
	sharing atomic.Uint32
	stamps  [editKinds]atomic.Pointer[byte]
}

// NewWatch returns the watch for a new tree. In a join, the watch of lower rank loses its stamps,
// which invalidates its caches. So a document's outranks those of clones and Fragments.
func NewWatch(isOfDocument bool) *Watch {
	if isOfDocument {
		return &Watch{rank: rand.Uint64() | 1<<63}
	}
	return &Watch{rank: rand.Uint64() >> 1}
}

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
		if leader == follower {
			return
		}
		// This fails only if another goroutine has just given follower a leader.
		if follower.joined.CompareAndSwap(nil, leader) {
			leader.Mark(Sharing(follower.sharing.Load()))
			return
		}
	}
}

// Mark adds flags to w's set. It marks each watch on the way to the leader, so that a join
// by another goroutine at the same time cannot lose them.
func (w *Watch) Mark(flags Sharing) {
	for ; w != nil; w = w.joined.Load() {
		w.sharing.Or(uint32(flags))
	}
}

// Is reports whether any of the joined watches has been marked with flag. It looks at each watch on
// the way to the leader, since one that another goroutine has just made the leader may lack the flag yet.
func (w *Watch) Is(flag Sharing) bool {
	for ; w != nil; w = w.joined.Load() {
		if Sharing(w.sharing.Load())&flag != 0 {
			return true
		}
	}
	return false
}

// stamp returns the present stamp for a kind of edit.
func (w *Watch) stamp(kind editKind) stamp {
	current := &w.leader().stamps[kind]
	for {
		if present := current.Load(); present != nil {
			return present
		}
		current.CompareAndSwap(nil, new(byte))
	}
}

// isStamped reports whether a stamp is in use that such an edit would invalidate.
func (w *Watch) isStamped(kind editKind) bool { return w.leader().stamps[kind].Load() != nil }

// saw records an edit.
func (w *Watch) saw(kind editKind) {
	if current := &w.leader().stamps[kind]; current.Load() != nil {
		current.Store(nil)
	}
}
