package domq_test

import (
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-domq/domq"
)

func TestAbsURL(t *testing.T) {
	address := domq.WithURL(&url.URL{Scheme: "https", Host: "example.com", Path: "/a/b", RawQuery: "q=1", Fragment: "f"})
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
		"http://":                      "http://",
	} {
		assert.Equal(t, want, parse(t, "<a>", address).Find("a").SetAttr("href", href).AbsURL("href"), href)
	}
	for page, want := range map[string]string{
		"<base target=t><base href=../c/><base href=/d/>": "https://example.com/c/x",
		"<p><base href=//example.org>":                    "https://example.org/x",
		"<base href=javascript:0>":                        "https://example.com/a/x",
	} {
		assert.Equal(t, want, parse(t, page+"<a href=x>", address).Find("a").AbsURL("href"), page)
	}
	assert.Equal(t, "x", parse(t, "<a href=' x'>").Find("a").AbsURL("href"))
	assert.Empty(t, parse(t, "<a>", address).Find("a").AbsURL("href"))
}

func TestTextsOfSeveralElements(t *testing.T) {
	items := parse(t, "<li title=a> 1 <b>2</b>\n3<br>4<li>5").Find("li")

	assert.Equal(t, []string{"1 2 3\n4", "5"}, items.Texts())
	assert.Equal(t, "1 2 3\n4\n5", items.InnerText())
	assert.Equal(t, "1 3 4\n5", items.OwnText())
	assert.Equal(t, []string{"a"}, items.Attrs("TITLE"))
}
