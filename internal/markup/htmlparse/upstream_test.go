package htmlparse

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmldeep"
)

// Each of these tests pins a behaviour of x/net/html that we work around. When one fails
// after an upgrade, its message names what can go.

func plainParse(t *testing.T, source string) *html.Node {
	root, err := html.Parse(strings.NewReader(source))
	require.NoError(t, err)
	return root
}

func firstInBody(t *testing.T, source string) *html.Node {
	return plainParse(t, "<body>"+source).FirstChild.LastChild.FirstChild
}

func TestUpstreamSortsAttributes(t *testing.T) {
	assert.Equal(t, "href", firstInBody(t, "<a title href>").Attr[0].Key, "order.go can go")
}

// The parser reads no attributes but these. After an upgrade, search its parse.go and
// foreign.go for "Attr", to see whether parserReads needs another case.
func TestUpstreamReadsAttributes(t *testing.T) {
	for _, c := range []struct{ format, read, ignored, reason string }{
		{"<body a><body %s>", "a", "b", "html and body"},
		{"<html a><html %s>", "a", "b", "html and body"},
		{"<p><b a><b a><b a><b %s><p>x", "a", "b", "formatting elements"},
		{strings.Repeat("<a a>"+strings.Repeat("<div>", 9), 3) + "<a %s>" + strings.Repeat("</div>", 27) + "x", "a", "b", "links, in canPair"},
		{"<table><input %s>", "type=hidden", "type=text", "the type of an input"},
		{"<input %s><frameset>", "type=hidden", "type=text", "the type of an input"},
		{"<svg><font %s>", "color", "id", "a font in SVG"},
		{"<math><annotation-xml %s><p>", "encoding=text/html", "encoding=x", "annotation-xml"},
	} {
		shape := func(attr string) (names []string) {
			for n := range plainParse(t, fmt.Sprintf(c.format, attr)).Descendants() {
				names = append(names, fmt.Sprint(n.Data, n.Parent.Data, len(n.Attr)))
			}
			return names
		}
		assert.NotEqual(t, shape(c.ignored), shape(c.read), "the attributes of these can be lifted: %s", c.reason)
	}
}

func TestUpstreamRenamesForeignAttributes(t *testing.T) {
	for source, want := range map[string]html.Attribute{
		"<svg viewbox>":        {Key: "viewBox"},
		"<math definitionurl>": {Key: "definitionURL"},
		"<svg xlink:href>":     {Namespace: "xlink", Key: "href"},
	} {
		assert.Equal(t, want, firstInBody(t, source).Attr[0], "all attributes can be lifted from SVG and MathML")
	}
	for key := range strings.FieldsSeq(neverRenamed) {
		for _, root := range []string{"svg", "math"} {
			assert.Equal(t, html.Attribute{Key: key}, firstInBody(t, "<"+root+" "+key+">").Attr[0], "it must leave neverRenamed")
		}
	}
}

func TestUpstreamDecodesValuesUnlikeText(t *testing.T) {
	const value = "?a&copy=1"
	assert.NotEqual(t, html.UnescapeString(value), firstInBody(t, "<p id='"+value+"'>").Attr[0].Val, "isPlain need not look for references")
}

func TestUpstreamDecodesComments(t *testing.T) {
	assert.Equal(t, "&", firstInBody(t, "<!--&amp;-->").Data, "markComment need not look for references")
}

func TestUpstreamStopsAtATemplateInSVG(t *testing.T) {
	assert.Empty(t, dom.Text(plainParse(t, "<svg><desc><template></template></desc></svg>lost")), "the marks on templates can go")
}

func TestUpstreamTakesCapitalsForQuirksMode(t *testing.T) {
	body := plainParse(t, "<!DOCTYPE HTML><p><table>").LastChild.LastChild
	assert.Equal(t, "p", body.LastChild.Data, "lowerDoctype can go")
}

func TestUpstreamRefusesDeepPages(t *testing.T) {
	const htmlAndBody = 2
	deepest := strings.Repeat("<div>", htmldeep.MaxDepth-htmlAndBody)
	plainParse(t, deepest)
	_, err := html.Parse(strings.NewReader(deepest + "<div>"))
	assert.Error(t, err, "htmldeep.MaxDepth must change, or only costly pages need htmldeep")
}

func TestUpstreamCopiesFormattingWithoutLimit(t *testing.T) {
	const n = 200
	root := plainParse(t, "<p>"+numbered(n, "<b id=%d>")+strings.Repeat("<p>x", n))
	assert.Greater(t, count(root, "b"), n*n, "htmlscan.Cost can go")
}

func TestUpstreamForgetsTheFormOfAControl(t *testing.T) {
	owned, free := plainParse(t, "<div><form></div><input></form>"), plainParse(t, "<div><form></form></div><input>")
	assert.Equal(t, free, owned, "forms.go can read the owners from the tree")
}

func TestUpstreamCopiesText(t *testing.T) {
	const size = 1 << 16
	allocations := func(text string) float64 {
		return testing.AllocsPerRun(1, func() { plainParse(t, "<script>"+text+"</script><p>"+text) })
	}
	assert.Greater(t, allocations(strings.Repeat("x", size)), allocations("xx"), "measure whether lifting scripts and runs still pays")
}

func TestUpstreamEndsTheHeadInNoscript(t *testing.T) {
	root, err := html.ParseWithOptions(strings.NewReader("<noscript><img></noscript><title>"), html.ParseOptionEnableScripting(false))
	require.NoError(t, err)
	assert.Equal(t, 1, count(root.FirstChild.LastChild, "title"), "expandNoscripts can go")
}

func TestUpstreamEndsTheTextOfAContext(t *testing.T) {
	nodes, err := html.ParseFragment(strings.NewReader("</textarea><b>"), Element("textarea"))
	require.NoError(t, err)
	assert.Equal(t, html.ElementNode, nodes[0].Type, "Fragment need not escape the source")
}

func TestUpstreamIsStrictAboutContexts(t *testing.T) {
	renamed := Element("div")
	renamed.Data = "p"
	_, err := html.ParseFragment(strings.NewReader("x"), renamed)
	require.Error(t, err, "standIn need not make a new element")

	nodes, _ := html.ParseFragment(strings.NewReader("<p>"), Element("head"))
	assert.False(t, len(nodes) == 1 && nodes[0].Data == "p", "standIn need not replace a head")
}
