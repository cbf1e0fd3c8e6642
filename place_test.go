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

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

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
