package domq_test

import (
	"compress/gzip"
	"compress/zlib"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

var errReadTooFar = errors.New("read too far")

// thenFailing gives start, and then an error. A loader that succeeds has not needed more.
func thenFailing(start string) io.Reader {
	return io.MultiReader(strings.NewReader(start), iotest.ErrReader(errReadTooFar))
}

func TestUntilStopsAtTheTagThatCompletesTheMatch(t *testing.T) {
	for _, c := range []struct{ selector, needed, want string }{
		{"head", "<title>t</title></head> <meta id=late><body>", `<html><head><title>t</title><meta id="late"/></head></html>`},
		{"head", "<title>t</title><p>", "<html><head><title>t</title></head></html>"},
		{"head", "<frameset>", "<html><head></head></html>"},
		{"title", "<title>a<b></title>", "<html><head><title>a&lt;b&gt;</title></head></html>"},
		{"meta[id]", "<meta><meta id=a>", `<html><head><meta/><meta id="a"/></head></html>`},
		{"p", "<p>a<p>", "<p>a</p>"},
		{"div", "<div>a<div>b</div></body>c</div>", "<div>a<div>b</div>c</div>"},
		{"div:has(> b)", "<div><div><b>a</b></div><b>c</b></div>", "<div><div><b>a</b></div><b>c</b></div>"},
		{"li:contains(b)", "<ul><li>a<li>b</li>", "<ul><li>a</li><li>b</li></ul>"},
		{"tr", "<table><tr><td>a</td><i>b</i><td>c<tr>", "<i>b</i><table><tbody><tr><td>a</td><td>c</td></tr></tbody></table>"},
		{"img", "<table><tr><img></table>", "<img/>"},
		{"h1", "<body><script><h1></h1></script><!--<h1></h1>--><h1></h1>", "<script><h1></h1></script><!--<h1></h1>--><h1></h1>"},
		{"b", "<body><template><b></b></template><b></b>", "<template><b></b></template><b></b>"},
	} {
		doc, err := domq.Parse(thenFailing(c.needed), domq.WithUntil(c.selector))
		require.NoError(t, err, c.needed)
		got := strings.TrimSuffix(strings.TrimPrefix(render(t, doc), "<html><head></head><body>"), "</body></html>")
		assert.Equal(t, strings.ReplaceAll(c.want, "/>", ">"), strings.ReplaceAll(got, "/>", ">"))
		assert.Empty(t, doc.Warnings(), c.needed)

		_, err = domq.Parse(thenFailing(c.needed[:len(c.needed)-1]), domq.WithUntil(c.selector))
		require.ErrorIs(t, err, errReadTooFar, c.needed)
	}
}

func TestUntilOnEachLoader(t *testing.T) {
	const page = "<p>a</p><h1>é</h1><p>b</p>"
	until := domq.WithUntil("h1")
	text := func(doc *domq.Document, err error) string {
		require.NoError(t, err)
		return doc.Text()
	}
	assert.Equal(t, "aé", text(domq.ParseString("\uFEFF<meta charset=gbk>"+page, until)))
	assert.Equal(t, "aé", text(domq.ParseFragment(page, until)))
	assert.Equal(t, "aé", text(domq.ParseString(gzipped(t, page), until)))
	assert.Equal(t, "aé", text(domq.ParseString("<template>"+page, until, domq.WithTemplates())))
	assert.Equal(t, "aé", text(domq.ParseString("<noscript>"+page+"</noscript>c", until, domq.WithNoscript())))
	assert.Equal(t, "aéb", text(domq.ParseString(page, domq.WithUntil("h2"))))
	assert.Equal(t, "a", text(domq.ParseString("<p>a", domq.WithUntil("p"))), "the end of the input completes it")

	feed := "<rss>" + page + strings.Repeat(" ", 20_000) + "</rss>"
	assert.Contains(t, text(domq.ParseXML(strings.NewReader(feed), until)), "aéb")
	assert.Contains(t, text(domq.ParseResponse(&http.Response{Body: io.NopCloser(strings.NewReader(feed))}, until)), "aéb")
}

func TestUntilErrors(t *testing.T) {
	for _, selector := range []string{"[[", "p:first", "h1 + p"} {
		_, err := domq.ParseString("<p>", domq.WithUntil(selector))
		require.ErrorAs(t, err, new(*sizzle.SyntaxError), selector)
	}
	_, err := domq.Parse(nil, domq.WithUntil("p"))
	require.ErrorContains(t, err, "nil")
	_, err = domq.Parse(strings.NewReader("%PDF-1.4 <p></p>"), domq.WithUntil("p"))
	require.ErrorContains(t, err, "PDF")
	_, err = domq.Parse(strings.NewReader("<p></p>"), domq.WithUntil("p"), domq.WithEncoding("none"))
	require.Error(t, err)

	_, err = domq.Parse(io.MultiReader(strings.NewReader("<p>12"), iotest.ErrReader(fmt.Errorf("lost: %w", io.EOF))), domq.WithUntil("p"))
	require.ErrorContains(t, err, "lost")

	page := "<h1>a</h1>" + strings.Repeat("<p>b", 10_000)
	response := &http.Response{Body: io.NopCloser(strings.NewReader(page)), ContentLength: int64(len(page))}
	_, err = domq.ParseResponse(response, domq.WithUntil("h1"), domq.WithMaxBytes(10))
	require.NoError(t, err, "the limit is on what is needed")
	_, err = domq.ParseString(page, domq.WithUntil("h1"), domq.WithMaxBytes(9))
	require.ErrorAs(t, err, new(*domq.TooLargeError))
}

func TestUntilWithSource(t *testing.T) {
	const page = "<title>\xe9</title>\n<h1>a</h1><p>b"
	doc, err := domq.Parse(strings.NewReader(page), domq.WithUntil("h1"), domq.WithSource())
	require.NoError(t, err)
	position, _ := doc.Find("h1").Position()
	assert.Equal(t, domq.Position{Offset: 17, Line: 2, Column: 1}, position)
	require.ErrorContains(t, doc.RenderSource(io.Discard), "WithUntil")

	doc, err = domq.Parse(strings.NewReader(page), domq.WithUntil("h2"), domq.WithSource())
	require.NoError(t, err)
	var saved strings.Builder
	require.NoError(t, doc.RenderSource(&saved))
	assert.Equal(t, page, saved.String())
}

func TestUntilInEveryEncoding(t *testing.T) {
	for label, title := range map[string]string{
		"utf-8": "日本語", "utf-16le": "日本語", "utf-16be": "日本語", "shift_jis": "表示", "iso-2022-jp": "実写", "gbk": "联通", "koi8-r": "Привет",
	} {
		encoding, err := htmlindex.Get(label)
		require.NoError(t, err)
		titleTag, meta := "<title>"+title+"</title>", "<meta charset="+label+">"
		for _, head := range []string{meta + titleTag, titleTag + meta, titleTag + "<style>" + strings.Repeat(" ", 40_000) + "</style>" + meta} {
			page, err := encoding.NewEncoder().String(head + "<body>" + strings.Repeat("<p>"+title, 10))
			require.NoError(t, err)
			whole, err := domq.Parse(strings.NewReader(page))
			require.NoError(t, err)
			for _, selector := range []string{"title", "head"} {
				doc, err := domq.Parse(thenFailing(page[:len(page)-1]), domq.WithUntil(selector))
				require.NoError(t, err, label)
				assert.Equal(t, title, strings.TrimSpace(doc.Text()), label)
				assert.Equal(t, label, doc.Encoding())
				assert.Equal(t, whole.Warnings(), doc.Warnings(), label)
			}
		}
	}

	doc, err := domq.Parse(thenFailing("<title>Caf\xe9</title>"+strings.Repeat("<p>", 50_000)), domq.WithUntil("title"))
	require.NoError(t, err, "a declaration is not waited for without end")
	assert.Equal(t, "Café", doc.Text())
	assert.Contains(t, strings.Join(doc.Warnings(), ""), "guessed windows-1252")
}

type flusher interface {
	io.Writer
	Flush() error
}

func TestUntilLeavesAResponseThatNeverEnds(t *testing.T) {
	for coding, pack := range map[string]func(io.Writer) flusher{
		"identity": nil,
		"gzip":     func(w io.Writer) flusher { return gzip.NewWriter(w) },
		"deflate":  func(w io.Writer) flusher { return zlib.NewWriter(w) },
		"br":       func(w io.Writer) flusher { return brotli.NewWriter(w) },
		"zstd":     func(w io.Writer) flusher { z, _ := zstd.NewWriter(w); return z },
	} {
		for _, rest := range []string{"", "<p>more"} { // the server stalls, or goes on for ever
			left := make(chan bool)
			server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				defer close(left)
				w.Header().Set("Content-Encoding", coding)
				var out io.Writer = w
				if pack != nil {
					out = pack(w)
				}
				for part := "<title>t</title><body>"; part != "" && r.Context().Err() == nil; part = rest {
					_, _ = io.WriteString(out, part)
					if packer, ok := out.(flusher); ok {
						_ = packer.Flush()
					}
					w.(http.Flusher).Flush()
				}
				<-r.Context().Done()
			}))
			request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, server.URL, nil)
			require.NoError(t, err)
			request.Header.Set("Accept-Encoding", coding)
			response, err := server.Client().Do(request)
			require.NoError(t, err)
			doc, err := domq.ParseResponse(response, domq.WithUntil("head"))
			require.NoError(t, err, coding)
			assert.Equal(t, "<html><head><title>t</title></head></html>", render(t, doc), coding)
			<-left // which only closing the body brings about
			server.Close()
		}
	}
}

