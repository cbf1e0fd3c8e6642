package edit

import (
	"errors"
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// WrapAll puts a copy of the wrapper's first element where the first of nodes
// is, and moves all of nodes into that copy's innermost first element.
func (e *Edit) WrapAll(nodes []*html.Node, wrapper Content) {
	if len(nodes) == 0 || len(wrapper.Nodes) == 0 && wrapper.Markup == "" {
		return
	}
	candidates := wrapper.Nodes
	if candidates == nil {
		context := nodes[0]
		if context.Parent != nil {
			context = context.Parent
		}
		candidates = slices.Collect(e.parse(wrapper.Markup, context).ChildNodes())
	}
	first := slices.IndexFunc(candidates, dom.IsElement)
	if first < 0 {
		e.fail(errors.New("the wrapper has no element"))
		return
	}
	outer := Clone(candidates[first])
	inner := outer
	for dom.FirstElement(inner) != nil {
		inner = dom.FirstElement(inner)
	}
	if Before.exists(nodes[0]) {
		e.put(Before, nodes[0], e.gather(outer))
	}
	if len(nodes) > 1 || dom.Tag(inner) == "table" {
		e.put(AtEnd, inner, e.gather(nodes...))
		return
	}
	// One node cannot make a cycle, and looking for one would cost its depth.
	e.fail(checkChild(inner, nodes[0]))
	e.move(nodes[0], inner, nil)
}

// gather moves nodes into a new fragment.
func (e *Edit) gather(nodes ...*html.Node) *html.Node {
	fragment := dom.NewFragment()
	for _, n := range nodes {
		e.move(n, fragment, nil)
	}
	return fragment
}

// WrapInner wraps the children of target. Like jQuery, it simply appends the
// whole wrapper if there are none.
func (e *Edit) WrapInner(target *html.Node, wrapper Content) {
	if target.FirstChild == nil {
		e.Insert(AtEnd, []*html.Node{target}, wrapper)
	} else {
		e.WrapAll(slices.Collect(target.ChildNodes()), wrapper)
	}
}

// Unwrap replaces parent with its children.
func (e *Edit) Unwrap(parent *html.Node) {
	e.Insert(Instead, []*html.Node{parent}, Content{Nodes: slices.Collect(parent.ChildNodes())})
}
