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
