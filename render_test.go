package domq_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

func TestRenderDeclaresUTF8(t *testing.T) {
	doc, err := domq.Parse(strings.NewReader("<meta charset=latin1><meta http-equiv=Content-Type content='text/html; charset=\"koi8-r\"'>\xe9"))
	require.NoError(t, err)

	assert.Equal(t, `<html><head><meta charset="utf-8"><meta http-equiv="Content-Type" content="text/html; charset=&quot;utf-8&quot;">`+
		`</head><body>é</body></html>`, render(t, doc))
	assert.Equal(t, "latin1", doc.Find("meta").AttrOr("charset", ""), "the tree is left alone")
}

func TestTextThatWouldBecomeMarkupIsNotWritten(t *testing.T) {
	for name, spoil := range map[string]func(p *html.Node){
		"comment":  func(p *html.Node) { p.FirstChild.Data = "--><img>" },
		"script":   func(p *html.Node) { p.LastChild.FirstChild.Data = "</script><img>" },
		"textarea": func(p *html.Node) { p.Data, p.FirstChild.Data = "textarea", "</textarea><img>" },
		"endless":  func(p *html.Node) { p.LastChild.FirstChild.Data = "<!--<script>" },
	} {
		doc := parse(t, "<p><!--c--><script>s</script></p>after")
		spoil(doc.Find("p").Node(0))
		require.Error(t, doc.Render(io.Discard), name)
		assert.Empty(t, body(doc), name)
		assert.Error(t, doc.Err(), name)
	}

	doc := parse(t, "<body><style></style><svg></svg>")
	doc.Find("style").SetText("<img>").AppendTo(doc.Find("svg"))
	assert.False(t, parse(t, render(t, doc)).Find("img").Exists(), "in SVG a style's text is not raw")
}
