package referrer

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

// Chromium's answers for every policy are in compat/testdata/requests/referrers.json.

func TestFromHeader(t *testing.T) {
	for value, want := range map[string]Policy{
		"":                          "",
		"no-referrer, Origin, new,": "origin",
		"never":                     "",
		"origin, no referrer":       "",
	} {
		assert.Equal(t, want, FromHeader(http.Header{"Referrer-Policy": {value}}), value)
	}
}

func TestInPage(t *testing.T) {
	for page, want := range map[string]Policy{
		"<meta name=referrer content=new>":                                         "origin",
		"<meta name=referrer content=always><p><meta name=Referrer content=Never>": NoReferrer,
	} {
		root, err := html.Parse(strings.NewReader(page))
		require.NoError(t, err)
		assert.Equal(t, want, Policy("origin").InPage(root), page)
	}
}

func TestSetHeaders(t *testing.T) {
	longest := "https://example.com/" + strings.Repeat("a", maxLength-len("https://example.com/"))
	for _, c := range []struct {
		policy                    Policy
		page, to, referer, origin string
	}{
		{"", "https://me:secret@example.com/a?b#c", "https://example.com/", "https://example.com/a?b", "https://example.com"},
		{"", "https://example.com/a", "https://example.org/", "https://example.com/", "https://example.com"},
		{"", "https://example.com/a", "http://example.com/", "", "null"},
		{"", longest, "https://example.com/", longest, "https://example.com"},
		{"", longest + "a", "https://example.com/", "https://example.com/", "https://example.com"},
		{"same-origin", "https://example.com/a", "https://example.org/", "", "null"},
		{"unsafe-url", "file:///a", "https://example.org/", "", ""},
	} {
		page, err := url.Parse(c.page)
		require.NoError(t, err)
		request, err := http.NewRequest(http.MethodPost, c.to, nil)
		require.NoError(t, err)
		c.policy.SetHeaders(request, page)
		assert.Equal(t, c.referer, request.Referer(), c)
		assert.Equal(t, c.origin, request.Header.Get("Origin"), c)
	}
}
