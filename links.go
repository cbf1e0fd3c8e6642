package domq

import (
	"fmt"
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/weburl"
	"github.com/go-domq/domq/internal/dom"
)

// AbsURL returns the link in an attribute of the first node, such as "href" or "src", as an absolute
// URL, or "" if the attribute is missing. [Selection.ResolveURL] says what it is resolved against.
func (s *Selection) AbsURL(attribute string) string {
	link, ok := dom.Attr(s.first(), attribute)
	if !ok {
		return ""
	}
	return s.ResolveURL(link)
}

// AbsURLs returns the link in the named attribute of each element that has it, as an absolute URL.
// A srcset gives one URL for each of its images.
//
// A small page could ask for gigabytes with a very long base URL, which each link repeats. If a base
// of over 2 KiB adds more than 64 MiB to the links, the result is nil and the error goes to [Document.Err].
func (s *Selection) AbsURLs(name string) []string {
	var links, written []string
	repeated := 0
	for _, each := range s.All() {
		written = appendLinks(written[:0], each.first(), name)
		for _, link := range written {
			absolute := each.ResolveURL(link)
			if added := len(absolute) - len(link); added > weburl.LongBase {
				repeated += added
			}
			if repeated > maxRepeatedBase {
				s.fail(fmt.Errorf("domq: AbsURLs: the base is so long that the links exceed the limit of %d MiB", maxRepeatedBase>>20))
				return nil
			}
			links = append(links, absolute)
		}
	}
	return links
}

// maxRepeatedBase is how many bytes a long base may add to the result of AbsURLs.
const maxRepeatedBase = 64 << 20

func appendLinks(links []string, n *html.Node, attribute string) []string {
	value, ok := dom.Attr(n, attribute)
	if ok && !weburl.IsSrcset(attribute) {
		return append(links, value)
	}
	for _, link := range weburl.Candidates(value) {
		links = append(links, link)
	}
	return links
}

// ResolveURL returns link as an absolute URL, as a browser would if it stood on the
// first node: against its document's URL, its base element and any xml:base, and with
// its query in the page's encoding. A link that cannot be resolved is only trimmed.
//
// Every edit by domq's methods that changes the base is seen. Of edits through raw nodes,
// these are seen: changing or removing the base element in use, and adding one among the
// first or last 256 children of the head.
func (s *Selection) ResolveURL(link string) string {
	if s.handleOrNil() == nil {
		return weburl.Base{}.Resolve(link)
	}
	base := s.handle.BaseOf(s.first())
	if n := s.first(); n != nil {
		return base.ResolveVia(xmlBases(n), link)
	}
	return base.Resolve(link)
}

// xmlBases returns the xml:base of n and its ancestors, outermost first.
func xmlBases(n *html.Node) (bases []string) {
	if n.Type != html.ElementNode {
		n = n.Parent
	}
	for ; n != nil && dom.IsXML(n); n = n.Parent {
		if base, ok := dom.Attr(n, "xml:base"); ok {
			bases = append(bases, base)
		}
	}
	slices.Reverse(bases)
	return bases
}
