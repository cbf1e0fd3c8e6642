package cache

import (
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/referrer"
	"github.com/go-domq/domq/internal/dom"
)

// parse returns the root of a page, and its last element of each name.
func parse(t *testing.T, markup string) (*html.Node, map[string]*html.Node) {
	root, err := html.Parse(strings.NewReader(markup))
	require.NoError(t, err)
	byName := map[string]*html.Node{}
	for n := range dom.Elements(root) {
		byName[n.Data] = n
	}
	return root, byName
}

func setAttr(n *html.Node, name, value string) Change {
	was := TraitsOf(n)
	dom.SetAttr(n, name, value)
	return Change{n, was, TraitsOf(n)}
}

func TestTheTableOfIDs(t *testing.T) {
	root, nodes := parse(t, "<b id=b></b><i></i>"+strings.Repeat("<u id=many></u>", maxSameID+2))
	c := &Cache{Watch: NewWatch(true), Indexed: root}
	knows := func(id string) bool {
		_, ok := c.WithID(id, root)
		return ok
	}
	for range 2 * searchesToPayOff {
		c.Index()
		require.False(t, knows("b"), "a document that is only read has no table")
	}
	c.SawAttributes()
	c.Index()
	for range searchesToPayOff - 1 {
		require.False(t, knows("b"))
	}
	require.True(t, knows("b"))
	assert.True(t, knows("absent"))
	assert.False(t, knows("many"))

	Tree{Cache: c}.Hear(Change{Element: nodes["b"], Was: TraitsOf(nodes["b"])})
	Tree{Cache: c}.Hear(setAttr(nodes["i"], "id", "i"))
	assert.Equal(t, idTable{"many": nil, "i": {nodes["i"]}}, *c.ids.Load(), "what has left is not kept alive")
	found, _ := c.WithID("i", nodes["head"])
	assert.Empty(t, found)

	c.Watch.Mark(Exposed)
	assert.False(t, knows("i"))
}

func TestFormsOutlastAChangeThatLeavesEachRoleAlone(t *testing.T) {
	_, nodes := parse(t, "<input type=radio name=a>")
	c := newTestCache()
	forms := c.Forms()
	c.Saw(setAttr(nodes["input"], "class", "x"))
	assert.Same(t, forms, c.Forms())
	c.Saw(setAttr(nodes["input"], "name", "b"))
	assert.NotSame(t, forms, c.Forms())
}

func TestTheBaseFollowsItsElement(t *testing.T) {
	root, nodes := parse(t, "<body><base>")
	var base Base
	link := func() string {
		base.Update(root, false)
		return base.For(&url.URL{Scheme: "https", Host: "a", Path: "/"}, "").Resolve("x")
	}
	assert.Equal(t, "https://a/x", link())
	Tree{Base: &base}.Hear(setAttr(nodes["base"], "href", "/b/"))
	assert.Equal(t, "https://a/b/x", link())
	dom.Detach(nodes["base"])
	assert.Equal(t, "https://a/x", link())
}

func TestThePolicyOutlastsItsElement(t *testing.T) {
	root, nodes := parse(t, "<meta name=referrer content=never>")
	var policy Policy
	assert.Equal(t, referrer.NoReferrer, policy.Read("origin", root))
	Tree{Policy: &policy}.Hear(setAttr(nodes["meta"], "content", "same-origin"))
	dom.Detach(nodes["meta"])
	assert.Equal(t, referrer.Policy("same-origin"), policy.Read("origin", root))
	assert.Equal(t, referrer.Policy("same-origin"), policy.Read("origin", nil))
}
