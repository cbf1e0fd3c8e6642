// Package weakmap attaches values to nodes, as a script does with a WeakMap. An
// html.Node has no field for what its markup cannot say, such as the display that Hide
// replaced. A value that is kept here follows its node into any tree, and keeps no node alive.
package weakmap

import (
	"sync"
	"sync/atomic"
	"unsafe"
	"weak"

	"golang.org/x/net/html"
)

// firstSweep is how many entries are too few to be worth a sweep.
const firstSweep = 32

// A Map has a value for every node, at first the zero value. A value must not point to a
// node, except weakly: every node leads to its whole tree, which would then never be freed.
//
// The entries of freed nodes are swept out whenever the map has doubled. Asking the
// collector to remove each one would cost more than all the rest of Set.
//
// The zero Map is ready. Any number of goroutines may use it.
type Map[V any] struct {
	isUsed atomic.Bool // usually false, which spares the lock
	mu     sync.RWMutex
	// By address, because a weak pointer is too costly to make for each look-up.
	entries map[uintptr]entry[V]
	sweepAt int
}

type entry[V any] struct {
	node  weak.Pointer[html.Node] // tells the node from a later one at the same address
	value V
}

func address(n *html.Node) uintptr { return uintptr(unsafe.Pointer(n)) }

func (m *Map[V]) find(n *html.Node) (value V, ok bool) {
	if !m.isUsed.Load() {
		return value, false
	}
	m.mu.RLock()
	e, ok := m.entries[address(n)]
	m.mu.RUnlock()
	if !ok || e.node.Value() != n {
		return value, false
	}
	return e.value, true
}

// Get returns n's value.
func (m *Map[V]) Get(n *html.Node) V {
	value, _ := m.find(n)
	return value
}

// Set gives n a value.
func (m *Map[V]) Set(n *html.Node, value V) {
	e := entry[V]{weak.Make(n), value}
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(m.entries) >= m.sweepAt {
		m.sweep()
	}
	m.entries[address(n)] = e
}

// sweep moves the entries of living nodes to a new map, since a Go map never shrinks.
func (m *Map[V]) sweep() {
	living := make(map[uintptr]entry[V], len(m.entries))
	for key, e := range m.entries {
		if e.node.Value() != nil {
			living[key] = e
		}
	}
	m.entries, m.sweepAt = living, max(2*len(living), firstSweep)
	m.isUsed.Store(true)
}

// Clear sets n's value to zero. Unlike Set, it takes no memory for a node that never had one.
func (m *Map[V]) Clear(n *html.Node) {
	if _, ok := m.find(n); ok {
		m.Set(n, *new(V))
	}
}
