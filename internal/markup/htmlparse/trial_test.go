package htmlparse

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/markup/htmlscan"
)

func TestTheTrialPageGetsEachMark(t *testing.T) {
	m := newMarker(trialPage, allMarks, true)
	m.rewrite(htmlscan.Scanner{})
	assert.Equal(t, counts{lifted: 2, runs: 2, tags: 5, orders: 1, forms: 2}, m.made)
	assert.Equal(t, allMarks, mostMarks(), "this x/net/html makes every page load without some marks")
}

func TestAWrongTrialMeansFewerMarks(t *testing.T) {
	for want := allMarks; want <= noMarks; want++ {
		scrambled := func(l level) (*html.Node, error) {
			root, err := parseTrialPage(l)
			if l < want {
				for n := range root.Descendants() {
					slices.Reverse(n.Attr)
				}
			}
			return root, err
		}
		assert.Equal(t, want, firstRightLevel(scrambled))

		refused := func(l level) (*html.Node, error) {
			if l < want {
				return nil, errMismarked
			}
			return parseTrialPage(l)
		}
		assert.Equal(t, want, firstRightLevel(refused))
	}
}
