package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

// serve returns the URL of a server that lasts as long as the test.
func serve(t *testing.T, handler http.HandlerFunc) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

// redirectOr redirects to the parameter "to" as it is written, and leaves other requests to handler.
func redirectOr(handler http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if !r.URL.Query().Has("to") {
			handler(w, r)
			return
		}
		w.Header().Set("Location", r.FormValue("to"))
		w.WriteHeader(http.StatusFound)
	}
}

func gzipped(t *testing.T, text string) string {
	var compressed bytes.Buffer
	w := gzip.NewWriter(&compressed)
	_, err := io.WriteString(w, text)
	require.NoError(t, errors.Join(err, w.Close()))
	return compressed.String()
}

func TestLocationIsResolvedLikeALink(t *testing.T) {
	site := serve(t, redirectOr(func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(w, "<p>"+r.RequestURI)
	}))
	for location, want := range map[string]string{
		"/50%-off":       "/50%25-off",
		"/é?q=é":         "/%C3%A9?q=%C3%A9",
		"/\xe9?q=\xe9":   "/%E9?q=%E9",
		`..\a b?q="c d"`: "/a%20b?q=%22c%20d%22",
		"a%2Fb|c":        "/dir/a%2Fb%7Cc",
	} {
		assert.Equal(t, outcome{exitMatched, want + "\n", ""}, run(t, "", "-t", "p", site+"/dir/?to="+url.QueryEscape(location)))
	}
}

func TestTwentyRedirectsAreFollowed(t *testing.T) {
	site := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if left, _ := strconv.Atoi(r.URL.RawQuery); left > 0 {
			http.Redirect(w, r, fmt.Sprint("/?", left-1), http.StatusFound)
			return
		}
		_, _ = io.WriteString(w, "<p>")
	})
	assert.Equal(t, exitMatched, run(t, "", "p", site+"/?20").status)
	assert.Contains(t, run(t, "", "p", site+"/?21").stderr, "stopped after 20 redirects")
}

func TestARedirectSendsOnlyWhatTheUserGave(t *testing.T) {
	show := redirectOr(func(w http.ResponseWriter, r *http.Request) {
		_, _ = fmt.Fprintf(w, "<p>%s|%t", r.Referer(), r.Host == "given")
	})
	site, other := serve(t, show), serve(t, show)
	for _, c := range []struct{ header, to, want string }{
		{"A: b", site, "|false"},
		{"A: b", other, "|false"},
		{"Referer: given", site, "given|false"},
		{"Referer: given", other, "|false"},
		{"Host: given", "/", "|true"},
		{"Host: given", other, "|false"},
	} {
		assert.Equal(t, c.want+"\n", run(t, "", "-t", "p", "--header", c.header, site+"/?token=secret&to="+c.to).stdout, c)
	}
}

func TestHeadersStayAwayOnceARedirectHasLeftTheOrigin(t *testing.T) {
	show := redirectOr(func(w http.ResponseWriter, r *http.Request) {
		_, _ = fmt.Fprintf(w, "<p>%s|%s|%s", r.Header.Get("X-Key"), r.Header.Get("Authorization"), r.Header.Get("Cookie"))
	})
	site, other := serve(t, show), serve(t, show)
	via := func(hop, to string) string { return hop + "/?to=" + url.QueryEscape(to) }
	for start, want := range map[string]string{
		via(site, via(site, site)):             "k|a|c=1",
		via(site, via(other, site)):            "||",
		via(site, via(other, via(site, site))): "||",
	} {
		got := run(t, "", "-t", "p", "--header", "X-Key: k", "--header", "Authorization: a", "--header", "Cookie: c=1", start)
		assert.Equal(t, want+"\n", got.stdout, start)
	}
}

func TestThePasswordOfAURLStaysWithItsOrigin(t *testing.T) {
	show := redirectOr(func(w http.ResponseWriter, r *http.Request) {
		user, password, _ := r.BasicAuth()
		_, _ = fmt.Fprintf(w, "<p>%s:%s", user, password)
	})
	site, other := serve(t, show), serve(t, show)
	via := func(hop, to string) string { return hop + "/?to=" + url.QueryEscape(to) }
	for to, want := range map[string]string{"/": "u:pw", site: "u:pw", via(site, site): "u:pw", other: ":", via(other, site): ":"} {
		start := via(strings.Replace(site, "://", "://u:pw@", 1), to)
		assert.Equal(t, outcome{exitMatched, want + "\n", ""}, run(t, "", "-t", "p", start), to)
	}
}

