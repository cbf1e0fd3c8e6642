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
