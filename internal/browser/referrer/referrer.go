// Package referrer decides how much of a page's URL a request from that page reveals, as
// the Referrer Policy and Fetch standards do.
package referrer

import (
	"cmp"
	"net/http"
	"net/url"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/weburl"
	"github.com/go-domq/domq/internal/dom"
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

var policies = map[Policy]reveals{
	NoReferrer:                   {nothing, nothing, nothing},
	"same-origin":                {wholeURL, nothing, nothing},
	"strict-origin":              {originOnly, originOnly, nothing},
	"origin":                     {originOnly, originOnly, originOnly},
	defaultPolicy:                {wholeURL, originOnly, nothing},
	"origin-when-cross-origin":   {wholeURL, originOnly, originOnly},
	"no-referrer-when-downgrade": {wholeURL, wholeURL, nothing},
	"unsafe-url":                 {wholeURL, wholeURL, wholeURL},
}

// overriddenBy returns the named policy, or p if there is none of that name.
func (p Policy) overriddenBy(name Policy) Policy {
	if _, known := policies[name]; known {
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
	for n := range dom.LiveElements(root) {
		p = cmp.Or(SetBy(n), p)
	}
	return p
}

// SetBy returns the policy that n sets, or "" unless it is a meta element that names a known one.
func SetBy(n *html.Node) Policy {
	if dom.Tag(n) != "meta" || !dom.EqualFold(dom.AttrValue(n, "name"), "referrer") {
		return ""
	}
	name := Policy(dom.Lower(dom.AttrValue(n, "content")))
	return Policy("").overriddenBy(cmp.Or(legacyNames[name], name))
}

var legacyNames = map[Policy]Policy{
	"never": NoReferrer, "none": NoReferrer, "default": defaultPolicy, "always": "unsafe-url",
	"origin-when-crossorigin": "origin-when-cross-origin",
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
	reveals := policies[defaultPolicy.overriddenBy(p)]
	switch {
	case to.Scheme == from.Scheme && to.Host == from.Host:
		return reveals.sameOrigin
	case to.Scheme == "http" && from.Scheme == "https":
		return reveals.downgrade
	}
	return reveals.crossOrigin
}
