package weakmap

import (
	"runtime"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"
)

func TestEachNodeHasItsOwnValue(t *testing.T) {
	var m Map[string]
	a, b := new(html.Node), new(html.Node)
	m.Set(a, "flex")
	m.Set(a, "grid")
	m.Clear(b)
	assert.Equal(t, "grid", m.Get(a))
	assert.Empty(t, m.Get(b))
	assert.Len(t, m.entries, 1)

	m.Clear(a)
	assert.Empty(t, m.Get(a))
}

func TestASweepDropsOnlyTheValuesOfFreedNodes(t *testing.T) {
	var m Map[string]
	kept := new(html.Node)
	m.Set(kept, "grid")
	nodes := make([]*html.Node, firstSweep-1)
	for i := range nodes {
		nodes[i] = new(html.Node)
		m.Set(nodes[i], "flex")
	}
	clear(nodes)
	runtime.GC()

	m.Set(new(html.Node), "block")
	assert.Len(t, m.entries, 2)
	assert.Equal(t, "grid", m.Get(kept))
}

func TestALaterNodeAtTheSameAddressStartsEmpty(t *testing.T) {
	var m Map[string]
	earlier, later := new(html.Node), new(html.Node)
	m.Set(earlier, "flex")
	m.entries[address(later)] = entry[string]{weak.Make(earlier), "flex"}
	assert.Empty(t, m.Get(later))
}
