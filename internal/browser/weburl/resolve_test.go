package weburl

import (
	"math/rand/v2"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

func baseAt(t *testing.T, address string, e encoding.Encoding) Base {
	u, err := url.Parse(address)
	require.NoError(t, err)
	return NewBase(u, e)
}

func TestResolve(t *testing.T) {
	base := baseAt(t, "https://example.com/a/b?q=1#f", nil)
	for href, want := range map[string]string{
		"":                             "https://example.com/a/b?q=1",
		"#":                            "https://example.com/a/b?q=1#",
		"#x y":                         "https://example.com/a/b?q=1#x%20y",
		"?z":                           "https://example.com/a/b?z",
		" \n c\n/d\t.html ":            "https://example.com/a/c/d.html",
		"../../é f?é f%":               "https://example.com/%C3%A9%20f?%C3%A9%20f%",
		"100%/a%2Fb|c":                 "https://example.com/a/100%25/a%2Fb%7Cc",
		`\c\d?\`:                       `https://example.com/c/d?\`,
		"1:2":                          "https://example.com/a/1:2",
		"https:c":                      "https://example.com/a/c",
		"//CDN.example.com":            "https://cdn.example.com/",
		"HTTP://example.org:80/x/../y": "http://example.org/y",
		"http://[::1]:8080/a[1]":       "http://[::1]:8080/a[1]",
		"MailTo:a@example.com?s=1%":    "mailto:a@example.com?s=1%",
		"javascript:go('a b')":         "javascript:go('a b')",
		"http://bücher.example/":       "http://xn--bcher-kva.example/",
		"/a/%2e%2e/b":                  "https://example.com/b",
		"http://h:/x":                  "http://h/x",
		"http://0x7f.1/":               "http://127.0.0.1/",
		"http://":                      "http://",
	} {
		assert.Equal(t, want, base.Resolve(href), href)
	}
	assert.Equal(t, "http://h/a%2Fb/%C3%BC/x", baseAt(t, "http://h/a%2Fb/ü/e", nil).Resolve("x"))
}

func TestQueriesAreInThePagesEncoding(t *testing.T) {
	for _, c := range []struct {
		e          encoding.Encoding
		link, want string
	}{
		{charmap.Windows1251, "Ч?q=Чай&r=東 '#Ч", "http://h/%D0%A7?q=%D7%E0%E9&r=%26%2326481%3B%20%27#%D0%A7"},
		{simplifiedchinese.GBK, "?q=目录", "http://h/?q=%C4%BF%C2%BC"},
		{japanese.ShiftJIS, "?q=テ%41", "http://h/?q=%83e%41"},
		{japanese.ShiftJIS, "ws://h/?テ", "ws://h/?%E3%83%86"},
		{japanese.ShiftJIS, "#?テ", "http://h/#?%E3%83%86"},
	} {
		assert.Equal(t, c.want, baseAt(t, "http://h/", c.e).Resolve(c.link))
	}
}

func TestPlainLinksAgreeWithTheLibrary(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	starts := []string{"", "", "/", "http://", "https://a.b/", "http://a"}
	pieces := strings.Fields(`a a b B z 0 1 0x / / / . . .. - -- xn-- % %2e %2E %41 ? # : @ = & ; , + ( ! * $ ~ _ ' " \ | é [`)
	bases := []Base{{}, baseAt(t, "https://u:p@example.com:8/a|b/c?q#f", nil), baseAt(t, "http://h", japanese.ShiftJIS), baseAt(t, "file:///a/b", nil)}
	plain := 0
	for range 40_000 {
		link, base := starts[r.IntN(len(starts))], bases[r.IntN(len(bases))]
		for range r.IntN(7) {
			link += pieces[r.IntN(len(pieces))]
		}
		if got, ok := base.resolvePlain(link); ok {
			plain++
			require.Equal(t, base.resolveAny(link), got, link)
		}
	}
	assert.Greater(t, plain, 4000)
}

func TestCandidates(t *testing.T) {
	const srcset = " a.png 1x,b,c.png, ,data:x;y,z 2w (1, 2) ,d"
	var links []string
	for offset, link := range Candidates(srcset) {
		assert.True(t, strings.HasPrefix(srcset[offset:], link))
		links = append(links, link)
	}
	assert.Equal(t, []string{"a.png", "b,c.png", "data:x;y,z", "d"}, links)
}
