package domq_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"runtime"
	"strings"
	"sync"
	"testing"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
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

func TestEachNewDocumentOfATreeWritesNoscriptsItsOwnWay(t *testing.T) {
	for _, isPlainFirst := range []bool{true, false} {
		root, err := html.Parse(strings.NewReader("<p><noscript><img></noscript>"))
		require.NoError(t, err)
		var plain *domq.Document
		if isPlainFirst {
			plain = domq.NewDocument(root)
		}
		parsed := domq.NewDocument(root, domq.WithNoscript())
		if !isPlainFirst {
			plain = domq.NewDocument(root)
		}
		assert.Equal(t, "<img>", plain.Find("noscript").HTML())
		assert.Equal(t, "<img>", plain.Find("noscript").Clone().HTML())
		assert.Contains(t, render(t, plain), "<noscript><img></noscript>")
		assert.Equal(t, "&lt;img&gt;", parsed.Find("noscript").HTML())
	}
}

func TestDocumentFragmentOfXML(t *testing.T) {
	const item = "<item><pubDate>d</pubDate><link>u</link></item>"
	feed := parseXML(t, `<rss xmlns:dc="urn:dc"><channel/></rss>`)
	feed.Find("channel").Append(feed.Fragment(" " + item + "\n"))
	assert.Equal(t, item, feed.Find("channel").HTML())

	for markup, want := range map[string]string{"<pubDate>": "<pubDate/>", "<link></link>": "<link/>", "<body/>": "<body/>", "a &amp; b": "a &amp; b", "": ""} {
		assert.Equal(t, want, feed.Fragment(markup).OuterHTML(), markup)
	}
	assert.Equal(t, "Next", feed.Fragment("<a/><b/>").First().After(domq.HTML("<Next/>")).Next().TagName())
	require.NoError(t, feed.Err())

	require.ErrorContains(t, feed.Fragment("<a><b></a>").Err(), "domq: Fragment: ")
	assert.Error(t, feed.Err())
}

func TestDocumentFragmentHasTheNamespacesOfTheRoot(t *testing.T) {
	atom, other := parseXML(t, `<feed xmlns="urn:atom" xmlns:dc="urn:dc"/>`), parseXML(t, "<r/>")
	for markup, elsewhere := range map[string]string{
		"<entry/>":                     `<entry xmlns="urn:atom"/>`,
		"<entry><dc:creator/></entry>": `<entry xmlns="urn:atom" xmlns:dc="urn:dc"><dc:creator/></entry>`,
	} {
		assert.Equal(t, markup, atom.Find("feed").Empty().Append(atom.Fragment(markup)).HTML())
		assert.Equal(t, elsewhere, other.Find("r").Empty().Append(atom.Fragment(markup)).HTML())
		assert.Equal(t, elsewhere, other.Find("r").Empty().Append(atom.Fragment(markup).Clone()).HTML())
	}
	ofElement := domq.NewDocument(atom.Find("feed").Node(0))
	assert.Equal(t, "<Entry/>", ofElement.Fragment("<Entry/>").OuterHTML())
}

func TestDocumentFragmentBelongsToItsDocument(t *testing.T) {
	doc := parse(t, "<base href=/b/><p></p>", address, domq.WithEngine(keeper), domq.WithNoscript())
	row := doc.Fragment("<tr><td><a href=x></a><noscript><img></noscript>")
	assert.Equal(t, "https://example.com/b/x", row.Find("a:kept").AbsURL("href"))
	assert.True(t, row.Find("img").Exists())
	assert.Equal(t, 2, row.Add("p").Length())
	assert.False(t, doc.Find("a").Exists())
	assert.Equal(t, "body", doc.Fragment("<body/>").TagName())
	require.NoError(t, doc.Err())
	row.Is("[")
	require.Error(t, doc.Err())

	assert.Equal(t, "b", (*domq.Document)(nil).Fragment("<b>").TagName())
	assert.Equal(t, "b", new(domq.Document).Fragment("<b>").TagName())
	assert.Error(t, domq.NewDocument(nil).Fragment("<b>").Err())
}

