package domq

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

func newTestCache() *cache {
	return &newOwner(&origin{root: &html.Node{Type: html.DocumentNode}}).cache
}

func TestAnEditDropsWhatWasCached(t *testing.T) {
	c := newTestCache()
	forms := c.forms()
	index := c.index()
	assert.Same(t, forms, c.forms())

	c.sawEdit()
	assert.NotSame(t, index, c.index())
	assert.NotSame(t, forms, c.forms())
	assert.Same(t, c.index(), c.index())
}

func TestLoopOfEditsSoonGoesWithoutAnIndex(t *testing.T) {
	for searches := 2; searches < searchesToPayOff; searches++ {
		c, served := newTestCache(), 0
		for range 100 {
			for range searches {
				if c.index() != nil {
					served++
				}
			}
			c.sawEdit()
		}
		assert.Equal(t, searches, served, "only the first round has one")
	}
}

func TestOnlyAShortInputSkipsItsFirstSearch(t *testing.T) {
	for _, length := range []int{shortInput, shortInput + 1} {
		doc, err := ParseString(strings.Repeat("x", length))
		require.NoError(t, err)
		assert.Equal(t, length <= shortInput, doc.from.cache.index() == nil)
		assert.NotNil(t, doc.from.cache.index())
	}
}

func TestExposureSpreadsThroughJoins(t *testing.T) {
	a, b, c := newTestCache(), newTestCache(), newTestCache()
	assert.NotNil(t, a.index())
	c.expose()
	a.join(b)
	b.join(c)
	assert.Nil(t, a.index())
}
