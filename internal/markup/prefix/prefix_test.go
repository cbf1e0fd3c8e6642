package prefix

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

func firstNamed(t *testing.T, name, page string) *html.Node {
	root, err := html.Parse(strings.NewReader(page))
	require.NoError(t, err)
	for n := range dom.Elements(root) {
		if n.Data == name {
			return n
		}
	}
	require.FailNow(t, "no "+name, page)
	return nil
}

// In each page, a "|" is where the element is complete.
func TestEnd(t *testing.T) {
	for page, name := range map[string]string{
		"<p>a<p>|b<p>":                            "p",
		"<p>a<b>b</b>":                            "p",
		"<p>a</p":                                 "p",
		"<p>a<!--</p>":                            "p",
		"<p>a</body></html>":                      "p",
		"<title>a</title":                         "title",
		"<head></head><meta><body>|<p>":           "head",
		"<table><tr><br></tr></table>|<p>":        "br",
		"<table><tr><td></td><div><br></div><td>": "tr",
	} {
		want := strings.Index(page, "|")
		end, ok := End(firstNamed(t, name, MarkTags(strings.Replace(page, "|", "", 1))))
		assert.Equal(t, want >= 0, ok, page)
		assert.Equal(t, max(want, 0), end, page)
	}
}

func TestHead(t *testing.T) {
	assert.Equal(t, "<script><body></script><BODY a>", Head("<script><body></script><BODY a><p>"))
	assert.Empty(t, Head("<title></title><body"))
}

func TestCutAfter(t *testing.T) {
	b := firstNamed(t, "b", "<p>1<b>2</b>3</p>4")
	assert.True(t, CutAfter(b))
	assert.Equal(t, "12", dom.Text(dom.Root(b)))
	assert.False(t, CutAfter(b))
}