const sitePage = `<body><div id=top><a href="x?q=&eacute;">x</a><form method=post><input name=q value=&eacute;></form>
<p itemscope itemtype=https://schema.org/Product><link itemprop=image href=i></p></div>`

var siteLinks = []string{"https://a.example/x?q=%C3%A9", "https://b.example/base/x?q=%E9", "https://c.example/x?q=%C3%A9"}

// sites returns three pages that differ in all that a document knows.
func sites(t *testing.T) (a, b, c *domq.Document) {
	load := func(address, head string, header http.Header) *domq.Document {
		u, err := url.Parse(address)
		require.NoError(t, err)
		res := httptest.NewRecorder().Result()
		res.Header, res.Body = header, io.NopCloser(strings.NewReader(head+sitePage))
		doc, err := domq.ParseResponse(res, domq.WithURL(u), domq.WithSource())
		require.NoError(t, err)
		return doc
	}
	return load("https://a.example/", "", nil),
		load("https://b.example/#top", "<meta charset=latin1><base href=/base/>\n", nil),
		load("https://c.example/", "\n\n", http.Header{"Referrer-Policy": {"no-referrer"}})
}

// gathered keeps no Document, as a loop over pages does not.
func gathered(t *testing.T, selector string) (all *domq.Selection) {
	a, b, c := sites(t)
	for _, doc := range []*domq.Document{a, b, c} {
		all = all.AddSelection(doc.Find(selector))
	}
	runtime.GC()
	return all
}

func TestEachNodeResolvesLinksInItsOwnDocument(t *testing.T) {
	type sel = *domq.Selection
	for name, links := range map[string]func(divs sel) sel{
		"found":           func(divs sel) sel { return divs.Find("a") },
		"by the parent":   func(divs sel) sel { return divs.Parent().AddBack().Find("a") },
		"removed":         func(divs sel) sel { return divs.Find("a").Remove() },
		"replaced":        func(divs sel) sel { return divs.Find("a").ReplaceWith(domq.Text("x")) },
		"below a removal": func(divs sel) sel { return divs.Remove().Find("a") },
		"cloned":          func(divs sel) sel { return divs.Clone().Clone().Find("a") },
		"mixed again":     func(divs sel) sel { return parse(t, "").Find("a").AddSelection(divs.Find("a").Clone()) },
	} {
		found := links(gathered(t, "div"))
		runtime.GC()
		assert.Equal(t, siteLinks, found.AbsURLs("href"), name)
		assert.Equal(t, siteLinks[2], found.Reverse().AbsURL("href"), name)
	}

	a, b, c := sites(t)
	all := a.Find("a").AddSelection(b.Find("a").Clone()).AddSelection(c.Find("a"))
	c.Find("div").Empty()
	assert.ElementsMatch(t, siteLinks, all.AbsURLs("href"))
}

func TestEachFormIsSubmittedFromItsOwnDocument(t *testing.T) {
	var sent []string
	for _, form := range gathered(t, "form").All() {
		request, err := form.Request(t.Context(), nil)
		require.NoError(t, err)
		body, err := io.ReadAll(request.Body)
		require.NoError(t, err)
		sent = append(sent, request.Host+" "+string(body)+" "+request.Referer())
	}
	assert.Equal(t, []string{"a.example q=%C3%A9 https://a.example/", "b.example q=%E9 https://b.example/", "c.example q=%C3%A9 "}, sent)
}

func TestEachNodeHasThePositionAndTargetOfItsOwnDocument(t *testing.T) {
	var wg sync.WaitGroup
	for i, div := range gathered(t, "div").All() {
		wg.Go(func() {
			at, _ := div.Find("a").Position()
			assert.Equal(t, i+1, at.Line)
			assert.Equal(t, i == 1, div.Is(":target"))
			assert.Equal(t, siteLinks[i], div.Add("a").Last().AbsURL("href"))
		})
	}
	wg.Wait()
}

