// Package memo remembers facts about nodes for the length of one query.
package memo

import (
	"math/bits"
	"sync"
	"unsafe"

	"golang.org/x/net/html"
)

const (
	initialEntries = 256
	// In a table of more than smallEntries, a small query would miss the processor's cache
	// on every look-up. So Reset keeps it only while one in wellUsed entries is taken.
	smallEntries = 1 << 13
	wellUsed     = 16
)

// A Slot names a kind of fact, so that one table can hold many.
type Slot int64

// A Table maps a node and a slot to a small integer. The zero Table is empty.
//
// It stands in for a Go map because matching looks something up at every step
// of a climb, and because Reset must take constant time. It holds addresses,
// not pointers, so that a pooled table keeps no document alive; the caller
// keeps the nodes alive until Reset.
type Table struct {
	entries    []entry // open addressing; the length is a power of two
	shift      uint8   // reduces a hash to an index in entries
	generation uint32  // entries of other generations are vacant
	used       int
}

type entry struct {
	address    uintptr
	slot       Slot
	value      int32
	generation uint32
}

var pool = sync.Pool{New: func() any { return new(Table) }}

// Borrow returns an empty table, which the caller hands back with Release.
func Borrow() *Table { return pool.Get().(*Table) }

// Release ends the use of a borrowed table.
func (t *Table) Release() {
	t.Reset()
	pool.Put(t)
}

// Reset forgets everything.
func (t *Table) Reset() {
	if t.used == 0 {
		return
	}
	t.generation++
	if len(t.entries) > max(smallEntries, wellUsed*t.used) || t.generation == 0 {
		*t = Table{}
	}
	t.used = 0
}

// Get returns the value stored for n in slot.
func (t *Table) Get(slot Slot, n *html.Node) (value int32, ok bool) {
	if t.used == 0 {
		return 0, false
	}
	e := t.find(slot, address(n))
	return e.value, e.generation == t.generation
}

// Has reports whether a value is stored for n in slot.
func (t *Table) Has(slot Slot, n *html.Node) bool {
	_, ok := t.Get(slot, n)
	return ok
}

// Put stores a value for n in slot.
func (t *Table) Put(slot Slot, n *html.Node, value int32) {
	e, _ := t.claim(slot, n)
	e.value = value
}

// GetOrPut returns the value stored for n in slot, after storing fresh if there
// was none.
func (t *Table) GetOrPut(slot Slot, n *html.Node, fresh int32) (value int32, known bool) {
	e, known := t.claim(slot, n)
	if !known {
		e.value = fresh
	}
	return e.value, known
}

// Add puts n in the set that slot names, and reports whether it is new there.
func (t *Table) Add(slot Slot, n *html.Node) bool {
	_, known := t.claim(slot, n)
	return !known
}

func (t *Table) claim(slot Slot, n *html.Node) (e *entry, known bool) {
	if 2*t.used >= len(t.entries) {
		t.grow()
	}
	e = t.find(slot, address(n))
	if known = e.generation == t.generation; !known {
		*e = entry{address: address(n), slot: slot, generation: t.generation}
		t.used++
	}
	return e, known
}

// GetBool is Get for a value stored with PutBool.
func (t *Table) GetBool(slot Slot, n *html.Node) (value, ok bool) {
	v, ok := t.Get(slot, n)
	return ok && v != 0, ok
}

// PutBool stores a truth value and returns it.
func (t *Table) PutBool(slot Slot, n *html.Node, value bool) bool {
	var v int32
	if value {
		v = 1
	}
	t.Put(slot, n, v)
	return value
}

// address is only ever compared. Nodes live on the heap, where nothing moves.
func address(n *html.Node) uintptr { return uintptr(unsafe.Pointer(n)) }

// find returns the entry of a key, or the vacant one where it belongs.
func (t *Table) find(slot Slot, address uintptr) *entry {
	const goldenRatio = 0x9E3779B97F4A7C15
	i := int((uint64(address) + uint64(slot)<<40) * goldenRatio >> (t.shift & 63))
	for ; ; i = (i + 1) & (len(t.entries) - 1) {
		if e := &t.entries[i]; e.generation != t.generation || e.address == address && e.slot == slot {
			return e
		}
	}
}

func (t *Table) grow() {
	old := t.entries
	t.entries = make([]entry, max(2*len(old), initialEntries))
	t.shift = uint8(64 - bits.TrailingZeros(uint(len(t.entries))))
	t.generation = max(t.generation, 1)
	for _, e := range old {
		if e.generation == t.generation {
			*t.find(e.slot, e.address) = e
		}
	}
}
