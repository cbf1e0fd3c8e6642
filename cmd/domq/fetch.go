package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/http/cookiejar"
	"sync"

	"github.com/go-domq/domq/internal/browser/weburl"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/decode"
	"github.com/go-domq/domq/internal/markup/unpack"
	"github.com/go-domq/domq/internal/text/lazy"
)

// fetchesPerHost keeps a long list of URLs from flooding one server.
const fetchesPerHost = 4

func isURL(source string) bool {
	return dom.HasPrefixFold(source, "http://") || dom.HasPrefixFold(source, "https://")
}

var password = lazy.Regexp(`(://[^/:]*):[^/]*@`)

// withoutPassword works on text, since a URL that does not parse is shown too.
func withoutPassword(text string) string { return password().ReplaceAllString(text, "$1:xxxxx@") }

// hosts holds a semaphore for each host. Any number of goroutines may use it.
type hosts struct{ semaphores sync.Map }

// acquire waits for a free slot in host's semaphore.
func (h *hosts) acquire(host string) (release func()) {
	value, _ := h.semaphores.LoadOrStore(host, make(chan struct{}, fetchesPerHost))
	slots := value.(chan struct{})
	slots <- struct{}{}
	return func() { <-slots }
}

func (j *job) fetch() (in *input, err error) {
	// A browser's rules escape what net/http would send raw, such as a space in the query.
	request, err := http.NewRequest(http.MethodGet, weburl.Base{}.Resolve(j.source), nil)
	if err != nil {
		return nil, errors.New("the URL is malformed") // the details might quote its password
	}
	setHeader(request, j.header)

	release := j.hosts.acquire(request.URL.Host)
	jar, _ := cookiejar.New(nil) // some redirects loop until their cookie comes back
	ctx, cancel := context.WithCancel(context.Background())
	limit := &waitLimit{timeout: j.timeout, perWait: j.stream, cancel: cancel}
	client := &http.Client{Transport: transport{limit}, Jar: jar, CheckRedirect: j.redirect}
	res, err := client.Do(request.WithContext(ctx))
	in = &input{close: func() {
		if res != nil {
			_ = res.Body.Close()
		}
		cancel()
		release()
	}}
	switch {
	case err != nil:
		err = errors.Unwrap(err) // the caller names the URL
	case res.StatusCode >= http.StatusMultipleChoices:
		err = fmt.Errorf("HTTP status %s", res.Status)
	default:
		in.url, in.contentType = res.Request.URL, decode.ContentType(res.Header.Values("Content-Type")...)
		in.url.User = nil
		in.Reader, err = unpack.Response(res.Body, res.Header.Values("Content-Encoding"))
	}
	if err != nil {
		in.close()
	}
	return in, err
}

// setHeader replaces a request's headers with ours and the user's.
func setHeader(request *http.Request, given http.Header) {
	request.Header = http.Header{
		"User-Agent": {"domq"},
		// Otherwise net/http would decompress gzip itself, and refuse what browsers accept.
		"Accept-Encoding": {"gzip, deflate, br, zstd"},
	}
	maps.Copy(request.Header, given.Clone())
	request.Host = given.Get("Host")
}

// A transport sends each request for one URL, redirects included.
type transport struct{ limit *waitLimit }

func (t transport) RoundTrip(request *http.Request) (res *http.Response, err error) {
	err = t.limit.wait(func() error {
		res, err = http.DefaultTransport.RoundTrip(request)
		return err
	})
	if err != nil {
		return nil, err
	}
	res.Body = timedBody{res.Body, t.limit}
	resolveLocation(res)
	return res, nil
}
