package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/http/cookiejar"
	"strings"
	"sync"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/lazy"
	"github.com/go-domq/domq/internal/load/decode"
	"github.com/go-domq/domq/internal/load/unpack"
	"github.com/go-domq/domq/internal/weburl"
)

const (
	maxRedirects = 10
	// fetchesPerHost keeps a long list of URLs from flooding one server.
	fetchesPerHost = 4
)

func isURL(source string) bool {
	return dom.HasPrefixFold(source, "http://") || dom.HasPrefixFold(source, "https://")
}

var password = lazy.Regexp(`(://[^/:]*):[^/]*@`)

// withoutPassword works on text, since a URL that does not parse is shown too.
func withoutPassword(text string) string { return password().ReplaceAllString(text, "$1:xxxxx@") }

// hosts holds a semaphore for each host. Any number of goroutines may use it.
type hosts struct{ turns sync.Map }

// wait returns once it is a turn for host, with the function that ends the turn.
func (h *hosts) wait(host string) (done func()) {
	value, _ := h.turns.LoadOrStore(host, make(chan struct{}, fetchesPerHost))
	turns := value.(chan struct{})
	turns <- struct{}{}
	return func() { <-turns }
}

func (j *job) fetch() (in *input, err error) {
	// A browser's rules escape what net/http would send raw, such as a space in the query.
	request, err := http.NewRequest(http.MethodGet, weburl.Base{}.Resolve(j.source), nil)
	if err != nil {
		return nil, errors.New("the URL is malformed") // the details might quote its password
	}
	request.Header.Set("User-Agent", "domq")
	maps.Copy(request.Header, j.header)
	request.Host = cmp.Or(j.header.Get("Host"), request.Host)

	done := j.hosts.wait(request.URL.Host)
	jar, _ := cookiejar.New(nil) // some redirects loop until their cookie comes back
	res, err := (&http.Client{Timeout: j.timeout, Jar: jar, CheckRedirect: j.redirect}).Do(request)
	in = &input{close: func() {
		if res != nil {
			_ = res.Body.Close()
		}
		done()
	}}
	switch {
	case err != nil:
		err = errors.Unwrap(err) // the caller names the URL
	case res.StatusCode >= http.StatusMultipleChoices:
		err = fmt.Errorf("HTTP status %s", res.Status)
	default:
		in.url, in.contentType = res.Request.URL, decode.ContentType(res.Header.Values("Content-Type")...)
		in.url.User = nil
		in.labelledXML = decode.IsXMLType(in.contentType)
		in.Reader, err = unpack.Response(res.Body, res.Header.Values("Content-Encoding"))
	}
	if err != nil {
		in.close()
	}
	return in, err
}

func (j *job) redirect(next *http.Request, via []*http.Request) error {
	if len(via) > maxRedirects {
		return fmt.Errorf("stopped after %d redirects", maxRedirects)
	}
	first, last := via[0].URL, via[len(via)-1].URL
	next.URL.RawQuery = strings.ReplaceAll(next.URL.RawQuery, " ", "%20")
	if next.URL.Fragment == "" {
		next.URL.Fragment, next.URL.RawFragment = last.Fragment, last.RawFragment
	}
	if next.URL.Host != first.Host || first.Scheme == "https" && next.URL.Scheme != "https" {
		for name := range j.header {
			next.Header.Del(name)
		}
		next.Header.Set("User-Agent", "domq")
	}
	return nil
}
