package compat

import (
	"cmp"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"github.com/go-domq/domq"
)

// A submission is a question for record-requests.mjs, with its answer.
type submission struct {
	URL, HTML, Submitter string
	Headers              [][2]string
	Want                 sent
}

type sent struct{ Method, URL, Type, Referer, Origin, Body string }

// asBytes is how a recording holds a page and a body: each character stands for a byte.
var asBytes = charmap.ISO8859_1

func TestRequestIsWhatChromiumSends(t *testing.T) {
	files, err := filepath.Glob("testdata/requests/*.json")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			data, err := os.ReadFile(file)
			require.NoError(t, err)
			var cases []submission
			require.NoError(t, json.Unmarshal(data, &cases))
			require.NotEmpty(t, cases)
			for _, c := range cases {
				assert.Equal(t, c.Want, c.submit(t), "%s %s %s", c.URL, c.Headers, c.HTML)
			}
		})
	}
}

func (c submission) response(t *testing.T) *http.Response {
	page, err := asBytes.NewEncoder().String(c.HTML)
	require.NoError(t, err)
	header := http.Header{}
	for _, pair := range c.Headers {
		header.Add(pair[0], pair[1])
	}
	if header["Content-Type"] == nil {
		header.Set("Content-Type", "text/html")
	}
	request, err := http.NewRequest(http.MethodGet, cmp.Or(c.URL, "http://example.com/dir/page?old=1"), nil)
	require.NoError(t, err)
	return &http.Response{Request: request, Header: header, Body: io.NopCloser(strings.NewReader(page))}
}

func (c submission) submit(t *testing.T) sent {
	doc, err := domq.ParseResponse(c.response(t))
	require.NoError(t, err)
	var submitter *domq.Selection
	if c.Submitter != "" {
		submitter = doc.Find(c.Submitter)
	}
	r, err := doc.Find("form").Request(t.Context(), submitter)
	require.NoError(t, err, c.HTML)

	got := sent{r.Method, r.URL.RequestURI(), r.Header.Get("Content-Type"), r.Referer(), r.Header.Get("Origin"), ""}
	if r.Body != nil {
		body, err := io.ReadAll(asBytes.NewDecoder().Reader(r.Body))
		require.NoError(t, err)
		got.Body = string(body)
	}
	if _, boundary, ok := strings.Cut(got.Type, "boundary="); ok {
		got.Type = strings.ReplaceAll(got.Type, boundary, "BOUNDARY")
		got.Body = strings.ReplaceAll(got.Body, boundary, "BOUNDARY")
	}
	return got
}
