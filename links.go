package domq

import (
	"net/url"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/weburl"
)

// AbsURL returns an attribute of the first node as an absolute URL, resolved as a
// browser would against the document's URL and its base element. It returns "" if
// the attribute is missing, and the trimmed value if that cannot be resolved.
func (s *Selection) AbsURL(attribute string) string {
	link, ok := dom.Attr(s.first(), attribute)
	if !ok {
		return ""
	}
	base := s.from.url
	if element := s.from.baseElement(s.document().first()); element != nil {
		if declared, err := url.Parse(weburl.Resolve(base, dom.AttrValue(element, "href"))); err == nil && declared.IsAbs() && declared.Opaque == "" {
			base = declared
		}
	}
	return weburl.Resolve(base, link)
}

// baseElement returns the first base with an href. The head is looked at every
// time and the rest only once, or a loop that rewrites links would be quadratic.
func (o *owner) baseElement(root *html.Node) *html.Node {
	if top := dom.FirstElement(root); top != nil {
		if head := dom.FirstElement(top); dom.Tag(head) == "head" {
			if base := firstBase(head); base != nil {
				return base
			}
		}
	}
	o.findBase.Do(func() { o.strayBase = firstBase(root) })
	if o.strayBase != nil && dom.HasAttr(o.strayBase, "href") && dom.Contains(root, o.strayBase) {
		return o.strayBase
	}
	return nil
}

func firstBase(root *html.Node) *html.Node {
	for n := range dom.Elements(root) {
		if dom.Tag(n) == "base" && dom.HasAttr(n, "href") {
			return n
		}
	}
	return nil
}
