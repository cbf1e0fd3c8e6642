package fresh

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/sizzle"
)

func newTestCache() *Cache { return NewCache(&html.Node{Type: html.DocumentNode}) }

func TestAnEditDropsWhatWasCached(t *testing.T) {
	c := newTestCache()
	forms := c.Forms()
	index := indexOf(c)
	assert.Same(t, forms, c.Forms())

	c.Edited()
	assert.NotSame(t, index, indexOf(c))
	assert.NotSame(t, forms, c.Forms())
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
			c.Edited()
		}
		assert.Equal(t, searches, served, "only the first round has one")
	}
}

func TestExposureSpreadsThroughJoins(t *testing.T) {
	a, b, c := newTestCache(), newTestCache(), newTestCache()
	assert.NotNil(t, indexOf(a))
	c.Expose()
	a.Join(b)
	b.Join(c)
	assert.Nil(t, indexOf(a))
}

func indexOf(c *Cache) *sizzle.Index {
	index, _ := c.ForSearch()
	return index
}