func TestExtractReadsEachNodeInItsOwnDocument(t *testing.T) {
	var records []struct {
		Link url.URL `find:"a" attr:"href"`
	}
	require.NoError(t, extract.Unmarshal(gathered(t, "div"), &records))
	var products []struct{ Image url.URL }
	require.NoError(t, extract.UnmarshalSchema(gathered(t, "body"), &products, "Product"))

	require.Len(t, records, len(siteLinks))
	require.Len(t, products, len(siteLinks))
	for i, link := range siteLinks {
		assert.Equal(t, link, records[i].Link.String())
		folder, _, _ := strings.Cut(link, "x?")
		assert.Equal(t, folder+"i", products[i].Image.String())
	}
}

func TestAMovedNodeResolvesLinksInItsNewDocument(t *testing.T) {
	type sel = *domq.Selection
	for name, source := range map[string]func(a *domq.Document) sel{
		"a node":     func(a *domq.Document) sel { return a.Find("a") },
		"a clone":    func(a *domq.Document) sel { return a.Find("a").Clone() },
		"a fragment": func(*domq.Document) sel { return domq.Fragment(`<a href="x?q=é">`) },
	} {
		a, b, _ := sites(t)
		link := source(a)
		b.Find("p").Append(link)
		runtime.GC()
		assert.Equal(t, siteLinks[1], link.AbsURL("href"), name)
	}
}

func TestADocumentKeepsNoOtherOfAMixAlive(t *testing.T) {
	kept, other, _ := sites(t)
	root := weak.Make(domq.NodesOf(other.Selection)[0])
	both := kept.Find("div").AddSelection(other.Find("div"))
	other.Find("p").Append(domq.Fragment("<b>"))
	for _, s := range both.AddSelection(both.Clone()).Find("form").Remove().End().All() {
		answers(s)
	}
	assert.True(t, isFreed(root))
	runtime.KeepAlive(kept)
}

func at(t *testing.T, address string) domq.Option {
	u, err := url.Parse(address)
	require.NoError(t, err)
	return domq.WithURL(u)
}

func TestTheCollectorChangesNoLink(t *testing.T) {
	links := func() *domq.Selection {
		a, b, c := sites(t)
		c.Find("body").Empty().Append(a.Find("div").AddSelection(b.Find("div")).Clone())
		return c.Find("body").AddSelection(parse(t, "").Find("body")).Find("div").Remove().Find("a")
	}()
	for range 3 {
		assert.Equal(t, []string{siteLinks[2], siteLinks[2]}, links.AbsURLs("href"))
		runtime.GC()
	}
}

func TestARemovedNodeOutlivesItsLastDocument(t *testing.T) {
	a, b, _ := sites(t)
	link, root := a.Find("a"), weak.Make(domq.NodesOf(b.Selection)[0])
	b.Find("p").Append(link).Empty()
	b.Find("base").SetAttr("href", "/late/")
	require.True(t, isFreed(root))
	assert.Equal(t, "https://b.example/late/x?q=%E9", link.AbsURL("href"))
}

func TestNewDocumentAndFromNodesKeepTheirURL(t *testing.T) {
	page := parse(t, "<div><a href=x></a></div><p></p>", at(t, "https://page.example/"))
	div := page.Find("div").Node(0)
	part, raw := domq.NewDocument(div, at(t, "https://part.example/")).Find("a"), domq.FromNodes(div).Find("a")
	link := page.Find("a")
	for _, edit := range []func(){func() {}, func() { page.Find("p").Append(domq.Fragment("<b>")) }, func() { link.Remove() }} {
		edit()
		assert.Equal(t, "https://part.example/x", part.AbsURL("href"))
		assert.Equal(t, "https://part.example/x", part.Clone().AbsURL("href"))
		assert.Equal(t, "https://page.example/x", raw.AbsURL("href"))
		assert.Equal(t, "https://page.example/x", link.AbsURL("href"))
	}
	parse(t, "", at(t, "https://other.example/")).Find("body").Append(part)
	assert.Equal(t, "https://other.example/x", part.AbsURL("href"))
}

