// Package referrer decides how much of a page's URL a request from that page reveals, as
// the Referrer Policy and Fetch standards do.
package referrer

import (
	"net/http"
	"net/url"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/weburl"
)

// maxLength is the longest Referer that browsers send. A longer one is cut to its origin.
const maxLength = 4096

// A Policy is the name of a referrer policy. The zero Policy is the browsers' default.
type Policy string

// NoReferrer reveals nothing.
const NoReferrer Policy = "no-referrer"

const defaultPolicy Policy = "strict-origin-when-cross-origin"

type detail int

const (
	nothing detail = iota
	originOnly
	wholeURL
)

// reveals says what a policy tells the page's own origin, another one, and an http address
// from an https page.
type reveals struct{ sameOrigin, crossOrigin, downgrade detail }

func (p Policy) reveals() (_ reveals, known bool) {
	switch p {
	case NoReferrer:
		return reveals{nothing, nothing, nothing}, true
	case "same-origin":
		return reveals{wholeURL, nothing, nothing}, true
	case "strict-origin":
		return reveals{originOnly, originOnly, nothing}, true
	case "origin":
		return reveals{originOnly, originOnly, originOnly}, true
	case "origin-when-cross-origin":
		return reveals{wholeURL, originOnly, originOnly}, true
	case "no-referrer-when-downgrade":
		return reveals{wholeURL, wholeURL, nothing}, true
	case "unsafe-url":
		return reveals{wholeURL, wholeURL, wholeURL}, true
	}
	return reveals{wholeURL, originOnly, nothing}, p == defaultPolicy
}

// overriddenBy returns the named policy, or p if there is none of that name.
func (p Policy) overriddenBy(name Policy) Policy {
	if _, known := name.reveals(); known {
		return name
	}
	return p
}

// FromHeader returns the last known policy that a response lists. As in a browser, a list
// that holds anything but words is ignored.
func FromHeader(header http.Header) Policy {
	var policy Policy
	list := dom.Lower(strings.Join(header.Values("Referrer-Policy"), ","))
	for name := range strings.SplitSeq(list, ",") {
		name = strings.Trim(name, dom.Space)
		if strings.ContainsFunc(name, func(c rune) bool { return c != '-' && (c < 'a' || c > 'z') }) {
			return ""
		}
		policy = policy.overriddenBy(Policy(name))
	}
	return policy
}

// InPage returns the last known policy that a meta element below root names, or else p.
func (p Policy) InPage(root *html.Node) Policy {
	for n := range dom.Elements(root) {
		if dom.Tag(n) == "meta" && dom.EqualFold(dom.AttrValue(n, "name"), "referrer") {
			p = p.overriddenBy(fromLegacyName(dom.Lower(dom.AttrValue(n, "content"))))
		}
	}
	return p
}

func fromLegacyName(name string) Policy {
	switch name {
	case "never", "none":
		return NoReferrer
	case "default":
		return defaultPolicy
	case "always":
		return "unsafe-url"
	case "origin-when-crossorigin":
		return "origin-when-cross-origin"
	}
	return Policy(name)
}

// SetHeaders sets the Referer of a request that leaves page, which may be nil, and for a
// POST its Origin.
func (p Policy) SetHeaders(request *http.Request, page *url.URL) {
	from, err := url.Parse(weburl.NewBase(page, nil).Resolve(""))
	if err != nil || from.Host == "" {
		return
	}
	origin := from.Scheme + "://" + from.Host
	address := origin + from.RequestURI()
	switch detail := p.detail(from, request.URL); {
	case detail == nothing:
		origin = "null"
	case detail == originOnly, len(address) > maxLength:
		request.Header.Set("Referer", origin+"/")
	default:
		request.Header.Set("Referer", address)
	}
	if request.Method == http.MethodPost {
		request.Header.Set("Origin", origin)
	}
}

func (p Policy) detail(from, to *url.URL) detail {
	reveals, _ := p.reveals()
	switch {
	case to.Scheme == from.Scheme && to.Host == from.Host:
		return reveals.sameOrigin
	case to.Scheme == "http" && from.Scheme == "https":
		return reveals.downgrade
	}
	return reveals.crossOrigin
}
