// Package xmlns keeps the names in XML meaning the same when their element moves.
//
// A prefix is declared on an ancestor, which an element leaves behind:
//
//	<rss xmlns:dc="…"><item><dc:creator/></item></rss>
//
// So an element that leaves its parent remembers the declarations that were in scope. Where
// it arrives, it declares those that it uses and that the new place lacks or contradicts:
//
//	<feed><item xmlns:dc="…"><dc:creator/></item></feed>
package xmlns

import (
	"maps"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/weakmap"
)

// left is the scope that each element was in when it last left a parent.
var left weakmap.Map[*scope]

// Remember gives heir the scope around n, for when it is inserted. The heir is a copy of n,
// or n itself when it is about to leave its parent.
func (r *Reader) Remember(heir, n *html.Node) {
	if !dom.IsElement(n) || !dom.IsXML(n) {
		return
	}
	if n.Parent != nil && dom.IsXML(n.Parent) {
		left.Set(heir, r.inside(n.Parent))
	} else if s := left.Get(n); s != nil { // nil for markup that was parsed for the place where it is going
		left.Set(heir, s)
	}
}

// RememberInside has the detached tree at top count as having left parent.
func (r *Reader) RememberInside(top, parent *html.Node) { left.Set(top, r.inside(parent)) }

// Declare is for a node that has just been put into XML. It calls add for each declaration
// that an element of that subtree now needs.
func (r *Reader) Declare(root *html.Node, add func(*html.Node, html.Attribute)) {
	for w := dom.Walk(root); w.Next(); {
		n := w.Node
		if w.Leaving || !dom.IsElement(n) {
			continue
		}
		then := left.Get(n)
		if !dom.IsXML(n) {
			then = impliedByHTML(n.Namespace)
		}
		if then == nil {
			continue // an HTML element takes the default namespace of its new place
		}
		if now := r.inside(n.Parent); now != then {
			addMissing(n, then, now, add)
		}
		w.Skip()
	}
}

// impliedByHTML returns what HTML's parser assumes for its foreign elements.
func impliedByHTML(namespace string) *scope {
	const w3 = "http://www.w3.org/"
	switch namespace {
	case dom.SVG:
		return &scope{own: map[string]string{"": w3 + "2000/svg", "xlink": w3 + "1999/xlink"}}
	case dom.MathML:
		return &scope{own: map[string]string{"": w3 + "1998/Math/MathML", "xlink": w3 + "1999/xlink"}}
	}
	return nil
}

// addMissing adds the declarations of an earlier scope that n's subtree uses and no longer has.
func addMissing(n *html.Node, then, now *scope, add func(*html.Node, html.Attribute)) {
	for _, prefix := range slices.Sorted(maps.Keys(inherited(n))) {
		uri, wasDeclared := then.lookup(prefix)
		if current, _ := now.lookup(prefix); wasDeclared && uri != current {
			add(n, html.Attribute{Key: strings.TrimSuffix("xmlns:"+prefix, ":"), Val: uri})
		}
	}
}

// inherited returns the prefixes that names in root's subtree take from outside it.
func inherited(root *html.Node) map[string]bool {
	prefixes, declared := map[string]bool{}, map[string]int{}
	for w := dom.Walk(root); w.Next(); {
		n := w.Node
		for prefix := range declaredBy(n) {
			if w.Leaving {
				declared[prefix]--
			} else {
				declared[prefix]++
			}
		}
		if w.Leaving || !dom.IsElement(n) {
			continue
		}
		if prefix := Prefix(n.Data); declared[prefix] == 0 {
			prefixes[prefix] = true
		}
		for i := range n.Attr {
			if prefix := Prefix(dom.AttrName(&n.Attr[i])); prefix != "" && declared[prefix] == 0 {
				prefixes[prefix] = true
			}
		}
	}
	return prefixes
}