func TestOldAndNewSelectionsAgreeOnTheTarget(t *testing.T) {
	a, b, c := sites(t)
	old := a.Find("#top")
	b.Find("#top").ReplaceWith(old)
	assert.True(t, old.Is(":target"))
	assert.Equal(t, 1, c.Find("div").AddSelection(b.Find("div")).Filter(":target").Length())
	c.Find("#top").ReplaceWith(b.Find("#top"))
	assert.False(t, old.Is(":target"))
}

func TestAFragmentLeavesNodesInTheirDocuments(t *testing.T) {
	links := gathered(t, "a")
	list := domq.Fragment("<ul></ul>").Append(links)
	domq.Fragment("<nav></nav>").Append(list)
	runtime.GC()
	assert.Equal(t, siteLinks, links.AbsURLs("href"))
	assert.Equal(t, siteLinks, list.Find("a").AbsURLs("href"))
	assert.Equal(t, "x", links.Parent().ResolveURL("x"))
	assert.Equal(t, 1, list.Find("a").Eq(1).IndexIn("a"))
}

func TestACloneOfADocumentHasItsOwnBase(t *testing.T) {
	_, b, _ := sites(t)
	clone := b.Clone()
	clone.Find("base").SetAttr("href", "/clone/")
	link := clone.Find("a").Remove()
	assert.Equal(t, "https://b.example/base/x", b.ResolveURL("x"))
	assert.Equal(t, "https://b.example/clone/x", link.ResolveURL("x"))
}

func TestANodeThatIsPutBackRawKeepsNoDocumentAlive(t *testing.T) {
	a, _, _ := sites(t)
	a.Find("p").Node(0).AppendChild(a.Find("a").Remove().Node(0))
	assert.True(t, isFreed(weak.Make(a.Node(0))))
}

func TestACopyBelongsToTheDocumentOfItsOriginal(t *testing.T) {
	a, _, _ := sites(t)
	items := domq.Fragment("<li></li><li></li>").Append(a.Find("a"))
	assert.Equal(t, []string{siteLinks[0], siteLinks[0]}, items.Find("a").AbsURLs("href"))

	list := domq.Fragment("<ul></ul>").Append(gathered(t, "a"))
	assert.Equal(t, siteLinks, list.Clone().Find("a").AbsURLs("href"))
}

func TestContentThatReplacesNothingKeepsItsDocument(t *testing.T) {
	a, b, _ := sites(t)
	link, target := a.Find("div").Remove().Find("a"), b.Find("a")
	target.ReplaceWith(target, link)
	assert.False(t, link.Parent().Exists())
	assert.Equal(t, siteLinks[0], link.AbsURL("href"))
}

func TestWrapAllGivesAllNodesTheDocumentOfTheFirst(t *testing.T) {
	type sel = *domq.Selection
	for _, order := range []func(sel) sel{sel.End, sel.Reverse} {
		a, b, _ := sites(t)
		links := order(b.Find("a").AddSelection(a.Find("a").Remove()).Filter("a"))
		first := links.AbsURL("href")
		links.WrapAll(domq.HTML("<p>"))
		assert.Equal(t, []string{first, first}, links.AbsURLs("href"))
	}
}

func TestANodeThatIsMovedRawLeavesItsPageAlone(t *testing.T) {
	page := parse(t, "<a href=x></a>", address)
	link := page.Find("a").Remove()
	foreign, err := html.Parse(strings.NewReader("<base href=/foreign/>"))
	require.NoError(t, err)
	foreign.FirstChild.LastChild.AppendChild(link.Node(0))
	assert.Equal(t, "https://example.com/foreign/x", link.AbsURL("href"))
	assert.Equal(t, "https://example.com/a/x", page.ResolveURL("x"))
}

