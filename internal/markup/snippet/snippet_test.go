package snippet

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

func element(name, namespace string) *html.Node {
	return &html.Node{Type: html.ElementNode, Data: name, Namespace: namespace}
}

// use renders the nodes of s, and then spoils them, which no later use must show.
func use(t *testing.T, s *Snippet, parent *html.Node) string {
	nodes, err := s.AppendNodes(nil, parent)
	require.NoError(t, err)
	var b strings.Builder
	for _, n := range nodes {
		require.Nil(t, n.Parent)
		require.NoError(t, html.Render(&b, n))
		dom.Empty(n)
		n.Data = "spoilt"
		clear(n.Attr)
	}
	return b.String()
}

func TestEveryUseGivesTheSameNewNodes(t *testing.T) {
	inForm := element("p", "")
	element("form", "").AppendChild(inForm)
	long := strings.Repeat("<i>x</i>", maxSharedLength)
	// Neighbours have the same markup, so that a key which lacked something would show.
	for _, c := range []struct {
		snippet Snippet
		parent  *html.Node
		want    string
	}{
		{Snippet{Markup: "<b k=v>x"}, nil, `<b k="v">x</b>`},
		{Snippet{Markup: "<b k=v>x", Inner: true}, element("textarea", ""), `&lt;b k=v&gt;x`},
		{Snippet{Markup: "<b k=v>x", Inner: true}, element("p", ""), `<b k="v">x</b>`},
		{Snippet{Markup: "<clippath/>x"}, element("g", dom.SVG), "<clipPath></clipPath>x"},
		{Snippet{Markup: "<clippath/>x"}, element("foreignObject", dom.SVG), "<clippath>x</clippath>"},
		{Snippet{Markup: "<noscript><b></noscript>"}, nil, "<noscript><b></noscript>"},
		{Snippet{Markup: "<noscript><b></noscript>", Noscript: true}, nil, "<noscript><b></b></noscript>"},
		{Snippet{Markup: "<form>x", Inner: true}, element("p", ""), "<form>x</form>"},
		{Snippet{Markup: "<form>x", Inner: true}, inForm, "x"},
		{Snippet{Markup: " <TD>x"}, nil, " <td>x</td>"},
		{Snippet{Markup: "a<p>b", Inner: true}, element("colgroup", ""), "a<p>b</p>"},
		{Snippet{Markup: "<br></br>"}, nil, "<br/>"},
		{Snippet{Markup: "<head></p>"}, nil, "<p></p>"},
		{Snippet{Markup: "a &amp b & c;"}, nil, "a &amp;amp b &amp; c;"},
		{Snippet{Markup: "a &amp b &#99;"}, nil, "a &amp; b c"},
		{Snippet{Markup: long}, nil, long},
	} {
		for range 4 {
			assert.Equal(t, c.want, use(t, &c.snippet, c.parent))
		}
	}
}

func TestOnlyRepeatedMarkupIsKept(t *testing.T) {
	isKept := func(s *Snippet) bool {
		_, isTemplate, err := s.holderFor(nil)
		require.NoError(t, err)
		return isTemplate
	}
	clear(shared[:])
	short, long := "<i>", strings.Repeat("<i>", maxSharedLength)
	assert.False(t, isKept(&Snippet{Markup: short}))
	assert.True(t, isKept(&Snippet{Markup: short}))

	s := &Snippet{Markup: long}
	assert.False(t, isKept(s))
	assert.True(t, isKept(s))
	assert.False(t, isKept(&Snippet{Markup: long}))
}

func TestIsLoneTag(t *testing.T) {
	for markup, want := range map[string]bool{
		"<b>": true, "<br/>": true, "<B ></b>": true, "<script></script>": true,
		"<b k>": false, "<b>x</b>": false, "<script>x</script>": false, "<b><i>": false, "<a:b>": false, "</b>": false, "<!---->": false,
		"<b></i>": false, "x<b>": false, "<>": false,
	} {
		assert.Equal(t, want, IsLoneTag(markup), markup)
	}
}
