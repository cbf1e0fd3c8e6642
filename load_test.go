package domq_test

import (
	"compress/gzip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

type endless struct{ read int }

func (e *endless) Read(p []byte) (int, error) {
	e.read += len(p)
	return len(p), nil
}

func TestLimits(t *testing.T) {
	var tooLarge *domq.TooLargeError
	source := new(endless)
	_, err := domq.Parse(source, domq.WithMaxBytes(1000))
	require.ErrorAs(t, err, &tooLarge)
	assert.EqualValues(t, 1000, tooLarge.Limit)
	assert.Equal(t, 1001, source.read)

	_, err = domq.ParseString("<p>ab", domq.WithMaxBytes(4))
	require.ErrorAs(t, err, &tooLarge)
	_, err = domq.ParseXML(strings.NewReader("<a/>"), domq.WithMaxBytes(4))
	require.NoError(t, err)

	broken := errors.New("connection reset")
	doc, err := domq.Parse(io.MultiReader(strings.NewReader("<p>half"), iotest.ErrReader(broken)))
	require.ErrorIs(t, err, broken)
	assert.Nil(t, doc)
}

func TestEmptyInput(t *testing.T) {
	doc, err := domq.Parse(strings.NewReader(""))
	require.NoError(t, err)
	assert.Equal(t, "<html><head></head><body></body></html>", render(t, doc))
	assert.Empty(t, doc.Warnings())

	doc, err = domq.ParseXML(strings.NewReader(" \n"))
	require.NoError(t, err)
	assert.Empty(t, render(t, doc))
}

func TestParseStringIsAlreadyText(t *testing.T) {
	doc, err := domq.ParseString("\uFEFF<!DOCTYPE HTML><meta charset=gb2312><p>é<table></table>")
	require.NoError(t, err)
	assert.Equal(t, "<p>é</p><table></table>", body(doc))
	assert.Equal(t, "utf-8", doc.Encoding())
}

func gzipped(t testing.TB, text string) string {
	t.Helper()
	var b strings.Builder
	w := gzip.NewWriter(&b)
	_, err := io.WriteString(w, text)
	require.NoError(t, errors.Join(err, w.Close()))
	return b.String()
}

func TestEveryLoaderUnpacksGzip(t *testing.T) {
	const sitemap = "<urlset><loc>é</loc></urlset>"
	packed := gzipped(t, sitemap)
	response := func(body string, header http.Header) *http.Response {
		return &http.Response{Header: header, ContentLength: int64(len(body)), Body: io.NopCloser(strings.NewReader(body))}
	}
	for i, load := range []func(domq.Option) (*domq.Document, error){
		func(o domq.Option) (*domq.Document, error) { return domq.Parse(strings.NewReader(packed), o) },
		func(o domq.Option) (*domq.Document, error) { return domq.ParseXML(strings.NewReader(packed), o) },
		func(o domq.Option) (*domq.Document, error) { return domq.ParseString(packed, o) },
		func(o domq.Option) (*domq.Document, error) { return domq.ParseFragment(packed, o) },
		func(o domq.Option) (*domq.Document, error) {
			return domq.ParseResponse(response(gzipped(t, packed), http.Header{"Content-Encoding": {"gzip"}, "Content-Type": {"application/gzip"}}), o)
		},
	} {
		doc, err := load(domq.WithMaxBytes(int64(len(sitemap))))
		require.NoError(t, err, i)
		assert.Equal(t, "é", doc.Find("loc").Text())
		_, err = load(domq.WithMaxBytes(int64(len(sitemap) - 1)))
		require.ErrorAs(t, err, new(*domq.TooLargeError), i)
	}
}

func fragment(t testing.TB, markup string, opts ...domq.Option) *domq.Document {
	t.Helper()
	doc, err := domq.ParseFragment(markup, opts...)
	require.NoError(t, err)
	return doc
}

func TestFragmentComesBackWhole(t *testing.T) {
	for _, markup := range []string{
		"", " a &amp; b\n", "<style>p{}</style><!-- c --> <p>a</p>b", "<title>t</title><meta name=\"a\"><script>1</script>",
		"<!-- c -->\n<tr><td>a<table><tbody><tr><td>b</td></tr></tbody></table></td></tr>\n", "<style></style><td>a</td><th>b</th>", "<col><col>",
		"<thead></thead><tbody><tr></tr></tbody>", "<option>a</option>", "<tr><td>a</td></tr><p>b</p>",
		"<template><tr></tr></template><form><input></form>",
	} {
		doc := fragment(t, markup)
		assert.Equal(t, markup, doc.HTML())
		assert.Equal(t, markup, render(t, doc))
		assert.Empty(t, doc.Warnings())
	}
	assert.Len(t, fragment(t, "<body class=a>b").Warnings(), 1)
}

func TestFragmentIsEditedAtItsTop(t *testing.T) {
	doc := fragment(t, "<p>a</p>b<script></script><p>c</p>")
	assert.Equal(t, "a\n\nb\n\nc", doc.InnerText())
	assert.Equal(t, "a\n\nb\n\nc", doc.CleanText())
	assert.Equal(t, 2, doc.Find(":scope > p").Length())
	assert.Equal(t, "c", doc.Find(doc.Find("p:last").Path()).Text())
	doc.Find("script").Remove()
	doc.Find("p").Wrap(domq.HTML("<div>")).Last().Unwrap().After(domq.Text("<"))
	doc.Prepend(domq.HTML("<hr>"))
	assert.Equal(t, "<hr><div><p>a</p></div>b<p>c</p>&lt;", doc.HTML())
	assert.Equal(t, "<b><i>d</i></b>", doc.SetHTML("<i>d</i>").WrapInner(domq.HTML("<b>")).HTML())
	require.NoError(t, doc.Err())
}

func TestWithNoscript(t *testing.T) {
	const page = `<head><noscript><img src=a>&lt;</noscript><title>t</title></head><p><noscript><div>b</div></noscript></p>`
	assert.False(t, parse(t, page).Find("img").Exists())

	doc := parse(t, page, domq.WithNoscript())
	assert.Equal(t, 3, doc.Find("head > noscript > img, head > title, p > noscript > div").Length())
	assert.Equal(t, `<img src="a">&lt;`, doc.Find("noscript").HTML())
	assert.Equal(t, 2, doc.Find("noscript").SetHTML("<i></i>").Find("i").Length())
}

func TestANoscriptHoldsTheSameInAnyDocument(t *testing.T) {
	type sel = *domq.Selection
	const parsed, raw = "<noscript>&lt;b&gt;x</noscript>", "<noscript><img src=a></noscript>"
	sources := map[string]func() sel{
		parsed: func() sel { return parse(t, parsed, domq.WithNoscript()).Find("noscript") },
		raw:    func() sel { return domq.Fragment(raw) },
	}
	for want, source := range sources {
		for _, handOver := range []func(sel) sel{sel.First, sel.Clone, func(s sel) sel { return domq.FromNodes(s.Node(0)) }} {
			for _, target := range []sel{domq.Fragment("<p></p><p></p>"), parse(t, "<p><p>").Find("p"), parse(t, "<p><p>", domq.WithNoscript()).Find("p")} {
				moved := handOver(source())
				target.Append(moved)
				assert.Equal(t, want, moved.OuterHTML())
				assert.Equal(t, want, target.First().HTML(), "the copy")
				assert.Equal(t, want, target.Last().HTML())
				assert.Contains(t, target.IndentedHTML(), want)
				assert.Equal(t, want == parsed, target.Children().SetHTML("<i></i>").Find("i").Exists())
			}
		}
	}
}

func TestANewNoscriptFollowsItsDocument(t *testing.T) {
	doc := parse(t, "<p>&lt;b&gt;</p>", domq.WithNoscript())
	assert.Equal(t, "&lt;b&gt;", doc.Find("p").SetTagName("noscript").HTML())
	for range 3 { // the third is a copy from the cache of repeated markup
		assert.Equal(t, "<noscript>&lt;i&gt;</noscript>", doc.Find("body").SetHTML("<noscript>&lt;i></noscript>").HTML())
	}

	root, err := html.ParseWithOptions(strings.NewReader("<p><noscript>&lt;b>"), html.ParseOptionEnableScripting(false))
	require.NoError(t, err)
	assert.Equal(t, "&lt;b&gt;", domq.NewDocument(root, domq.WithNoscript()).Find("noscript").HTML())
}

func TestDeepPages(t *testing.T) {
	const rows = 2000
	for _, row := range []string{
		"<div>", "<font size=2>", "<font color=#%d>", "<p><font color=#%d>", "<table><tr><td>", "<ul><li>", "<b><div></b>",
		"<div><span></p>", "<svg><g>", "<section><form></form></x>", "<pre>", "</body><div>", "<h1><span>", "<select><div>",
	} {
		var page, text strings.Builder
		for i := range rows {
			fmt.Fprintf(&page, "%s<a class=row>%d</a>,", strings.Replace(row, "%d", fmt.Sprint(i), 1), i)
			fmt.Fprintf(&text, "%d,", i)
		}
		doc := parse(t, page.String())
		for _, s := range []*domq.Selection{doc.Find("body"), domq.Fragment("<div>").SetHTML(page.String())} {
			require.NoError(t, s.Err(), row)
			require.Equal(t, text.String(), s.Text(), row)
			assert.Equal(t, rows, s.Find("a.row:parent").Length(), row)
			assert.Less(t, s.Find("*").Length(), 16*rows, row)
			assert.Less(t, s.Find("a:last").Parents().Length(), 512, row)
		}
	}
}

func TestDeepPageKeepsItsFrame(t *testing.T) {
	doc := parse(t, "<main>"+strings.Repeat("<div><p><b>x</b></p>", 600)+strings.Repeat("</div>", 600)+"</main><footer>")

	assert.Equal(t, 600, doc.Find("main div > p > b").Length())
	assert.True(t, doc.Find("footer").Is("body > main + *"))
	assert.Equal(t, 402, doc.Find("div").Eq(399).Parents().Length(), "only nesting near the limit changes")
	require.Len(t, doc.Warnings(), 1)
	assert.Contains(t, doc.Warnings()[0], "512")
	assert.Empty(t, parse(t, render(t, doc)).Warnings())
}

func FuzzDeepMarkup(f *testing.F) {
	f.Add("<div><b>", "</i><table>")
	f.Add("<svg><title>", "<li>")
	f.Fuzz(func(t *testing.T, repeated, end string) {
		if len(repeated) > 60 {
			t.Skip()
		}
		doc, err := domq.ParseString(strings.Repeat(repeated, 530) + end)
		if err != nil {
			require.ErrorContains(t, err, "too irregularly")
			return
		}
		require.LessOrEqual(t, doc.Find("*:last").Parents().Length(), 512)
	})
}

func TestALaterLoadLeavesADocumentAlone(t *testing.T) {
	long := strings.Repeat("words ", 20)
	for _, source := range []string{
		"\uFEFF<!DOCTYPE r><r><script>" + long + "</script><!--" + long + "--><body><my-tag k='v'>" + long + "</my-tag></body></r>",
		`<?xml version="1.0" encoding="ibm437"?><!DOCTYPE r [<!ENTITY e "<b k='v'>t</b>">]><r xmlns="u">&e;<![CDATA[c]]><?p i?></r>`,
		`<?xml version="1.0" encoding="none"?><r><meta charset="unheard-of"/></r>`,
		"<r><open></r>",
	} {
		for _, parse := range []func(io.Reader, ...domq.Option) (*domq.Document, error){domq.Parse, domq.ParseXML} {
			for _, opts := range [][]domq.Option{nil, {domq.WithSource()}} {
				doc, err := parse(strings.NewReader(source), opts...)
				describe := func() string {
					var saved strings.Builder
					saveErr := doc.RenderSource(&saved)
					return fmt.Sprint(err, saveErr, saved.String(), doc.Encoding(), doc.Warnings(), doc.Find("*").OuterHTML())
				}
				if err != nil {
					describe = func() string { return strings.Clone(err.Error()) }
				}
				before := describe()
				_, laterErr := domq.Parse(strings.NewReader(strings.Repeat("#", len(source))))
				require.NoError(t, laterErr)
				assert.Equal(t, before, describe())
			}
		}
	}
}

func TestParseResponse(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/old" {
			http.Redirect(w, r, "/new/?"+r.URL.RawQuery, http.StatusFound)
			return
		}
		w.Header().Set("Content-Type", r.FormValue("type")+"; charset=windows-1251")
		w.WriteHeader(http.StatusNotFound)
		_, _ = io.WriteString(w, "<rss><link href='x'>\xe4\xe0</link></rss>")
	}))
	defer server.Close()

	for contentType, linkText := range map[string]string{"text/html": "да", "application/rss%2Bxml": "да", "text/plain": "да"} {
		res, err := http.Get(server.URL + "/old?type=" + contentType)
		require.NoError(t, err)
		doc, err := domq.ParseResponse(res)
		require.NoError(t, err)
		assert.Equal(t, "да", doc.Text())
		assert.Equal(t, linkText, doc.Find("link").Text(), contentType)
		assert.Equal(t, contentType == "text/html", len(doc.Warnings()) == 1)
		assert.Equal(t, server.URL+"/new/x", doc.Find("link").AbsURL("href"))
		_, err = res.Body.Read(make([]byte, 1))
		assert.ErrorContains(t, err, "closed")
	}
}

