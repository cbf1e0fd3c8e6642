package domq_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

func TestFailedEditChangesNothing(t *testing.T) {
	type find = func(string) *domq.Selection
	for name, edit := range map[string]func(find) *domq.Selection{
		"append an ancestor":     func(f find) *domq.Selection { return f("i, b").Append(domq.HTML("<u>"), f("p")) },
		"before, an ancestor":    func(f find) *domq.Selection { return f("b").Before(f("i"), f("div")) },
		"replace by an ancestor": func(f find) *domq.Selection { return f("b").ReplaceWith(f("p")) },
		"appendTo a descendant":  func(f find) *domq.Selection { return f("p").AppendTo(f("i, b")) },
		"a second root":          func(f find) *domq.Selection { return f("html").After(f("p")) },
		"a document":             func(f find) *domq.Selection { return f("p").Append(f("html").Parent()) },
		"a wrapper of text":      func(f find) *domq.Selection { return f("p").Wrap(domq.Text("<b>")) },
		"a script's end":         func(f find) *domq.Selection { return f("b, script").SetText("</ScRipt") },
		"a script's end, split":  func(f find) *domq.Selection { return f("script").Append(domq.Text("/scr"), domq.Text("ipt>")) },
		"an endless script":      func(f find) *domq.Selection { return f("script").SetText("<!--<script>") },
		"a style's end":          func(f find) *domq.Selection { return f("style").SetHTML("</style><b>") },
		"an attribute name":      func(f find) *domq.Selection { return f("p").SetAttr(`a="" b`, "") },
		"a second declaration":   func(f find) *domq.Selection { return f("p").SetCSS("color", "red; top: 0") },
		"an unknown property":    func(f find) *domq.Selection { return f("p").SetProp("href", true) },
	} {
		doc := parse(t, "<i>1</i><div><p>2<b>3</b></p></div><script>a<</script><style></style>")
		before := render(t, doc)
		result := edit(doc.Find)
		require.Error(t, result.Err(), name)
		assert.False(t, result.Exists(), name)
		assert.Equal(t, before, render(t, doc), name)
	}
}

func TestContentIsNotLost(t *testing.T) {
	doc := parse(t, "<p><b></b>x</p><i>y</i>")
	doc.Find("p").Append(doc.Find("p")).ReplaceWith(doc.Find("p"))
	doc.Find("i").Clone().Before(doc.Find("i"))
	doc.Find("p").Contents().Append(doc.Find("i"))

	assert.Equal(t, "<p><b><i>y</i></b>x</p>", body(doc))
	assert.NoError(t, doc.Err())
}

func TestVeryDeepTrees(t *testing.T) {
	const depth = 100_000
	doc := parse(t, "<b>x</b>")
	bold := doc.Find("b")
	wrapper := domq.Fragment("<div>")
	for range depth {
		bold.Wrap(wrapper)
	}
	assert.Equal(t, depth, bold.Parents("div").Length())
	assert.Equal(t, depth, indexed(doc).Find("div:has(b):contains(x):visible:not(p div)").Length())
	assert.Equal(t, depth, strings.Count(render(t, doc), "</div>"))
	assert.Equal(t, "x", doc.Find("body").Clone().InnerText())
	assert.Equal(t, bold.Nodes(), doc.Find(doc.Find("div:last").Path()).Children().Nodes())
	assert.Equal(t, html.ElementNode, doc.Find("div").Add("b").Node(-1).Type)
}

func TestSetTagName(t *testing.T) {
	doc := indexed(parse(t, "<body><b id=a>x<i>y</i></b><script><img></script><svg><g/></svg>"))
	assert.Equal(t, "a", doc.Find("b, script").SetTagName("STRONG").AttrOr("id", ""))
	doc.Find("g").SetTagName("clipPath")
	assert.Equal(t, 2, doc.Find("strong").Length())
	assert.Equal(t, `<strong id="a">x<i>y</i></strong><strong>&lt;img&gt;</strong><svg><clipPath></clipPath></svg>`, body(doc))

	feed := parseXML(t, `<r xmlns:a="u"><i/><a:j/></r>`)
	feed.Find("i").SetTagName("a:Item").Next().SetTagName("J")
	assert.Equal(t, []string{"J==<J/>"}, names(feed.Find("r > |*")))
}

func TestReplaceWithContents(t *testing.T) {
	doc := indexed(parse(t, "<p>a<b>1<b>2<i>3</i></b><b></b></b>z</p>"))
	bold := doc.Find("b").Reverse().AddSelection(doc.TextNodes())
	assert.Same(t, bold, bold.ReplaceWithContents())
	assert.Equal(t, "<p>a12<i>3</i>z</p>", body(doc))
	assert.False(t, doc.Find("b").Exists())
	assert.Equal(t, "3", doc.Find("i").Clone().ReplaceWithContents().Text())

	require.Error(t, doc.Find("html, i").ReplaceWithContents().Err(), "a document holds one element")
	assert.Equal(t, "<p>a12<i>3</i>z</p>", body(doc))

	doc = parse(t, "<a href=x></a><template><base href=/t/></template><script>1<b></script>", address)
	assert.Equal(t, "https://example.com/a/x", doc.Find("a").AbsURL("href"))
	doc.Find("template, script").ReplaceWithContents()
	assert.Equal(t, `<a href="x"></a><base href="/t/">1&lt;b&gt;`, body(doc))
	assert.Equal(t, "https://example.com/t/x", doc.Find("a").AbsURL("href"))

	feed := parseXML(t, `<r><g xmlns:a="u"><g><a:i/></g></g></r>`)
	feed.Find("g").ReplaceWithContents()
	assert.Equal(t, `<r><a:i xmlns:a="u"/></r>`, render(t, feed))
}
