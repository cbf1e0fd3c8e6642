package cache

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"
)

func newTestCache() *Cache {
	return &Cache{Watch: NewWatch(true), Indexed: &html.Node{Type: html.DocumentNode}}
}

func TestAnEditDropsWhatWasCached(t *testing.T) {
	c := newTestCache()
	forms := c.Forms()
	index := c.Index()
	assert.Same(t, forms, c.Forms())

	c.Watch.saw(anyEdit)
	assert.NotSame(t, index, c.Index())
	assert.Same(t, forms, c.Forms())
	c.Watch.saw(formEdit)
	assert.NotSame(t, forms, c.Forms())
	assert.Same(t, c.Index(), c.Index())
}

func TestLoopOfEditsSoonGoesWithoutAnIndex(t *testing.T) {
	for searches := 2; searches < searchesToPayOff; searches++ {
		c, served := newTestCache(), 0
		for range 100 {
			for range searches {
				if c.Index() != nil {
					served++
				}
			}
			c.Watch.saw(anyEdit)
		}
		assert.Equal(t, searches, served, "only the first round has one")
	}
}

func TestAShortInputSkipsOnlyItsFirstSearch(t *testing.T) {
	c := newTestCache()
	c.SetInputSize(shortInput)
	assert.Nil(t, c.Index())
	assert.NotNil(t, c.Index())
}

func TestExposureSpreadsThroughJoins(t *testing.T) {
	a, b, c := newTestCache(), newTestCache(), newTestCache()
	assert.NotNil(t, a.Index())
	c.Watch.Mark(Exposed)
	a.Watch.Join(b.Watch)
	b.Watch.Join(c.Watch)
	assert.Nil(t, a.Index())
}
