package domq

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/decode"
	"github.com/go-domq/domq/internal/weburl"
)

// AbsURL returns an attribute of the first node as an absolute URL, as
// [Selection.ResolveURL] does, or "" if the attribute is missing.
func (s *Selection) AbsURL(attribute string) string {
	link, ok := dom.Attr(s.first(), attribute)
	if !ok {
		return ""
	}
	return s.ResolveURL(link)
}

// AbsURLs is [Selection.AbsURL] for every element that has the attribute. A srcset
// gives each of its candidates.
func (s *Selection) AbsURLs(name string) []string {
	var links []string
	for _, each := range s.All() {
		value, ok := dom.Attr(each.first(), name)
		if weburl.IsSrcset(name) {
			for _, link := range weburl.Candidates(value) {
				links = append(links, each.ResolveURL(link))
			}
		} else if ok {
			links = append(links, each.ResolveURL(value))
		}
	}
	return links
}

// ResolveURL returns link as an absolute URL, as a browser would if it stood on the
// first node: against the document's URL, its base element and any xml:base, and with
// its query in the page's encoding. A link that cannot be resolved is only trimmed.
func (s *Selection) ResolveURL(link string) string {
	if s.owner() == nil {
		return weburl.Base{}.Resolve(link)
	}
	base := s.from.baseOf(s.rootNode())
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

// A knownBase is the base of the tree at root, as last worked out.
type knownBase struct {
	weburl.Base
	root, element *html.Node
	href          string
}

// baseOf heeds the first base element with an href. It searches the whole tree only
// once, or a loop that rewrites links would be quadratic. After that it looks where
// an edit would have put one.
func (o *owner) baseOf(root *html.Node) weburl.Base {
	known := o.base.Load()
	var element *html.Node
	switch {
	case root == nil:
	case known == nil || known.root != root:
		element = firstBase(root)
	case known.element == nil:
		element = baseAtEndsOfHead(root)
	case isBase(known.element) && dom.Contains(root, known.element):
		element = known.element
		if added := baseAtEndsOfHead(root); added != nil && added != element {
			element = dom.UniqueSort([]*html.Node{added, element})[0]
		}
	default:
		element = firstBase(root)
	}
	href, _ := dom.Attr(element, "href")
	if known == nil || known.root != root || known.element != element || known.href != href {
		_, queries := decode.ForOutput(o.encoding)
		known = &knownBase{weburl.NewBase(o.url, queries), root, element, href}
		if element != nil {
			known.Base = known.At(href)
		}
		o.base.Store(known)
	}
	return known.Base
}

func isBase(n *html.Node) bool { return dom.Tag(n) == "base" && dom.HasAttr(n, "href") }

func firstBase(root *html.Node) *html.Node {
	for n := range dom.Elements(root) {
		if isBase(n) {
			return n
		}
	}
	return nil
}

// endOfHead is how many nodes at either end of the head baseAtEndsOfHead looks at.
const endOfHead = 256

func baseAtEndsOfHead(root *html.Node) *html.Node {
	top := dom.FirstElement(root)
	if top == nil || dom.Tag(dom.FirstElement(top)) != "head" {
		return nil
	}
	n := dom.FirstElement(top).FirstChild
	for i := 0; n != nil && i < endOfHead; i, n = i+1, n.NextSibling {
		if isBase(n) {
			return n
		}
	}
	if n == nil {
		return nil
	}
	n = n.Parent.LastChild
	for range endOfHead {
		if isBase(n) {
			return n
		}
		n = n.PrevSibling
	}
	return nil
}
