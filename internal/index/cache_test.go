package index

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

const elements = 103

func newTestCache(t *testing.T) *Cache {
	root, err := html.Parse(strings.NewReader(strings.Repeat("<p class='a b'>", elements-3)))
	require.NoError(t, err)
	return NewCache(root, 1)
}

// search does as the matcher does, and returns the index if one served.
func search(c *Cache) *Index {
	x, _ := c.Lookup(c.root)
	if x == nil {
		c.Walked(c.root, elements, true)
	}
	return x
}

func TestIndexComesAfterAFewWalks(t *testing.T) {
	c := newTestCache(t)
	for range WalksBeforeBuild {
		assert.Nil(t, search(c))
	}
	x, span := c.Lookup(c.root)
	require.NotNil(t, x)
	assert.Len(t, x.All(span), elements)
	assert.Len(t, x.Lookup(ClassKey("b"), Span{10, 20}), 10)

	c.Edited()
	assert.Nil(t, search(c))
}

func TestLoopOfEditsStopsBuilding(t *testing.T) {
	for searches := 1; searches < WalksBeforeBuild+searchesToPayOff; searches++ {
		c, built := newTestCache(t), map[*Index]bool{}
		for range 100 {
			for range searches {
				built[search(c)] = true
			}
			c.Edited()
		}
		delete(built, nil)
		assert.LessOrEqual(t, len(built), 2, "with %d searches after each edit", searches)
	}
}

func TestExposureSpreadsThroughJoins(t *testing.T) {
	a, b, c := newTestCache(t), newTestCache(t), newTestCache(t)
	c.Expose()
	a.Join(b)
	b.Join(c)
	for range 2 * WalksBeforeBuild {
		assert.Nil(t, search(a))
	}
}
