package domq

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/fresh"
	"github.com/go-domq/domq/sizzle"
)

func newTestCache() *cache {
	return &newOwner(&origin{root: &html.Node{Type: html.DocumentNode}}).cache
}

func TestAnEditDropsWhatWasCached(t *testing.T) {
	c := newTestCache()
	forms := c.forms()
	index := indexOf(c)
	assert.Same(t, forms, c.forms())

	c.watch.Saw(fresh.AnyEdit)
	assert.NotSame(t, index, indexOf(c))
	assert.NotSame(t, forms, c.forms())
	assert.Same(t, indexOf(c), indexOf(c))
}

func TestLoopOfEditsSoonGoesWithoutAnIndex(t *testing.T) {
	for searches := 2; searches < searchesToPayOff; searches++ {
		c, served := newTestCache(), 0
		for range 100 {
			for range searches {
				if indexOf(c) != nil {
					served++
				}
			}
			c.watch.Saw(fresh.AnyEdit)
		}
		assert.Equal(t, searches, served, "only the first round has one")
	}
}

func TestExposureSpreadsThroughJoins(t *testing.T) {
	a, b, c := newTestCache(), newTestCache(), newTestCache()
	assert.NotNil(t, indexOf(a))
	c.expose()
	a.watch.Join(b.watch)
	b.watch.Join(c.watch)
	assert.Nil(t, indexOf(a))
}

func indexOf(c *cache) *sizzle.Index {
	index, _ := c.forSearch()
	return index
}
