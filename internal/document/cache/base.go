package cache

import (
	"net/url"
	"sync/atomic"
	"weak"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/weburl"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/decode"
)

// A Base remembers the base element of one tree. A search for that element at each link, or after
// each edit, would make a loop over links quadratic. It points to the element weakly, so it can
// serve the tree's detached nodes after the tree has been freed.
type Base struct {
	found    atomic.Pointer[foundBase] // nil until the tree is searched, and after a base arrives
	resolved atomic.Pointer[resolvedBase]
}

type foundBase struct {
	element weak.Pointer[html.Node] // the first base with an href, if any
	href    string
}

// A resolvedBase is the last result of For, and what it was made from.
type resolvedBase struct {
	base     weburl.Base
	found    *foundBase
	page     *url.URL
	encoding string
}

// For returns what links are resolved against, if the tree has this address and encoding.
func (b *Base) For(page *url.URL, encoding string) weburl.Base {
	found, last := b.found.Load(), b.resolved.Load()
	if last != nil && last.found == found && last.page == page && last.encoding == encoding {
		return last.base
	}
	_, queries := decode.ForOutput(encoding)
	base := weburl.NewBase(page, queries)
	if found != nil && found.hasElement() {
		base = base.At(found.href)
	}
	b.resolved.Store(&resolvedBase{base, found, page, encoding})
	return base
}

// IsKnown reports whether b has an answer that an edit could make wrong.
func (b *Base) IsKnown() bool { return b != nil && b.found.Load() != nil }

// hear cares only for a base that arrives. Update sees by itself that the one in use has changed or gone.
func (b *Base) hear(change Change) {
	if b != nil && change.Is.isBase && !change.Was.isBase {
		b.found.Store(nil)
	}
}

// Update searches the tree at root, unless what b knows still holds. Raw edits are not heard of, so in
// an exposed tree it also looks where programs put a base: near either end of the head.
func (b *Base) Update(root *html.Node, isExposed bool) {
	var added *html.Node
	if isExposed {
		added = baseAtEndsOfHead(root)
	}
	if found := b.found.Load(); found == nil || !found.holds(root, added) {
		b.Search(root)
	}
}

// Search finds the base element of the tree at root.
func (b *Base) Search(root *html.Node) {
	found := new(foundBase)
	for n := range dom.LiveElements(root) {
		if isBase(n) {
			found.element, found.href = weak.Make(n), dom.AttrValue(n, "href")
			break
		}
	}
	b.found.Store(found)
}

func (f *foundBase) hasElement() bool { return f.element != weak.Pointer[html.Node]{} }

// holds reports whether f's element is still below root with its href, and added, if any, is not before it.
func (f *foundBase) holds(root, added *html.Node) bool {
	if !f.hasElement() {
		return added == nil
	}
	element := f.element.Value()
	isIntact := isBase(element) && dom.AttrValue(element, "href") == f.href && dom.Contains(root, element)
	return isIntact && (added == nil || added == element || dom.UniqueSort([]*html.Node{added, element})[0] == element)
}

func isBase(n *html.Node) bool { return dom.Tag(n) == "base" && dom.HasAttr(n, "href") }

// endOfHead is how many nodes at either end of the head baseAtEndsOfHead looks at.
const endOfHead = 256

func baseAtEndsOfHead(root *html.Node) *html.Node {
	top := dom.FirstElement(root)
	if top == nil || dom.Tag(dom.FirstElement(top)) != "head" {
		return nil
	}
	head := dom.FirstElement(top)
	for n, i := head.FirstChild, 0; n != nil && i < endOfHead; n, i = n.NextSibling, i+1 {
		if isBase(n) {
			return n
		}
	}
	for n, i := head.LastChild, 0; n != nil && i < endOfHead; n, i = n.PrevSibling, i+1 {
		if isBase(n) {
			return n
		}
	}
	return nil
}
