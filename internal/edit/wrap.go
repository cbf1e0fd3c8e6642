package edit

import (
	"cmp"
	"errors"
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// WrapAll puts a copy of the wrapper's first element where the first of nodes
// is, and moves all of nodes into that copy's innermost first element.
func (e *Edit) WrapAll(nodes []*html.Node, wrapper *Content) {
	if len(nodes) == 0 {
		return
	}
	origin := nodes[0]
	if len(nodes) > 1 && origin.Parent != nil { // links of several pages in a Fragment must not all become the first one's
		origin = origin.Parent
	}
	inner := e.openWrapper(nodes[0], origin, wrapper)
	if inner == nil {
		return
	}
	for _, n := range nodes {
		e.Remove(n)
	}
	if len(nodes) == 1 {
		// One node keeps its place in document order, and cannot hold its own wrapper.
		e.attach(nodes[0], container(inner, nodes), nil)
		return
	}
	e.refuseCycle(nodes, inner)
	e.put(AtEnd, inner, nodes)
}

// openWrapper puts a copy of the wrapper's first element before n, and returns that copy's
// innermost first element. It returns nil if there is nothing to wrap with.
func (e *Edit) openWrapper(n, origin *html.Node, wrapper *Content) *html.Node {
	if e.err != nil || len(wrapper.Nodes) == 0 && wrapper.Markup.Markup == "" {
		return nil
	}
	candidates := wrapper.Nodes
	if candidates == nil {
		context := cmp.Or(n.Parent, n)
		if !dom.IsXML(context) && dom.HoldsHTML(context) {
			context = nil // jQuery makes a wrapper as it does $(markup)
		}
		e.batch = e.appendParsed(e.startBatch(), &wrapper.Markup, context)
		candidates = e.batch
	}
	first := slices.IndexFunc(candidates, dom.IsElement)
	if first < 0 {
		e.fail(errors.New("the wrapper has no element"))
		return nil
	}
	outer := candidates[first]
	if wrapper.Nodes != nil {
		outer = e.copyOf(outer)
	}
	e.noteOrigin(outer, origin)
	e.noteTemplates(outer)
	if n.Parent != nil {
		e.attach(outer, n.Parent, n)
	}
	inner := outer
	for dom.FirstElement(inner) != nil {
		inner = dom.FirstElement(inner)
	}
	return inner
}

// WrapInner wraps the children of target. Like jQuery, it simply appends the
// whole wrapper if there are none.
func (e *Edit) WrapInner(target *html.Node, wrapper *Content) {
	first := target.FirstChild
	if first == nil {
		e.Insert(AtEnd, []*html.Node{target}, []Content{*wrapper})
		return
	}
	if inner := e.openWrapper(first, target, wrapper); inner != nil {
		e.moveRun(first, container(inner, []*html.Node{first}), nil)
	}
}

// Unwrap replaces parent with its children.
func (e *Edit) Unwrap(parent *html.Node) {
	grandparent, next := parent.Parent, parent.NextSibling
	if grandparent == nil {
		return
	}
	e.Remove(parent)
	e.moveRun(parent.FirstChild, grandparent, next)
}

// moveRun moves first and its later siblings, which keep their place in document order.
func (e *Edit) moveRun(first, parent, before *html.Node) {
	for n := first; n != nil && e.err == nil; {
		next := n.NextSibling
		e.Remove(n)
		e.attach(n, parent, before)
		n = next
	}
}
