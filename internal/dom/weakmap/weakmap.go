// Package weakmap attaches values to nodes, as a script does with a WeakMap. An
// html.Node has no field for what its markup cannot say, such as the display that Hide
// replaced. A value that is kept here follows its node into any tree, and is freed with it.
package weakmap

import (
	"runtime"
	"sync"
	"sync/atomic"
	"unsafe"
	"weak"

	"golang.org/x/net/html"
)

// A Map has a value for every node, at first the zero value. A value must not point to a
// node, except weakly: every node leads to its whole tree, which would then never be freed.
//
// The zero Map is ready. Any number of goroutines may use it.
type Map[V any] struct {
	// By address, because a weak pointer is too costly to make for each look-up.
	entries sync.Map
	size    atomic.Int64 // usually 0, which spares the look-up
}

type entry[V any] struct {
	node  weak.Pointer[html.Node] // tells the node from a later one at the same address
	value atomic.Pointer[V]
}

func address(n *html.Node) uintptr { return uintptr(unsafe.Pointer(n)) }

func (m *Map[V]) find(n *html.Node) *entry[V] {
	if m.size.Load() == 0 {
		return nil
	}
	found, _ := m.entries.Load(address(n))
	e, ok := found.(*entry[V])
	if !ok || e.node.Value() != n {
		return nil
	}
	return e
}

// Get returns n's value.
func (m *Map[V]) Get(n *html.Node) (value V) {
	if e := m.find(n); e != nil {
		value = *e.value.Load()
	}
	return value
}

// Set gives n a value.
func (m *Map[V]) Set(n *html.Node, value V) {
	if e := m.find(n); e != nil {
		e.value.Store(&value)
		return
	}
	e := &entry[V]{node: weak.Make(n)}
	e.value.Store(&value)
	m.size.Add(1)
	m.entries.Store(address(n), e)
	runtime.AddCleanup(n, func(key uintptr) {
		m.entries.CompareAndDelete(key, e)
		m.size.Add(-1)
	}, address(n))
}

// Clear sets n's value to zero. Unlike Set, it takes no memory for a node that never had one.
func (m *Map[V]) Clear(n *html.Node) {
	if e := m.find(n); e != nil {
		e.value.Store(new(V))
	}
}