func TestParseResponseReadsFaultyGzipThatItAskedFor(t *testing.T) {
	const page = "<p>text"
	for _, body := range []string{gzipped(t, page) + "\n", gzipped(t, page) + "<!-- cached -->", page} {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Encoding", "gzip")
			_, _ = io.WriteString(w, body)
		}))
		t.Cleanup(server.Close)
		request, err := http.NewRequest(http.MethodGet, server.URL, nil)
		require.NoError(t, err)
		request.Header.Set("Accept-Encoding", "gzip, deflate, br, zstd")
		res, err := server.Client().Do(request)
		require.NoError(t, err)
		doc, err := domq.ParseResponse(res)
		require.NoError(t, err)
		assert.Equal(t, "text", doc.Text())
	}
}

func TestWithContentTypeTakesTheLastOfAList(t *testing.T) {
	doc, err := domq.Parse(strings.NewReader("<p>"), domq.WithContentType("text/html; charset=gbk, text/html; charset=big5"))
	require.NoError(t, err)
	assert.Equal(t, "big5", doc.Encoding())
}

const feed = `<?xml version="1.0" encoding="ISO-8859-1"?>
<?xml-stylesheet href="a&b"?>
<!DOCTYPE rss [<!ENTITY secret SYSTEM "secret.txt"><!ENTITY big "big">]>
<rss xmlns:atom="http://www.w3.org/2005/Atom"><atom:link href="self?a&b"/><item isNew="1" checked="no">
<title>caf` + "\xe9" + ` &amp; R&D&nbsp;&hellip; &secret;&big;&notes;</title><link>/a</link><pubDate>today</pubDate>
<dc:creator>x</dc:creator><template><description>a<![CDATA[<b>&amp;</b>]]></description></template></item></rss>`