// Any start of a page gives either the same document or none, and its match is one of the whole page's.
func TestUntilAgreesWithTheWholeParse(t *testing.T) {
	const seeds = 100
	tidy := strings.Fields(`<div> </div> <p> </p> <li> <ul> </ul> <h1> </h1> <br> <meta> <title>t</title> </head> <body> </body> x é &amp;
		<!--<p>--> <script><p></script> <template> </template> <svg><g/></svg> <pre> <select><option> </select> <form> </form>`)
	rearranging := strings.Fields("<table> <tr> <td> </table> <b> </b> <a> </a> <svg> <style> </style>")
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 0))
		parts, isTidy := tidy, seed%2 == 0
		if !isTidy {
			parts = slices.Concat(rearranging, tidy)
		}
		page := "<!doctype html><meta charset=utf-8>"
		for range r.IntN(30) {
			page += pick(r, parts...)
		}
		selector := pick(r, "head", "body", "p", "div", "li, h1", "meta", "title", "div:has(p)", "p:contains(é)", "b", "tr", "table", "option", "g")
		want, err := domq.Parse(strings.NewReader(page), domq.WithUntil(selector))
		require.NoError(t, err)
		assert.Empty(t, want.Warnings())

		whole := parse(t, page)
		matches := domq.Map(whole.Find(selector), func(_ int, s *domq.Selection) string { return s.OuterHTML() })
		if !isTidy && len(matches) > 0 { // a later tag may put another match before the one that was first
			require.Contains(t, matches, want.Find(selector).OuterHTML(), "%s in %s", selector, page)
		} else {
			for n := whole.Find(selector).Node(0); n != nil; n = n.Parent {
				for n.NextSibling != nil {
					n.Parent.RemoveChild(n.NextSibling)
				}
			}
			require.Equal(t, render(t, whole), render(t, want), "%s in %s", selector, page)
		}

		for end := range len(page) + 1 {
			doc, err := domq.Parse(iotest.HalfReader(thenFailing(page[:end])), domq.WithUntil(selector))
			if err == nil {
				require.Equal(t, render(t, want), render(t, doc), "%s in %s|%s", selector, page[:end], page[end:])
				require.Empty(t, doc.Warnings())
			}
		}
	}
}
