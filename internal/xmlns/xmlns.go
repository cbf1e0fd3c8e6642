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

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/weakmap"
)

// A scope has a namespace for the name of each declaration, such as "xmlns:dc" or "xmlns".
type scope map[string]string

// left is the scope that each element was in when it last left a parent.
var left weakmap.Map[scope]

// Remember gives heir the scope around n, for when it is inserted. The heir is a copy of n,
// or n itself when it is about to leave its parent.
func Remember(heir, n *html.Node) {
	if !dom.IsElement(n) || !dom.IsXML(n) {
		return
	}
	if s := around(n); s != nil {
		left.Set(heir, s)
	}
}

// around returns the scope that n has before its own declarations. It is nil for
// markup that was parsed for the place where it is going.
func around(n *html.Node) scope {
	if n.Parent == nil || !dom.IsXML(n.Parent) {
		return left.Get(n)
	}
	return inside(n.Parent)
}

// inside returns the scope of n's children.
func inside(n *html.Node) scope {
	found := scope{}
	add := func(name, namespace string) {
		if _, hidden := found[name]; !hidden {
			found[name] = namespace
		}
	}
	top := n
	for ; dom.IsElement(n); n = n.Parent {
		for i := range n.Attr {
			name := dom.AttrName(&n.Attr[i])
			if _, ok := DeclaredPrefix(name); ok {
				add(name, n.Attr[i].Val)
			}
		}
		top = n
	}
	if !dom.IsDocument(n) { // a detached subtree counts as being where it came from
		for name, namespace := range left.Get(top) {
			add(name, namespace)
		}
	}
	add("xmlns", "")
	return found
}

// Declare is for a node that has just been put into XML. It calls add for each declaration
// that an element of that subtree now needs.
func Declare(root *html.Node, add func(*html.Node, html.Attribute)) {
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
		for _, name := range missing(n, then) {
			add(n, html.Attribute{Key: name, Val: then[name]})
		}
		w.Skip()
	}
}

// impliedByHTML returns what HTML's parser assumes for its foreign elements.
func impliedByHTML(namespace string) scope {
	const w3 = "http://www.w3.org/"
	switch namespace {
	case dom.SVG:
		return scope{"xmlns": w3 + "2000/svg", "xmlns:xlink": w3 + "1999/xlink"}
	case dom.MathML:
		return scope{"xmlns": w3 + "1998/Math/MathML", "xmlns:xlink": w3 + "1999/xlink"}
	}
	return nil
}

// missing returns the declarations of an earlier scope that n's subtree uses and no longer has.
func missing(n *html.Node, then scope) []string {
	now := inside(n.Parent)
	names := slices.DeleteFunc(slices.Collect(maps.Keys(then)), func(name string) bool {
		return then[name] == now[name] || !uses(n, name)
	})
	slices.Sort(names)
	return names
}

// uses reports whether a name in root's subtree depends on a declaration outside it.
func uses(root *html.Node, declaration string) bool {
	prefix, _ := DeclaredPrefix(declaration)
	for w := dom.Walk(root); w.Next(); {
		switch n := w.Node; {
		case w.Leaving || !dom.IsElement(n):
		case dom.HasAttr(n, declaration):
			w.Skip()
		case Prefix(n.Data) == prefix:
			return true
		case prefix != "" && slices.ContainsFunc(n.Attr, func(a html.Attribute) bool { return Prefix(dom.AttrName(&a)) == prefix }):
			return true
		}
	}
	return false
}
