// Package weburl resolves links as a browser does, in a form that net/url reads
// back unchanged.
package weburl

import (
	"net/url"
	"slices"
	"strings"

	whatwg "github.com/nlnwa/whatwg-url/url"
	"golang.org/x/text/encoding"
)

// LongBase is longer than the address of any ordinary page. Callers limit how often a longer
// base is repeated in links.
const LongBase = 2 << 10

// A Base is what links are resolved against. The zero Base has no address, and
// resolves only absolute links.
type Base struct {
	Encoding encoding.Encoding // of queries; nil for UTF-8

	url            *whatwg.Url
	origin, folder string // for plain links; "" unless the scheme is http or https
}

// NewBase returns the base of a page. Either argument may be nil.
func NewBase(page *url.URL, queries encoding.Encoding) Base {
	b := Base{Encoding: queries}
	if page == nil {
		return b
	}
	// String would rebuild a path that is only partly escaped, and so lose its %2F.
	escaped := *page
	escaped.RawPath = escape(page.RawPath, `"#<>?^`+"`{|}\\")
	return b.At(escaped.String())
}

// At returns the base that a base element with this link sets, or b if it sets none.
func (b Base) At(link string) Base {
	u, err := b.parse(trim(link))
	if err != nil || u.OpaquePath() {
		return b
	}
	u.SearchParams() // or the first links would race to make them
	next := Base{Encoding: b.Encoding, url: u}
	if u.Scheme() == "http" || u.Scheme() == "https" {
		folder, _ := u.Parse("./")
		root, _ := u.Parse("/")
		next.origin, next.folder = strings.TrimSuffix(root.String(), "/"), format(folder)
	}
	return next
}

// Resolve returns link as an absolute URL. A link that cannot be made one, for
// want of an address or because it is malformed, comes back merely trimmed.
func (b Base) Resolve(link string) string {
	if absolute, ok := b.resolvePlain(link); ok {
		return absolute
	}
	return b.resolveAny(link)
}

// ResolveVia is Resolve for a link under further bases, outermost first. If nothing
// gives an address, the result is as relative as they are.
func (b Base) ResolveVia(bases []string, link string) string {
	const nowhere, here = "http://relative.invalid", "/.here/"
	relative := b.url == nil && len(bases) > 0
	if relative {
		b = b.At(nowhere + here)
	}
	for _, base := range bases {
		b = b.At(base)
	}
	absolute := b.Resolve(link)
	if path, ok := strings.CutPrefix(absolute, nowhere); ok && relative {
		return strings.TrimPrefix(path, here)
	}
	return absolute
}

// IsAbsolute reports whether a browser takes link for a URL without any base.
func IsAbsolute(link string) bool {
	_, err := whatwg.Parse(link)
	return err == nil
}

func (b Base) resolveAny(link string) string {
	link = trim(link)
	u, err := b.parse(link)
	if err != nil {
		return link
	}
	return format(u)
}

var lineBreaks = strings.NewReplacer("\t", "", "\n", "", "\r", "")

func trim(link string) string {
	return lineBreaks.Replace(strings.TrimFunc(link, func(r rune) bool { return r <= ' ' }))
}

func (b Base) parse(link string) (*whatwg.Url, error) {
	parse := whatwg.Parse
	if b.url != nil {
		parse = b.url.Parse
	}
	u, err := parse(link)
	if err != nil || b.Encoding == nil || !slices.Contains([]string{"http", "https", "ftp", "file"}, u.Scheme()) {
		return u, err
	}
	// The library's own option would encode the path too, and knows no multi-byte encoding.
	beforeFragment, _, _ := strings.Cut(link, "#")
	if _, query, _ := strings.Cut(beforeFragment, "?"); query != "" {
		u.SetSearch("?" + encodeQuery(query, b.Encoding))
	}
	return u, nil
}

// format escapes more than a browser does: net/url refuses a stray "%" outside the
// query, and on meeting "^" or "|" in a path would turn its %2F into slashes.
func format(u *whatwg.Url) string {
	if u.OpaquePath() {
		return u.String()
	}
	rest, fragment, hasFragment := strings.Cut(u.String(), "#")
	path, query, hasQuery := strings.Cut(rest, "?")
	text := escape(path, "^|")
	if hasQuery {
		text += "?" + query
	}
	if hasFragment {
		text += "#" + escape(fragment, "")
	}
	return text
}
