package fresh

import (
	"sync"
	"sync/atomic"

	"github.com/go-domq/domq/internal/locate"
)

// A watch counts the edits of a tree. Once nodes have passed between trees, a
// selection made on one can edit the other, so their watches are joined, as in
// a union-find, and one leader counts for all.
type watch struct {
	joined    atomic.Pointer[watch]
	edits     atomic.Uint64
	exposed   atomic.Bool
	positions atomic.Pointer[locate.Positions]
	rank      int // guarded by joining; bounds the way to the leader
}

// joining keeps an exposure from being lost while its watch gets a new leader.
var joining sync.Mutex

func (w *watch) leader() *watch {
	for next := w.joined.Load(); next != nil; next = w.joined.Load() {
		w = next
	}
	return w
}

func (w *watch) expose() {
	if w.leader().exposed.Load() {
		return
	}
	joining.Lock()
	defer joining.Unlock()
	w.leader().exposed.Store(true)
}

func (w *watch) join(other *watch) {
	if w.leader() == other.leader() {
		return
	}
	joining.Lock()
	defer joining.Unlock()
	leader, follower := w.leader(), other.leader()
	if leader == follower {
		return
	}
	if leader.rank < follower.rank {
		leader, follower = follower, leader
	}
	leader.rank = max(leader.rank, follower.rank+1)
	if follower.exposed.Load() {
		leader.exposed.Store(true)
	}
	follower.joined.Store(leader)
	follower.positions.Store(nil)
}
