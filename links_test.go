package domq_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func TestAbsURL(t *testing.T) {
	for page, want := range map[string]string{
		"<base target=t><base href=../c/><base href=/d/>": "https://example.com/c/x",
		"<p><base href=//example.org>":                    "https://example.org/x",
		"<base href=javascript:0>":                        "https://example.com/a/x",
	} {
		assert.Equal(t, want, parse(t, page+"<a href=x>", address).Find("a").AbsURL("href"), page)
	}
	assert.Equal(t, "x", parse(t, "<a href=' x'>").Find("a").AbsURL("href"))
	assert.Empty(t, parse(t, "<a>", address).Find("a").AbsURL("href"))
}

func TestAbsURLs(t *testing.T) {
	doc, err := domq.Parse(strings.NewReader("<meta charset=cp1251><img src='?q=\xd7\xe0\xe9'><img srcset='1.png 1x, /2.png 2x'><img src=/c>"), address)
	require.NoError(t, err)

	assert.Equal(t, []string{"https://example.com/a/b?q=%D7%E0%E9", "https://example.com/c"}, doc.Find("img").AbsURLs("src"))
	assert.Equal(t, []string{"https://example.com/a/1.png", "https://example.com/2.png"}, doc.Find("img").AbsURLs("srcset"))
	assert.Equal(t, "https://example.com/a/x", doc.Find("none").ResolveURL("x"))
}

func TestXMLBase(t *testing.T) {
	const feed = `<feed xml:base="/blog/"><entry xml:base="2024/"><link href="tea"/></entry><link href="all"/></feed>`
	doc, err := domq.ParseXML(strings.NewReader(feed), address)
	require.NoError(t, err)

	assert.Equal(t, []string{"https://example.com/blog/2024/tea", "https://example.com/blog/all"}, doc.Find("link").AbsURLs("href"))
	assert.Equal(t, "/blog/2024/tea", parseXML(t, feed).Find("link").AbsURL("href"))
}

func TestQueriesAreEncodedAsFormsAre(t *testing.T) {
	for encoding, want := range map[string]string{"shift_jis": "%FB%FC%26%23129%3B", "windows-1252": "%26%2339641%3B%81"} {
		doc := domq.NewDocument(parse(t, "").Node(0), address, domq.WithEncoding(encoding))
		assert.Equal(t, "https://example.com/a/b?"+want, doc.ResolveURL("?髙\u0081"), encoding)
	}
}

func TestAbsURLsRefusesToRepeatAHugeBase(t *testing.T) {
	doc, err := domq.ParseString("<base href=https://example.com/" + strings.Repeat("x", 100_000) + "/>" + strings.Repeat("<a href=a></a>", 1000))
	require.NoError(t, err)
	assert.Len(t, doc.Find("a:lt(10)").AbsURLs("href"), 10)
	require.NoError(t, doc.Err())
	assert.Nil(t, doc.Find("a").AbsURLs("href"))
	assert.ErrorContains(t, doc.Err(), "limit of 64 MiB")
}
