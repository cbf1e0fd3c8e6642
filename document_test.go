package domq_test

import (
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func TestRenderDeclaresUTF8(t *testing.T) {
	doc, err := domq.Parse(strings.NewReader("<meta charset=latin1><meta http-equiv=Content-Type content='text/html; charset=\"koi8-r\"'>\xe9"))
	require.NoError(t, err)

	assert.Equal(t, `<html><head><meta charset="utf-8"><meta http-equiv="Content-Type" content="text/html; charset=&quot;utf-8&quot;">`+
		`</head><body>é</body></html>`, render(t, doc))
	assert.Equal(t, "latin1", doc.Find("meta").AttrOr("charset", ""), "the tree is left alone")
}

func TestNewDocument(t *testing.T) {
	p := parse(t, "<base href=/b/><p><a href='x?é'>1</a></p><a>2</a>").Find("p").Node(0)
	doc := domq.NewDocument(p, domq.WithURL(&url.URL{Scheme: "https", Host: "example.com"}), domq.WithEncoding("latin1"))
	assert.Equal(t, []string{"https://example.com/b/x?%E9"}, indexed(doc).Find("a").AbsURLs("href"))
	p.RemoveChild(p.FirstChild)
	assert.False(t, doc.Find("a").Exists())
	assert.Equal(t, "<p></p>", render(t, doc))
	assert.Empty(t, doc.Find("a[=").Text())
	require.Error(t, doc.Err())

	require.ErrorContains(t, domq.NewDocument(nil).Find("a").Err(), "nil")
	require.ErrorContains(t, domq.NewDocument(p, domq.WithEncoding("x")).Err(), "unknown encoding")
}

func TestDocumentFragmentOfXML(t *testing.T) {
	const item = "<item><pubDate>d</pubDate><link>u</link></item>"
	feed := parseXML(t, `<rss xmlns:dc="urn:dc"><channel/></rss>`)
	feed.Find("channel").Append(feed.Fragment(" " + item + "\n"))
	assert.Equal(t, item, feed.Find("channel").HTML())

	for markup, want := range map[string]string{"<pubDate>": "<pubDate/>", "<link></link>": "<link/>", "<body/>": "<body/>", "a &amp; b": "a &amp; b", "": ""} {
		assert.Equal(t, want, feed.Fragment(markup).OuterHTML(), markup)
	}
	assert.Equal(t, "Next", feed.Fragment("<a/><b/>").First().After(domq.HTML("<Next/>")).Next().TagName())
	require.NoError(t, feed.Err())

	require.ErrorContains(t, feed.Fragment("<a><b></a>").Err(), "domq: Fragment: ")
	assert.Error(t, feed.Err())
}

func TestDocumentFragmentHasTheNamespacesOfTheRoot(t *testing.T) {
	atom, other := parseXML(t, `<feed xmlns="urn:atom" xmlns:dc="urn:dc"/>`), parseXML(t, "<r/>")
	for markup, elsewhere := range map[string]string{
		"<entry/>":                     `<entry xmlns="urn:atom"/>`,
		"<entry><dc:creator/></entry>": `<entry xmlns="urn:atom" xmlns:dc="urn:dc"><dc:creator/></entry>`,
	} {
		assert.Equal(t, markup, atom.Find("feed").Empty().Append(atom.Fragment(markup)).HTML())
		assert.Equal(t, elsewhere, other.Find("r").Empty().Append(atom.Fragment(markup)).HTML())
		assert.Equal(t, elsewhere, other.Find("r").Empty().Append(atom.Fragment(markup).Clone()).HTML())
	}
	ofElement := domq.NewDocument(atom.Find("feed").Node(0))
	assert.Equal(t, "<Entry/>", ofElement.Fragment("<Entry/>").OuterHTML())
}

func TestDocumentFragmentBelongsToItsDocument(t *testing.T) {
	doc := parse(t, "<base href=/b/><p></p>", address, domq.WithEngine(keeper), domq.WithNoscript())
	row := doc.Fragment("<tr><td><a href=x></a><noscript><img></noscript>")
	assert.Equal(t, "https://example.com/b/x", row.Find("a:kept").AbsURL("href"))
	assert.True(t, row.Find("img").Exists())
	assert.Equal(t, 2, row.Add("p").Length())
	assert.False(t, doc.Find("a").Exists())
	assert.Equal(t, "body", doc.Fragment("<body/>").TagName())
	require.NoError(t, doc.Err())
	row.Is("[")
	require.Error(t, doc.Err())

	assert.Equal(t, "b", (*domq.Document)(nil).Fragment("<b>").TagName())
	assert.Equal(t, "b", new(domq.Document).Fragment("<b>").TagName())
	assert.Error(t, domq.NewDocument(nil).Fragment("<b>").Err())
}
