// Package edit changes the shape of trees, all or nothing.
//
// An Edit makes each move at once, as jQuery would, and notes how to take it
// back. So no operation has to foresee whether a later part of it will fail.
package edit

import (
	"errors"
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup"
	"github.com/go-domq/domq/internal/xmlns"
)

// An Edit is a series of moves. After a failure it makes no more.
type Edit struct {
	Noscript bool // the content of noscript is markup
	// OnArrival, if set, is told of each subtree that is inserted or renamed.
	OnArrival func(*html.Node)
	// TookContent says that the nodes of a Content were moved, and not just copied.
	TookContent bool

	undo     []move
	before   []original
	declared []*html.Node // one for each namespace declaration that was appended
	watched  map[*html.Node]bool
	checks   []func() error
	err      error
}

// A move is where a node was.
type move struct{ node, parent, next *html.Node }

// Finish returns the first failure, after putting every node back if there was one.
func (e *Edit) Finish() error {
	for _, check := range e.checks {
		e.fail(check())
	}
	if e.err != nil {
		for _, o := range slices.Backward(e.before) {
			o.node.Data, o.node.DataAtom, o.node.Namespace = o.data, o.atom, o.namespace
		}
		for _, n := range e.declared {
			n.Attr = n.Attr[:len(n.Attr)-1]
		}
		for _, m := range slices.Backward(e.undo) {
			if dom.Detach(m.node); m.parent != nil {
				m.parent.InsertBefore(m.node, m.next)
			}
		}
	}
	return e.err
}

func (e *Edit) fail(err error) {
	if e.err == nil {
		e.err = err
	}
}

// Remove takes n out of its parent.
func (e *Edit) Remove(n *html.Node) { e.move(n, nil, nil) }

// Empty removes n's children.
func (e *Edit) Empty(n *html.Node) {
	for n.FirstChild != nil && e.err == nil {
		e.Remove(n.FirstChild)
	}
}

func (e *Edit) move(n, parent, before *html.Node) {
	if e.err != nil {
		return
	}
	e.watch(n.Parent)
	e.watch(parent)
	e.undo = append(e.undo, move{n, n.Parent, n.NextSibling})
	if n.Parent != nil && dom.IsXML(n.Parent) {
		xmlns.Remember(n, n)
	}
	dom.Detach(n)
	if parent == nil {
		return
	}
	parent.InsertBefore(n, before)
	if dom.IsXML(parent) {
		xmlns.Declare(n, e.declare)
	}
}

func (e *Edit) declare(n *html.Node, declaration html.Attribute) {
	n.Attr = append(n.Attr, declaration)
	e.declared = append(e.declared, n)
}

// Clone returns a deep copy of n that can be inserted into any tree.
func Clone(n *html.Node) *html.Node {
	clone := dom.Clone(n)
	xmlns.Remember(clone, n)
	return clone
}

func (e *Edit) watch(parent *html.Node) {
	if parent == nil || e.watched[parent] {
		return
	}
	if check := markup.WatchRawText(parent, markup.Options{Noscript: e.Noscript}); check != nil {
		if e.watched == nil {
			e.watched = map[*html.Node]bool{}
		}
		e.watched[parent], e.checks = true, append(e.checks, check)
	}
}

// insert moves the children of fragment into parent, if the DOM allows that.
func (e *Edit) insert(fragment, parent, before *html.Node) {
	if holds(fragment, parent) {
		e.fail(errors.New("cannot insert an element into itself or its own descendant"))
	}
	for n := fragment.FirstChild; n != nil && e.err == nil; n = fragment.FirstChild {
		e.fail(checkChild(parent, n))
		e.move(n, parent, before)
		e.arrived(n)
	}
}

func (e *Edit) arrived(n *html.Node) {
	if e.OnArrival != nil {
		e.OnArrival(n)
	}
}

func checkChild(parent, n *html.Node) error {
	switch inDocument := dom.IsDocument(parent) && !dom.IsPiece(parent); {
	case n.Type == html.DocumentNode:
		return errors.New("cannot insert a document; select its elements")
	case n.Type == html.DoctypeNode && !inDocument:
		return errors.New("cannot insert a doctype into an element")
	case inDocument && (n.Type == html.TextNode || n.Type == html.ElementNode && dom.FirstElement(parent) != nil):
		return errors.New("a document holds one element and no text; insert inside its root")
	case n.Type == html.TextNode && dom.IsXML(parent):
		return markup.CheckXMLText(n.Data)
	}
	return nil
}

// holds reports whether n lies inside root. It climbs no more levels than root
// has nodes, so putting something small into a deep tree stays cheap.
func holds(root, n *html.Node) bool {
	for w := dom.Walk(root); n != nil && w.Next(); n = n.Parent {
		if n == root {
			return true
		}
	}
	return false
}
