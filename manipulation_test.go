package domq_test

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/browser/style"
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

// shape lists a document's elements with their attribute names, and its comments.
func shape(doc *domq.Document) (parts []string) {
	for n := range doc.Node(0).Descendants() {
		if n.Type != html.TextNode {
			parts = append(parts, n.Data)
		}
		for _, a := range n.Attr {
			parts = append(parts, "@"+strings.ToLower(a.Key))
		}
	}
	return parts
}

func TestTextStaysText(t *testing.T) {
	const page = `<body><p></p><script></script><style></style><noscript></noscript><xmp></xmp><iframe></iframe><textarea></textarea>` +
		`<title></title><pre></pre><input><svg><style></style><title></title></svg><i>end</i>`
	pieces := []string{
		"<", "</", ">", "/", "script", "SCRIPT", "style", "noscript", "xmp", "iframe", "textarea", "title", "<img src=x>", "<!--", "-->",
		`"`, "'", "&", "&lt;", " ", "\n", "\r", "=", ";", ":", "top:0", "url(", "(", ")", "}", `\`, "/*", "*/", "!important", "a",
	}
	succeeded, refused := 0, 0
	for seed := range uint64(3000) {
		r := rand.New(rand.NewPCG(seed, 1))
		hostile := func() string {
			var b strings.Builder
			for range 1 + r.IntN(4) {
				b.WriteString(pick(r, pieces...))
			}
			return b.String()
		}
		opts := []domq.Option{pick(r, nil, domq.WithNoscript())}
		doc := parse(t, page, opts...)
		targets := doc.Find("body *").Not("svg")
		s := targets.Eq(r.IntN(targets.Length()))
		for range 5 {
			text := hostile()
			result := pick(r,
				func() *domq.Selection { return s.SetText(text) },
				func() *domq.Selection { return s.Append(domq.Text(text), domq.Text(hostile())) },
				func() *domq.Selection { return s.Prepend(domq.Text(text)) },
				func() *domq.Selection { return s.Contents().Eq(1).Remove() },
				func() *domq.Selection { return s.SetAttr(pick(r, "title", "x"+text), hostile()) },
				func() *domq.Selection { return s.SetVal(text).AddClass(text) },
				func() *domq.Selection { return s.SetCSS("color", text).SetCSS("left", "1") },
			)()
			if result.Err() != nil {
				refused++
			} else {
				succeeded++
			}
		}
		again := parse(t, strings.TrimPrefix(render(t, doc), "<!DOCTYPE html>"), opts...)
		require.Equal(t, shape(doc), shape(again), "seed %d", seed)
		twin := again.Find("body *").Not("svg").Eq(targets.IndexOf(s))
		if s.Is("p, pre, textarea, title") {
			require.Equal(t, s.Text(), twin.Text(), "seed %d", seed)
		}
		require.Equal(t, s.AttrOr("title", ""), twin.AttrOr("title", ""), "seed %d", seed)
		var properties []string
		for d := range style.Declarations(twin.AttrOr("style", "color:a;left:1")) {
			properties = append(properties, d.Property)
		}
		require.Contains(t, []string{"color left", "left color", "left"}, strings.Join(properties, " "), "seed %d", seed)
	}
	require.Greater(t, succeeded, 5*refused)
	require.Greater(t, refused, 100)
}

func TestValuesAndNamesCannotSmuggleMarkup(t *testing.T) {
	const page = "<b>x</b><p>&lt;/script&gt;&lt;/style&gt;<!--c--></p><div><!--</textarea>--></div><u>&lt;!--&lt;script&gt;</u><script>1</script>"
	doc := fragment(t, page)
	feed := parseXML(t, "<r>a<!--c--><?pi?></r>")
	for i, failed := range []*domq.Selection{
		doc.Find("b, p").SetTagName("script"), doc.Find("p").SetTagName("STYLE"), doc.Find("div").SetTagName("textarea"),
		doc.Find("u").SetTagName("script"), doc.Find("b").SetTagName("br"), doc.Find("b").SetTagName("plaintext"),
		doc.Find("b").SetTagName("img src=x"), doc.Find("b").SetTagName("!--"), doc.Find("b").SetTagName(""),
		doc.Find("p").Contents().SetNodeValue("--><img>"), doc.Comments().SetNodeValue(">"),
		doc.Find("b, script").Contents().SetNodeValue("</script>"),
		feed.Comments().SetNodeValue("a--b"), feed.TextNodes().SetNodeValue("\x01"), feed.Find("r").Contents().SetNodeValue("img"),
		feed.Find("r").SetTagName("1"),
	} {
		require.Error(t, failed.Err(), i)
	}
	assert.Equal(t, page, doc.HTML())
	assert.Equal(t, "<r>a<!--c--><?pi?></r>", feed.HTML())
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

const prefixedFeed = `<rss xmlns:dc="D" xmlns:m="M" xmlns:unused="U"><channel><item m:id="1"><dc:creator/></item></channel></rss>`

func TestElementsTakeTheirNamespacesAlong(t *testing.T) {
	const want = `<item m:id="1" xmlns="" xmlns:dc="D" xmlns:m="M"><dc:creator/></item>`
	type sel = *domq.Selection
	for name, insert := range map[string]func(item, targets sel){
		"moved":              func(item, targets sel) { targets.Append(item) },
		"AppendTo":           func(item, targets sel) { item.AppendTo(targets) },
		"cloned":             func(item, targets sel) { targets.Prepend(item.Clone().Clone()) },
		"removed first":      func(item, targets sel) { targets.Append(item.Remove()) },
		"out of a clone":     func(item, targets sel) { targets.Append(item.Parent().Clone().Children()) },
		"its parent emptied": func(item, targets sel) { item.Parent().Empty(); targets.Append(item) },
		"by way of HTML":     func(item, targets sel) { targets.Append(parse(t, "").Find("body").Append(item).Children()) },
	} {
		target := parseXML(t, `<feed xmlns="A" xmlns:dc="other"><to/><to/></feed>`)
		insert(parseXML(t, prefixedFeed).Find("item"), target.Find("to"))
		require.NoError(t, target.Err(), name)
		assert.Equal(t, "<to>"+want+"</to><to>"+want+"</to>", target.Find("feed").HTML(), name)
	}
}

func TestMovesWithinAScopeDeclareNothing(t *testing.T) {
	doc := parseXML(t, prefixedFeed)
	channel := doc.Find("channel")
	channel.ReplaceWith(channel.Clone().Empty().Append(doc.Find("item").Wrap(domq.HTML("<w/>"))))
	assert.Equal(t, prefixedFeed, render(t, doc))
}

func TestAWrapperDoesNotChangeWhatANameMeans(t *testing.T) {
	doc := parseXML(t, prefixedFeed)
	doc.Find(`dc\:creator`).Wrap(domq.HTML(`<w xmlns:dc="other" xmlns:n="N"><n:x/></w>`)).Parent().Unwrap()
	assert.Equal(t, `<n:x xmlns:n="N"><dc:creator xmlns:dc="D"/></n:x>`, doc.Find("item").HTML())
}

func TestSVGFromHTMLDeclaresItsNamespaces(t *testing.T) {
	doc := parseXML(t, "<r/>")
	doc.Find("r").Append(domq.Fragment(`<p><svg><use xlink:href="#a"/></svg></p>`))
	assert.Equal(t, `<p><svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"><use xlink:href="#a"/></svg></p>`, doc.Find("r").HTML())
}

func TestAFailedMoveDeclaresNothing(t *testing.T) {
	doc := parseXML(t, prefixedFeed)
	require.Error(t, parseXML(t, "<feed/>").Find("feed").Append(doc.Find("item"), domq.Text("\x01")).Err())
	assert.Equal(t, prefixedFeed, render(t, doc))
}
