package decode

import (
	"regexp"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
	"github.com/go-domq/domq/internal/text/lazy"
)

// declared returns the first known encoding that data declares for itself.
//
// charset.DetermineEncoding does not serve: it reads only 1,024 bytes, and does
// not tell a declaration from its own guess.
func (r *Result) declared(data string, isXML bool) (charset, bool) {
	const maxUnknownLabels = 8 // so that warnings stay few
	unknown := 0
	for label := range (page{data, isXML}).labels {
		switch c, ok := lookup(label); {
		case !ok:
			unknown++
			if unknown <= maxUnknownLabels {
				r.warn("the input declares an unknown encoding, %.60q", label)
			}
		case c.isWide():
			r.warn("the input declares %s but is not, and was read as UTF-8", c.name)
			return utf8Charset, true
		case c.name == "x-user-defined":
			return windows1252, true
		default:
			return c, true
		}
	}
	return charset{}, false
}

// A page is data that may declare its encoding.
type page struct {
	data  string
	isXML bool
}

// labels yields what p declares. In HTML a meta outranks an XML declaration. As a method,
// it can be ranged over without any allocation, which a short input would feel.
func (p page) labels(yield func(string) bool) {
	data := p.data
	if p.isXML {
		data = data[XMLStart(data):]
	}
	hasMeta := !p.isXML && mayDeclare(data)
	for s := (htmlscan.Scanner{Source: data, NeverForeign: true}); hasMeta && s.Next(); {
		tag := data[s.Start:s.End]
		if s.Name != "meta" || s.IsEnd || !strings.Contains(dom.Lower(tag), "charset") {
			continue
		}
		attrs := htmlscan.Decode(tag).Attr
		for _, l := range MetaLabels(attrs) {
			if !yield(attrs[l.Attr].Val[l.Start:l.End]) {
				return
			}
		}
	}
	if !hasXMLDeclaration(data) {
		return
	}
	if found := xmlEncoding().FindStringSubmatch(strings.TrimLeft(data, dom.Space)); found != nil {
		yield(found[1])
	}
}

// xmlEncoding finds the encoding in the XML declaration that a text starts with.
var xmlEncoding = lazy.Regexp(`^<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"'>]*)["']`)

// mayDeclare saves scanning the whole of a page that declares nothing.
func mayDeclare(data string) bool {
	for tag := range strings.SplitSeq(data, "<") {
		if dom.HasPrefixFold(tag, "meta") && strings.Contains(dom.Lower(tag), "charset") {
			return true
		}
	}
	return false
}

// A Label is where an encoding is named among the attributes of a meta.
type Label struct{ Attr, Start, End int }

// MetaLabels returns the labels of a meta, that of its charset attribute first.
func MetaLabels(attrs []html.Attribute) []Label {
	var found []Label
	meta := &html.Node{Attr: attrs}
	if i := dom.AttrIndex(meta, "charset"); i >= 0 && attrs[i].Val != "" {
		found = append(found, Label{i, 0, len(attrs[i].Val)})
	}
	if i := dom.AttrIndex(meta, "content"); i >= 0 && dom.EqualFold(dom.AttrValue(meta, "http-equiv"), "content-type") {
		if start, end := findCharset(metaCharset, attrs[i].Val); start < end {
			found = append(found, Label{i, start, end})
		}
	}
	return found
}

const (
	charsetParameter = `charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;,"'][^\s;,]*))`
	otherParameters  = `(?:="(?:\\.|[^"\\])*"|=*[^="]|")*?=*` // never ends inside a quoted value
)

var (
	// In a meta, browsers take the first "charset=", wherever it stands.
	metaCharset = lazy.Regexp(`(?i)` + charsetParameter)
	// In a header it follows a semicolon or, failing that, stands as in "text/html charset=gbk".
	headerCharset = lazy.Regexp(`(?i)^(?:` + otherParameters + `;\s*|[^"]*?[\s,:;]|)` + charsetParameter)
)

// findCharset returns the bounds of the charset in a content type. It is as
// lenient as browsers, which mime.ParseMediaType is not.
func findCharset(pattern func() *regexp.Regexp, contentType string) (start, end int) {
	if contentType == "" {
		return 0, 0
	}
	bounds := pattern().FindStringSubmatchIndex(contentType)
	for i := 2; i < len(bounds); i += 2 {
		if bounds[i] >= 0 {
			return bounds[i], bounds[i+1]
		}
	}
	return 0, 0
}
