package document

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"
)

func newTestHandle() *Handle {
	return new(Document).Init(&html.Node{Type: html.DocumentNode}, Settings{})
}

func TestAnEditDropsWhatWasCached(t *testing.T) {
	c := newTestHandle()
	forms := c.Forms()
	index := c.Index()
	assert.Same(t, forms, c.Forms())

	c.watch.saw(anyEdit)
	assert.NotSame(t, index, c.Index())
	assert.Same(t, forms, c.Forms())
	c.watch.saw(formEdit)
	assert.NotSame(t, forms, c.Forms())
	assert.Same(t, c.Index(), c.Index())
}

func TestLoopOfEditsSoonGoesWithoutAnIndex(t *testing.T) {
	for searches := 2; searches < searchesToPayOff; searches++ {
		c, served := newTestHandle(), 0
		for range 100 {
			for range searches {
				if c.Index() != nil {
					served++
				}
			}
			c.watch.saw(anyEdit)
		}
		assert.Equal(t, searches, served, "only the first round has one")
	}
}

func TestAShortInputSkipsOnlyItsFirstSearch(t *testing.T) {
	c := newTestHandle()
	c.SetInputSize(shortInput)
	assert.Nil(t, c.Index())
	assert.NotNil(t, c.Index())
}

func TestExposureSpreadsThroughJoins(t *testing.T) {
	a, b, c := newTestHandle(), newTestHandle(), newTestHandle()
	assert.NotNil(t, a.Index())
	c.Expose(nil)
	a.Join(b, nil)
	b.Join(c, nil)
	assert.Nil(t, a.Index())
}
