package domq_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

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