func parseXML(t testing.TB, source string) *domq.Document {
	t.Helper()
	doc, err := domq.ParseXML(strings.NewReader(source))
	require.NoError(t, err)
	return doc
}

func TestFeed(t *testing.T) {
	for _, doc := range []*domq.Document{parseXML(t, feed), indexed(parseXML(t, feed))} {
		for selector, want := range map[string]int{
			"link": 1, `atom\:link`: 1, "*|link": 2, "|link": 1, "|creator": 0, `dc\:creator`: 1,
			"pubDate": 1, "item pubdate": 0, "[isNew]": 1, "[isnew]": 0, "rss:root": 1, "title:visible": 1,
		} {
			assert.Equal(t, want, doc.Find(selector).Length(), selector)
		}
		assert.Equal(t, "café & R&D\u00a0… &secret;big&notes;", doc.Find("title").Text())
		assert.Equal(t, "a<b>&amp;</b>", doc.Find("description").Text())
		assert.Equal(t, []string{"self?a&b"}, doc.Find("*|link").Attrs("href"))
		assert.Equal(t, "no", doc.Find("item").AttrOr("checked", ""))
		assert.Equal(t, `atom\:link`, doc.Find("*|link").Path())
		assert.Len(t, doc.Warnings(), 3)
	}
}