func TestAnyStepDownFromHTTPSLeavesTheOrigin(t *testing.T) {
	for schemes, want := range map[string]bool{"http https": false, "https http https": true, "http https http": true} {
		var chain []*http.Request
		for scheme := range strings.FieldsSeq(schemes) {
			chain = append(chain, &http.Request{URL: &url.URL{Scheme: scheme, Host: "example.com"}})
		}
		assert.Equal(t, want, hasLeftOrigin(chain), schemes)
	}
}

func TestARedirectMayReplaceTheUsersCookie(t *testing.T) {
	site := serve(t, func(w http.ResponseWriter, r *http.Request) {
		http.SetCookie(w, &http.Cookie{Name: "a", Value: "new"})
		redirectOr(func(w http.ResponseWriter, r *http.Request) {
			_, _ = io.WriteString(w, "<p>"+r.Header.Get("Cookie"))
		})(w, r)
	})
	assert.Equal(t, "b=kept; a=new\n", run(t, "", "-t", "p", "--header", "Cookie: a=old; b=kept", site+"/?to=/").stdout)
}

func TestFaultyGzipIsReadAsInABrowser(t *testing.T) {
	const page = "<p>text</p>"
	for _, body := range []string{gzipped(t, page) + "\n", gzipped(t, page) + "<!-- cached -->", page} {
		other := serve(t, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Encoding", "gzip")
			_, _ = io.WriteString(w, body)
		})
		redirected := serve(t, redirectOr(http.NotFound)) + "/?to=" + other
		assert.Equal(t, outcome{exitMatched, "text\ntext\n", ""}, run(t, "", "-t", "p", other, redirected))
		assert.Equal(t, outcome{exitMatched, "text\n", ""}, run(t, "", "-t", "p", "--stream", other))
	}
}

func TestTheLastContentTypeCounts(t *testing.T) {
	site := serve(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header()["Content-Type"] = []string{"text/xml; charset=utf-8", "text/html; charset=windows-1251"}
		_, _ = io.WriteString(w, "<p>\xe4\xe0")
	})
	assert.Equal(t, outcome{exitMatched, "да\n", ""}, run(t, "", "-t", "p", site))
}

func TestHTMLOrXMLIsChosenAsInParseResponse(t *testing.T) {
	const declaration = `<?xml version="1.0"?>`
	for _, c := range []struct{ contentType, body, want string }{
		{"text/html", declaration + "<DIV>a<br>b<p>one<p>two</DIV>", "one\ntwo\n"},
		{"text/html", declaration + "<rss><link>one</link><b></rss>", "one\n"},
		{"text/html", declaration + "<a:feed xmlns:a='u'><link>one</link></a:feed>", "one\n"},
		{"text/plain", declaration + "<catalog><link>one</link></catalog>", "one\n"},
		{"image/svg+xml", "<r><link>one</link></r>", "one\n"},
	} {
		site := serve(t, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", c.contentType)
			_, _ = io.WriteString(w, c.body)
		})
		assert.Equal(t, c.want, run(t, "", "-t", "div p, link", site).stdout, c)

		res, err := http.Get(site)
		require.NoError(t, err)
		doc, err := domq.ParseResponse(res)
		require.NoError(t, err)
		assert.Equal(t, strings.Fields(c.want), doc.Find("div p, link").CleanTexts(), c)
	}
}

func TestDeclaredDataIsXMLThoughServedAsHTML(t *testing.T) {
	site := serve(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		_, _ = io.WriteString(w, `<?xml version="1.0"?><catalog><link>one</link></catalog>`)
	})
	assert.Equal(t, "one\n", run(t, "", "-t", "link", site).stdout)
	assert.Equal(t, "one\n", run(t, "", "-t", "--xml=false", "body > catalog", site).stdout)
}
