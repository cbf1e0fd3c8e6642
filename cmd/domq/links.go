package main

import (
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/browser/weburl"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/lazy"
)

// linkHolders lists the elements on which each attribute is a URL in HTML, today's or older.
var linkHolders = map[string]string{
	"action":      "form",
	"background":  "body table tbody td tfoot th thead tr",
	"cite":        "blockquote del ins q",
	"data":        "object",
	"formaction":  "button input",
	"href":        "a area base link",
	"imagesrcset": "link",
	"longdesc":    "frame iframe img",
	"manifest":    "html",
	"ping":        "a area",
	"poster":      "video",
	"src":         "audio embed frame iframe img input script source track video",
	"srcset":      "img source",
}

// linkLike is the name of a link where HTML has no say: in XML, or after "data-".
var linkLike = lazy.Regexp(`(?i)^(.*[-:])?(href|src|srcset|url)$`)

// isLink reports whether an attribute of s is a URL. One such as data-src is only if
// it was asked for by name.
func (j *job) isLink(s *domq.Selection, name, value string, askedFor bool) bool {
	tag, name, value := s.TagName(), dom.Lower(name), strings.Trim(value, dom.Space)
	switch {
	case name == "href" && dom.HasWord(linkHolders[name], tag):
		return true // an empty one too, which is the page itself
	case value == "":
		return false
	case dom.HasWord(linkHolders[name], tag):
		return true
	case strings.HasPrefix(name, "data-"):
		return askedFor && linkLike().MatchString(name)
	case strings.HasPrefix(value, "#"): // in SVG, a part of the same picture
		return false
	case j.isXML:
		return linkLike().MatchString(name) && !strings.HasPrefix(name, "xmlns")
	}
	return (name == "href" || name == "xlink:href") && dom.HasWord("a feImage image script use", tag)
}

// resolved returns the value of a link attribute of s, with its URLs absolute.
func resolved(s *domq.Selection, name, value string) string {
	switch name = dom.Lower(name); {
	case weburl.IsSrcset(name):
		var srcset strings.Builder
		copied := 0
		for offset, link := range weburl.Candidates(value) {
			srcset.WriteString(value[copied:offset] + s.ResolveURL(link))
			copied = offset + len(link)
		}
		return srcset.String() + value[copied:]
	case name == "ping":
		var links []string
		for link := range dom.Words(value) {
			links = append(links, s.ResolveURL(link))
		}
		return strings.Join(links, " ")
	case s.TagName() == "base":
		return s.ResolveURL("") // it would otherwise be resolved against itself
	}
	return s.ResolveURL(value)
}

func (j *job) makeLinksAbsolute(found *domq.Selection) {
	for _, s := range found.Find("*").AddBack().All() {
		for name, value := range s.Attributes() {
			if j.isLink(s, name, value, false) {
				s.SetAttr(name, resolved(s, name, value))
			}
		}
	}
}
