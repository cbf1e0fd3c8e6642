package domq_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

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

func TestLinksFollowEditsOfTheBase(t *testing.T) {
	for _, links := range []int{0, 1000} {
		doc := parse(t, strings.Repeat("<link>", links), address)
		head := doc.Find("head")
		for _, step := range []struct {
			edit func()
			want string
		}{
			{func() {}, "/a/x"},
			{func() { head.Append(domq.HTML("<base href=/1/>")) }, "/1/x"},
			{func() { doc.Find("base").SetAttr("href", "/2/") }, "/2/x"},
			{func() { head.Prepend(domq.HTML("<base href=/3/>")) }, "/3/x"},
			{func() { doc.Find("base:first").Remove() }, "/2/x"},
			{func() { doc.Find("base").Node(0).Attr = nil }, "/a/x"},
		} {
			step.edit()
			assert.Equal(t, "https://example.com"+step.want, doc.ResolveURL("x"))
		}
	}
}

func TestEveryEditOfTheBaseIsSeen(t *testing.T) {
	const page = `<p><base id=bare><u href=/u/></u></p><base id=first href=/1/><div><base href=/2/></div><template><base href=/t/></template>`
	type find = func(string) *domq.Selection
	for want, edit := range map[string]func(find){
		"/bare/": func(f find) { f("#bare").SetAttr("href", "/bare/") },
		"/set/":  func(f find) { f("#first").SetAttr("href", "/set/") },
		"/html/": func(f find) { f("p").SetHTML("<b><base href=/html/></b>") },
		"/wrap/": func(f find) { f("p").Wrap(domq.HTML("<div><b></b><base href=/wrap/></div>")) },
		"/frag/": func(f find) { domq.Fragment("<base href=/frag/>").Clone().AppendTo(f("p")) },
		"/u/":    func(f find) { f("u").SetTagName("base") },
		"/2/":    func(f find) { f("p").Before(f("div")) },
		"/t/":    func(f find) { f("p").Append(f("template").Contents()) },
	} {
		piece, err := domq.ParseFragment(page, address)
		require.NoError(t, err)
		exposed := parse(t, page, address)
		exposed.Node(0)
		for _, doc := range []*domq.Document{parse(t, page, address), piece, exposed} {
			clone := doc.Find("u").Clone()
			assert.Equal(t, "https://example.com/1/x", clone.ResolveURL("x"))
			edit(doc.Find)
			assert.Equal(t, "https://example.com"+want+"x", clone.ResolveURL("x"))
			assert.Equal(t, "https://example.com"+want+"x", doc.ResolveURL("x"))
		}
	}
}

func TestRawEditsOfTheBase(t *testing.T) {
	doc := parse(t, "<p><base>", address)
	head, bare := doc.Find("head").Node(0), doc.Find("base").Node(0)
	assert.Equal(t, "https://example.com/a/x", doc.ResolveURL("x"))

	domq.FromNodes(bare).SetAttr("href", "/body/")
	assert.Equal(t, "https://example.com/body/x", doc.ResolveURL("x"))
	added := &html.Node{Type: html.ElementNode, Data: "base", Attr: []html.Attribute{{Key: "href", Val: "/head/"}}}
	head.AppendChild(added)
	assert.Equal(t, "https://example.com/head/x", doc.ResolveURL("x"))
	added.Attr[0].Val = "/changed/"
	assert.Equal(t, "https://example.com/changed/x", doc.ResolveURL("x"))
	head.RemoveChild(added)
	assert.Equal(t, "https://example.com/body/x", doc.ResolveURL("x"))
}

func TestAnUnrelatedDocumentDoesNotChangeTheBase(t *testing.T) {
	doc, unrelated := parse(t, "<p>", address), parse(t, "<p>", address)
	p := doc.Find("p").Node(0)
	before := doc.ResolveURL("x")
	p.AppendChild(&html.Node{Type: html.ElementNode, Data: "base", Attr: []html.Attribute{{Key: "href", Val: "/raw/"}}})
	require.Equal(t, before, doc.ResolveURL("x"), "only the head is watched for raw edits")

	unrelated.Node(0)
	unrelated.Find("p").Append(domq.HTML("<base href=/b/>"))
	assert.Equal(t, before, doc.ResolveURL("x"))
}
