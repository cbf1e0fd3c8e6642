package domq

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/fresh"
	"github.com/go-domq/domq/internal/load/decode"
	"github.com/go-domq/domq/internal/load/htmlparse"
	"github.com/go-domq/domq/internal/load/xmlparse"
)

// Parse loads an HTML page from bytes in any encoding. The first of these that is
// present decides: a byte-order mark, [WithEncoding], [WithContentType], a
// declaration in the page, UTF-8 if that fits, and windows-1252. Text that is
// plainly UTF-8 overrules the page's own declaration.
//
// As in a browser, no markup is too malformed. Parse fails if r does, if the
// input is too large, or if it is plainly something else, such as gzip data.
func Parse(r io.Reader, opts ...Option) (*Document, error) {
	return options{}.with(opts).load(r, func(string) bool { return false })
}

// ParseXML loads a feed, a sitemap, an SVG file, XHTML or any other XML. Names
// keep their case and prefix. Internal entities are expanded, and external ones are
// never read. Faults that cost no content, such as a bare "&", give a warning. Others
// give an error that wraps an *xml.SyntaxError, unless [WithRepair] mends them.
func ParseXML(r io.Reader, opts ...Option) (*Document, error) {
	return options{}.with(opts).load(r, func(string) bool { return true })
}

// ParseString loads an HTML page that is already text. It drops a leading U+FEFF
// and ignores what the page says of its encoding.
func ParseString(s string, opts ...Option) (*Document, error) {
	o := options{}.with(opts)
	if int64(len(s)) > o.maxBytes {
		return nil, &TooLargeError{o.maxBytes}
	}
	if err := decode.CheckLabel(o.encoding); err != nil {
		return nil, fmt.Errorf("domq: %w", err)
	}
	return o.parse(decode.Result{Text: strings.TrimPrefix(s, "\uFEFF"), Encoding: "utf-8"}, false)
}

// ParseResponse reads and closes the body of res. The response gives the charset,
// the URL after redirects, and the choice of HTML or XML; opts override it. The
// status code is for the caller to check.
func ParseResponse(res *http.Response, opts ...Option) (*Document, error) {
	if res == nil || res.Body == nil {
		return nil, errors.New("domq: the response has no body")
	}
	defer func() { _ = res.Body.Close() }() // a failure to close cannot spoil what was read
	given := options{contentType: res.Header.Get("Content-Type")}
	if res.Request != nil {
		given.url = res.Request.URL
	}
	o := given.with(opts)
	if res.ContentLength > o.maxBytes && res.Body != http.NoBody {
		return nil, &TooLargeError{o.maxBytes}
	}
	return o.load(res.Body, func(data string) bool {
		switch decode.MediaType(o.contentType) {
		case "", "text/plain", "application/octet-stream":
			return decode.LooksLikeXML(data)
		}
		return decode.IsXMLType(o.contentType)
	})
}

func (o *options) load(r io.Reader, isXML func(data string) bool) (*Document, error) {
	data, err := readAll(r, o.maxBytes)
	if err != nil {
		return nil, err
	}
	hints := decode.Hints{Label: o.encoding, ContentType: o.contentType, XML: isXML(data)}
	input, err := decode.Decode(data, hints)
	if err != nil {
		return nil, fmt.Errorf("domq: %w", err)
	}
	return o.parse(input, hints.XML)
}

func (o *options) parse(input decode.Result, isXML bool) (*Document, error) {
	var root *html.Node
	var warnings []string
	var err error
	if isXML {
		root, warnings, err = xmlparse.Document(input.Text, xmlparse.Options{Repair: o.repair})
	} else {
		parser := htmlparse.Parser{Noscript: o.noscript}
		root, err = parser.Document(input.Text)
		warnings = parser.Warnings()
	}
	if err != nil {
		return nil, fmt.Errorf("domq: %w", err)
	}
	from := &owner{root: root, url: cloneURL(o.url), encoding: input.Encoding, engine: o.engine, noscript: o.noscript, cache: fresh.NewCache(root)}
	return &Document{&Selection{nodes: []*html.Node{root}, from: from}, append(input.Warnings, warnings...)}, nil
}

// Fragment parses markup as jQuery's $("<tr>…") does: into nodes that belong to
// no document, with no html, head or body added. White space around the outer
// tags is dropped.
func Fragment(markup string) *Selection {
	s := &Selection{from: &owner{cache: fresh.NewCache(nil)}}
	if trimmed := strings.Trim(markup, dom.Space); strings.HasPrefix(trimmed, "<") && strings.HasSuffix(trimmed, ">") {
		markup = trimmed
	}
	parser := new(htmlparse.Parser)
	fragment, err := parser.Content(markup, nil)
	if err != nil {
		return s.fail(fmt.Errorf("domq: Fragment: %w", err))
	}
	for n := range fragment.ChildNodes() {
		s.nodes = append(s.nodes, n)
	}
	if len(s.nodes) == 1 && htmlparse.IsLoneTag(markup) {
		dom.Detach(s.nodes[0]) // jQuery creates such an element without a fragment around it
	}
	return s
}

// FromNodes selects nodes of a tree that the caller owns and may go on editing.
// It keeps their order, and drops nils and repeats.
func FromNodes(nodes ...*html.Node) *Selection {
	s := &Selection{from: &owner{cache: fresh.NewCache(nil)}}
	s.from.cache.Expose()
	seen := newNodeSet(nil)
	defer seen.release()
	for _, n := range nodes {
		if n != nil && seen.add(n) {
			s.nodes = append(s.nodes, n)
		}
	}
	return s
}
