package compat

import (
	"encoding/json"
	"io"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"github.com/go-domq/domq"
)

func TestRequestIsWhatChromiumSends(t *testing.T) {
	type sent struct{ Method, URL, Type, Referer, Origin, Body string }
	var cases []struct {
		HTML, Submitter string
		Want            sent
	}
	data, err := os.ReadFile("testdata/requests/forms.json")
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(data, &cases))
	require.NotEmpty(t, cases)

	page := &url.URL{Scheme: "http", Host: "example.com", Path: "/dir/page", RawQuery: "old=1"}
	for _, c := range cases {
		doc, err := domq.Parse(strings.NewReader(c.HTML), domq.WithURL(page))
		require.NoError(t, err)
		var submitter *domq.Selection
		if c.Submitter != "" {
			submitter = doc.Find(c.Submitter)
		}
		r, err := doc.Find("form").Request(t.Context(), submitter)
		require.NoError(t, err, c.HTML)

		got := sent{r.Method, r.URL.RequestURI(), r.Header.Get("Content-Type"), r.Referer(), r.Header.Get("Origin"), ""}
		if r.Body != nil {
			body, err := io.ReadAll(charmap.ISO8859_1.NewDecoder().Reader(r.Body)) // as the recording holds bytes
			require.NoError(t, err)
			got.Body = string(body)
		}
		if _, boundary, ok := strings.Cut(got.Type, "boundary="); ok {
			got.Type, got.Body = strings.ReplaceAll(got.Type, boundary, "BOUNDARY"), strings.ReplaceAll(got.Body, boundary, "BOUNDARY")
		}
		assert.Equal(t, c.Want, got, c.HTML)
	}
}
