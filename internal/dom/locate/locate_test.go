package locate

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle"
)

func TestLongListsNeedFewSearches(t *testing.T) {
	list := "<ul>" + strings.Repeat("<li><b></b><b></b></li> ", 10*fewSiblings) + "<li class=last></ul>"
	root, err := html.Parse(strings.NewReader(list + list))
	require.NoError(t, err)
	find := func(selector string) []*html.Node { return sizzle.MustCompile(selector).Select(root) }

	var paths Paths
	var positions Positions
	searches := 0
	engine := Engine{Escape: sizzle.Escape, Find: func(selector string) []*html.Node {
		searches++
		return find(selector)
	}}
	for n := range dom.Elements(root) {
		path := paths.To(n, root, engine)
		require.Equal(t, []*html.Node{n}, find(path), path)
		require.Equal(t, slices.Index(slices.Collect(dom.Siblings(n)), n), positions.Of(n))
	}
	assert.Less(t, searches, 20)
}
