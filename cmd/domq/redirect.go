package main

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"

	"github.com/go-domq/domq/internal/browser/weburl"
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
	last := via[len(via)-1].URL
	if next.URL.Fragment == "" {
		next.URL.Fragment, next.URL.RawFragment = last.Fragment, last.RawFragment
	}
	if hasLeftOrigin(append(slices.Clip(via), next)) {
		setHeader(next, nil)
		return nil
	}
	next.URL.User = cmp.Or(next.URL.User, last.User)
	next.Host = j.header.Get("Host")
	if j.header.Get("Referer") == "" {
		next.Header.Del("Referer") // which net/http has added
	}
	return nil
}

// hasLeftOrigin reports whether any hop went to another host or port, or from https to http.
// Someone else has chosen every URL since, even one that is back at the first host.
func hasLeftOrigin(chain []*http.Request) bool {
	for i, request := range chain[1:] {
		from, to := chain[i].URL, request.URL
		if to.Host != from.Host || from.Scheme == "https" && to.Scheme != "https" {
			return true
		}
	}
	return false
}
