package weakmap

import (
	"runtime"
	"testing"
	"time"
	"weak"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"
)

func (m *Map[V]) count() (count int) {
	for range m.entries.Range {
		count++
	}
	return count
}

func TestEachNodeHasItsOwnValue(t *testing.T) {
	var m Map[string]
	a, b := new(html.Node), new(html.Node)
	m.Set(a, "flex")
	m.Set(a, "grid")
	m.Clear(b)
	assert.Equal(t, "grid", m.Get(a))
	assert.Empty(t, m.Get(b))
	assert.Equal(t, 1, m.count())

	m.Clear(a)
	assert.Empty(t, m.Get(a))
}

func TestAValueIsFreedWithItsNode(t *testing.T) {
	var m Map[string]
	parent := new(html.Node)
	parent.AppendChild(new(html.Node))
	m.Set(parent.FirstChild, "flex")
	assert.Eventually(t, func() bool {
		runtime.GC()
		return m.count() == 0 && m.size.Load() == 0
	}, time.Minute, time.Millisecond)
}

func TestALaterNodeAtTheSameAddressStartsEmpty(t *testing.T) {
	var m Map[string]
	n := new(html.Node)
	m.size.Add(1)
	stale := &entry[string]{node: weak.Make(new(html.Node))}
	stale.value.Store(new("flex"))
	m.entries.Store(address(n), stale)
	assert.Empty(t, m.Get(n))
}
