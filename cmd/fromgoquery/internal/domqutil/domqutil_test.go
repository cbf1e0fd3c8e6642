package domqutil

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

// The tests in compat/bench compare every helper with goquery. These are the corners.

func parse(t *testing.T, page string) *domq.Document {
	doc, err := domq.ParseString(page)
	require.NoError(t, err)
	return doc
}

func TestInnerHTMLReportsOnlyItsOwnError(t *testing.T) {
	doc := parse(t, "<p><br></p><p>other")
	require.Error(t, doc.Find("::-moz-placeholder").Err())
	markup, err := InnerHTML(doc.Find("p"))
	assert.NoError(t, err)
	assert.Equal(t, "<br/>", markup)

	doc.Find("br").Node(0).AppendChild(&html.Node{Type: html.TextNode, Data: "a br cannot hold this"})
	_, err = InnerHTML(doc.Find("p"))
	assert.Error(t, err)
}

func TestAddLastHasEachNodeOnce(t *testing.T) {
	doc := parse(t, "<b>1</b><i>2</i>")
	assert.Equal(t, "21", AddLast(doc.Find("i"), doc.Find("b, i")).Text())
	assert.Equal(t, "2", AddLast(doc.Find("i"), nil).Text())
}

func TestSetURLKeepsTheTree(t *testing.T) {
	doc := parse(t, "<a href=tea></a>")
	link := doc.Find("a")
	SetURL(doc, &url.URL{Scheme: "https", Host: "example.com"})
	assert.Equal(t, "https://example.com/tea", doc.Find("a").AbsURL("href"))
	assert.True(t, doc.Find("a").IsSelection(link))
}
