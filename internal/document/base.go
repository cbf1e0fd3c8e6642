package document

import (
	"net/url"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/load/decode"
	"github.com/go-domq/domq/internal/weburl"
)

// A knownBase is what the links of the tree at root are resolved against, as last worked out.
// It goes stale when its element is changed or removed (isIntact), or when another base element
// appears: by an href (changeAttributes), an insertion (baseCheck) or a raw edit (isOvertaken).
type knownBase struct {
	stamp   Stamp
	root    *html.Node
	element *html.Node // the first base with an href, or nil
	href    string
	base    weburl.Base
}

// Base returns what the links of a place are resolved against. A search for the base
// element at each call, or after each edit, would make a loop over links quadratic, so the
// cache keeps the element.
func (c *Cache) Base(root *html.Node, u *url.URL, encoding string) weburl.Base {
	known, stamp := c.base.Load(), c.watch.Stamp(NewBase)
	if known != nil && known.stamp == stamp && known.root == root && known.isIntact() {
		if !c.watch.IsExposed() || !known.isOvertaken() {
			return known.base
		}
	}
	_, queries := decode.ForOutput(encoding)
	known = &knownBase{stamp: stamp, root: root, element: firstBase(root), base: weburl.NewBase(u, queries)}
	if known.element != nil {
		known.href = dom.AttrValue(known.element, "href")
		known.base = known.base.At(known.href)
	}
	c.base.Store(known)
	return known.base
}

// ChangeAttributes runs change, and notices if that gives a base element its href.
func (c *Cache) ChangeAttributes(n *html.Node, change func(*html.Node)) {
	wasBase := isBase(n)
	change(n)
	if !wasBase && isBase(n) {
		c.watch.Saw(NewBase)
	}
}

// BaseCheck returns the function that an edit must call with each subtree that it inserts
// or renames, or nil if no base is known.
func (c *Cache) BaseCheck() func(subtree *html.Node) {
	if !c.watch.IsStamped(NewBase) {
		return nil
	}
	return func(subtree *html.Node) {
		if isBase(subtree) || firstBase(subtree) != nil {
			c.watch.Saw(NewBase)
		}
	}
}

func isBase(n *html.Node) bool { return dom.Tag(n) == "base" && dom.HasAttr(n, "href") }

func firstBase(root *html.Node) *html.Node {
	if root == nil {
		return nil
	}
	for n := range dom.Elements(root) {
		if isBase(n) {
			return n
		}
	}
	return nil
}

// isIntact reports whether the element, if there was one, is still in the tree with its href.
func (k *knownBase) isIntact() bool {
	return k.element == nil || isBase(k.element) && dom.AttrValue(k.element, "href") == k.href && dom.Contains(k.root, k.element)
}

// isOvertaken reports whether an edit of raw nodes has put an earlier base element where
// programs put one: near either end of the head.
func (k *knownBase) isOvertaken() bool {
	added := baseAtEndsOfHead(k.root)
	if added == nil || added == k.element {
		return false
	}
	return k.element == nil || dom.UniqueSort([]*html.Node{added, k.element})[0] == added
}

// endOfHead is how many nodes at either end of the head baseAtEndsOfHead looks at.
const endOfHead = 256

func baseAtEndsOfHead(root *html.Node) *html.Node {
	if root == nil {
		return nil
	}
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
