package main

import (
	"fmt"
	"net/http"

	"github.com/go-domq/domq/internal/weburl"
)

// maxRedirects is the Fetch standard's limit.
const maxRedirects = 20

// resolveLocation makes a response's Location absolute as a browser would. net/http would
// refuse a stray "%" in it, and send a query without escaping it.
func resolveLocation(res *http.Response) {
	// Bytes are escaped as they came, since a header need not be UTF-8.
	location := weburl.EscapeNonASCII(res.Header.Get("Location"))
	if location != "" {
		res.Header.Set("Location", weburl.NewBase(res.Request.URL, nil).Resolve(location))
	}
}

// redirect prepares the next request of a chain.
func (j *job) redirect(next *http.Request, via []*http.Request) error {
	if len(via) > maxRedirects {
		return fmt.Errorf("stopped after %d redirects", maxRedirects)
	}
	first, last := via[0].URL, via[len(via)-1].URL
	if next.URL.Fragment == "" {
		next.URL.Fragment, next.URL.RawFragment = last.Fragment, last.RawFragment
	}
	if next.URL.Host != first.Host || first.Scheme == "https" && next.URL.Scheme != "https" {
		setHeader(next, nil)
		return nil
	}
	next.Host = j.header.Get("Host")
	if j.header.Get("Referer") == "" {
		next.Header.Del("Referer") // which net/http has added
	}
	return nil
}
