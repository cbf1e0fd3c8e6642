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

func TestFragment(t *testing.T) {
	for markup, want := range map[string]string{
		"\n <tr><td>a</tr>\n":   "<tr><td>a</td></tr>",
		"<td>a<td>b":            "<td>a</td><td>b</td>",
		"<option>a":             "<option>a</option>",
		"x <a title=t href=h> ": `x <a title="t" href="h"> </a>`,
		"<title>t</title>":      "<title>t</title>",
		"":                      "",
	} {
		assert.Equal(t, want, domq.Fragment("<div>").Append(domq.Fragment(markup)).HTML())
	}
}

func TestAttributeNames(t *testing.T) {
	doc := parse(t, `<p a=1 b=2 c=3></p><svg viewBox=v><use xlink:href=x></use></svg>`)
	doc.Find("p").SetAttr("@Click", "f").RemoveAttr("B")
	doc.Find("svg").SetAttr("viewbox", "w")
	doc.Find("use").SetAttr("xlink:href", "y")

	assert.Equal(t, `<p a="1" c="3" @click="f"></p><svg viewBox="v" viewbox="w"><use xlink:href="y"></use></svg>`, body(doc))
	assert.Equal(t, "y", doc.Find("use").AttrOr("xlink:href", ""))
	assert.Equal(t, "none", doc.Find("use").AttrOr("href", "none"))
}

func TestHideAndShow(t *testing.T) {
	doc := parse(t, `<p style="display:flex;top:0"></p><li hidden></li><b></b>`)
	all := doc.Find("body *")

	assert.Equal(t, 3, all.Hide().Hide().Filter(":hidden").Length())
	assert.Equal(t, 3, all.Show().Filter(":visible").Length())
	assert.Equal(t, `<p style="display: flex; top: 0;"></p><li hidden="" style="display: list-item;"></li><b style=""></b>`, body(doc))
}

func TestFormStateIsWrittenToTheMarkup(t *testing.T) {
	doc := parse(t, `<form><input type=radio name=r value=1 checked><input type=radio name=r value=2>`+
		`<select name=s><option selected>a<option>b<option>c</select><textarea name=t></textarea></form>`)
	doc.Find(":radio:last").SetProp("checked", true)
	doc.Find("select").SetVal("c")
	doc.Find("option:lt(2)").SetProp("selected", true)
	doc.Find("textarea").SetVal("\n</textarea>")

	again := parse(t, render(t, doc))
	assert.Equal(t, "r=2&s=b&t=%0D%0A%3C%2Ftextarea%3E", again.Find("form").Serialize())
	assert.Equal(t, 2, again.Find("[checked], [selected]").Length())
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
