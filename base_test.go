package domq_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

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