func TestXMLIsEditedAndRenderedAsXML(t *testing.T) {
	doc := parseXML(t, `<?xml version="1.0" encoding="latin1"?><a><br>x</br><script/></a>`)
	doc.Find("a").Append(domq.HTML("<newTag k='1'/>&lt;"), domq.Text("\u00a0\r")).SetAttr("myKey", "\n\"")
	doc.Find("script").SetText("</script>").Wrap(domq.HTML("<W/>"))
	require.NoError(t, doc.Err())
	const want = `<?xml version="1.0" encoding="UTF-8"?>` + "\n" +
		`<a myKey="&#10;&quot;"><br>x</br><W><script>&lt;/script&gt;</script></W><newTag k="1"/>&lt;` + "\u00a0&#13;</a>"
	assert.Equal(t, want, render(t, doc))

	require.Error(t, doc.Find("a").SetHTML("<open>").Err())
	require.Error(t, doc.Find("a").SetText("\x01").Err())
	require.Error(t, doc.Find("a").SetAttr("@x", "").Err())
	assert.Equal(t, want, render(t, doc))
}

func TestXHTMLKeepsTheMeaningOfHTML(t *testing.T) {
	doc := parseXML(t, `<html xmlns="http://www.w3.org/1999/xhtml"><head><title>t</title></head><body><p>a<br/>b</p><form/></body></html>`)
	doc.Find("form").Append(domq.HTML(`<input name="q" value="v"/><div/>`))

	assert.Equal(t, "a\nb", doc.InnerText())
	assert.Equal(t, "q=v", doc.Find("form").Serialize())
	assert.Equal(t, `<input name="q" value="v" /><div></div>`, doc.Find("form").HTML())
}

func TestMalformedXMLNamesItsLine(t *testing.T) {
	for _, rest := range []string{"<b></a>", "<b>", "</a><a/>", "<b k='>", "<b <c/></a>"} {
		_, err := domq.ParseXML(strings.NewReader("<a>\n&\n" + rest))
		var bad *xml.SyntaxError
		require.ErrorAs(t, err, &bad, rest)
		assert.Equal(t, 3, bad.Line, rest)
	}
}

func FuzzParseXML(f *testing.F) {
	f.Add(feed)
	f.Add(`<a xmlns="u" xmlns:b="svg"><!--c--><b:c b:d='&#9;'>&#x3c;</b:c><?p i?></a>`)
	f.Fuzz(func(t *testing.T, source string) {
		doc, err := domq.ParseXML(strings.NewReader(source))
		if err != nil {
			return
		}
		once := render(t, doc)
		again := parseXML(t, once)
		require.Equal(t, doc.Text(), again.Text())
		require.Equal(t, doc.Find(":root").OuterHTML(), again.Find(":root").OuterHTML())
	})
}