// The race detector is the judge: each of these calls only reads, but may label a node.
func TestReadersShareDetachedNodes(t *testing.T) {
	for range 20 {
		clone := parse(t, "<a href=x></a>", address).Find("a").Clone()
		var wg sync.WaitGroup
		for range 4 {
			wg.Go(func() {
				mixed := parse(t, "").Find("body").AddSelection(clone).Last()
				assert.Equal(t, "https://example.com/a/x", mixed.AbsURL("href"))
				assert.Equal(t, "https://example.com/a/x", domq.FromNodes(clone.Node(0)).AbsURL("href"))
			})
		}
		wg.Wait()
	}
}

func TestADetachedNodeHasTheLatestBaseOfItsDocument(t *testing.T) {
	type sel = *domq.Selection
	for name, change := range map[string]func(base sel){
		"changed":  func(base sel) { base.SetAttr("href", "/new/") },
		"removed":  func(base sel) { base.Remove() },
		"disabled": func(base sel) { base.RemoveAttr("href") },
		"renamed":  func(base sel) { base.SetTagName("link") },
		"preceded": func(base sel) { base.Before(domq.HTML("<base href=/new/>")) },
	} {
		for _, isRemovedFirst := range []bool{false, true} {
			page := parse(t, "<base href=/old/><base href=/new/><a href=x></a>", address)
			link := page.Find("a")
			require.Equal(t, "https://example.com/old/x", link.AbsURL("href"))
			if isRemovedFirst {
				link.Remove().Node(0)
			}
			change(page.Find("base").First())
			assert.Equal(t, "https://example.com/new/x", domq.FromNodes(link.Remove().Node(0)).AbsURL("href"), name)
		}
	}
}

func TestACloneFromAPartOfAPageHasTheBaseOfThePage(t *testing.T) {
	div := parse(t, "<base href=/b/><div><a href=x></a></div>").Find("div").Node(0)
	clone := domq.NewDocument(div, address).Find("a").Clone()
	assert.Equal(t, "https://example.com/b/x", domq.FromNodes(clone.Node(0)).AbsURL("href"))
}

// A tree from html.Parse has no URL to pass on, however domq comes to meet it.
func TestNodesKeepTheirURLInATreeThatDomqDidNotLoad(t *testing.T) {
	type sel = *domq.Selection
	for name, move := range map[string]func(link sel, body *html.Node){
		"raw":       func(link sel, body *html.Node) { body.AppendChild(link.Remove().Node(0)) },
		"FromNodes": func(link sel, body *html.Node) { domq.FromNodes(body).Append(link) },
	} {
		foreign, err := html.Parse(strings.NewReader("<base href=/foreign/>"))
		require.NoError(t, err)
		a, b := parse(t, "<a></a>", at(t, "https://a/")).Find("a"), parse(t, "<a></a>", at(t, "https://b/")).Find("a")
		move(a, foreign.FirstChild.LastChild)
		move(b, foreign.FirstChild.LastChild)
		for _, use := range []func(){func() {}, func() { a.SetText("t") }, func() { a.Node(0) }} {
			use()
			assert.Equal(t, "https://a/foreign/x", a.ResolveURL("x"), name)
			assert.Equal(t, "https://b/foreign/x", b.ResolveURL("x"), name)
			assert.Equal(t, "https://b/foreign/x", a.AddSelection(b).Last().ResolveURL("x"), name)
		}
		assert.Equal(t, "https://b/x", b.Remove().ResolveURL("x"), name)
		domq.FromNodes(foreign).Find("a").Remove()
		assert.Equal(t, "https://a/x", a.ResolveURL("x"), name)
	}
}
