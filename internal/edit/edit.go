// Package edit changes the shape of trees, all or nothing.
//
// An Edit makes each move at once, as jQuery would, and notes how to take it
// back. So no operation has to foresee whether a later part of it will fail.
package edit

import (
	"errors"
	"slices"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
	"github.com/go-domq/domq/internal/dom/xmlns"
	"github.com/go-domq/domq/internal/markup/serialize"
)

// An Edit is a series of moves. After a failure it makes no more.
type Edit struct {
	Noscript  bool // a new noscript holds nodes, and not raw markup
	Templates bool // the templates that arrive are to be opened
	// TookContent says that the nodes of a Content were moved, and not just copied.
	TookContent bool
	// NotesEveryCopy has Clone note the original of each node that it makes, and not just of the top one.
	NotesEveryCopy bool
	// NotePlace, if it is set, hears where each insertion was asked to go: see source.Source.NotePlace.
	NotePlace func(nodes []*html.Node, sibling *html.Node, atEnd bool)

	undo     []Move
	before   []original
	declared []*html.Node // one for each namespace declaration that was appended
	toOpen   []*html.Node // templates, which Finish opens
	watched  map[*html.Node]bool
	checks   []func() error
	err      error

	firsts     memo.Table // the place in undo of each node's first move
	hasFirsts  bool
	namespaces xmlns.Reader
	batch      []*html.Node // scratch for the nodes that go to one place
}

// edits spare a loop of small edits the cost of growing its lists each time.
var edits = sync.Pool{New: func() any { return new(Edit) }}

// maxKeptNodes bounds the lists that a pooled Edit holds on to.
const maxKeptNodes = 1 << 14

// Borrow returns an Edit with room to move so many nodes. The caller hands it back with Release.
func Borrow(nodes int) *Edit {
	e := edits.Get().(*Edit)
	e.undo = slices.Grow(e.undo, 2*nodes) // out of one place and into another
	return e
}

// Release ends the use of a borrowed Edit, which then keeps no node alive.
func (e *Edit) Release() {
	if max(cap(e.undo), cap(e.batch)) > maxKeptNodes {
		return
	}
	clear(e.undo)
	e.firsts.Reset()
	*e = Edit{undo: e.undo[:0], firsts: e.firsts, batch: e.startBatch()}
	edits.Put(e)
}

// Finish returns the first failure, after putting every node back if there was one.
func (e *Edit) Finish() error {
	for _, check := range e.checks {
		e.fail(check())
	}
	if e.err != nil {
		e.rollBack()
		return e.err
	}
	for _, m := range e.undo {
		if m.From != nil && !m.isNew {
			form.NoteMoved(m.Node)
		}
	}
	for _, template := range e.toOpen {
		dom.Open(template)
	}
	return nil
}

func (e *Edit) rollBack() {
	for _, o := range slices.Backward(e.before) {
		o.node.Data, o.node.DataAtom, o.node.Namespace = o.data, o.atom, o.namespace
	}
	for _, n := range e.declared {
		n.Attr = n.Attr[:len(n.Attr)-1]
	}
	for _, m := range slices.Backward(e.undo) {
		dom.Detach(m.Node)
		if m.From != nil && !m.isNew {
			m.From.InsertBefore(m.Node, m.next)
		}
	}
}

func (e *Edit) fail(err error) {
	if e.err == nil && err != nil {
		e.err = err
	}
}

// Remove takes n out of its parent, if it has one.
func (e *Edit) Remove(n *html.Node) {
	parent := n.Parent
	if parent == nil || e.err != nil {
		return
	}
	e.watch(parent)
	if dom.IsXML(parent) {
		e.namespaces.Remember(n, n)
	}
	e.undo = append(e.undo, Move{Node: n, From: parent, next: n.NextSibling})
	parent.RemoveChild(n)
}

// Empty removes n's children.
func (e *Edit) Empty(n *html.Node) {
	for n.FirstChild != nil && e.err == nil {
		e.Remove(n.FirstChild)
	}
}

// attach puts a detached node into parent, if the DOM allows that.
func (e *Edit) attach(n, parent, before *html.Node) {
	e.fail(checkChild(parent, n))
	if e.err != nil {
		return
	}
	e.watch(parent)
	e.undo = append(e.undo, Move{Node: n})
	parent.InsertBefore(n, before)
	if dom.IsXML(parent) {
		e.namespaces.Declare(n, e.declare)
	}
}

// insert attaches each of nodes.
func (e *Edit) insert(nodes []*html.Node, parent, before *html.Node) {
	for _, n := range nodes {
		e.noteTemplates(n)
		e.attach(n, parent, before)
	}
}

// noteTemplates is for a subtree that may be new to the document.
func (e *Edit) noteTemplates(root *html.Node) {
	if e.Templates {
		e.toOpen = slices.AppendSeq(e.toOpen, dom.ClosedTemplates(root))
	}
}

func (e *Edit) declare(n *html.Node, declaration html.Attribute) {
	n.Attr = append(n.Attr, declaration)
	e.declared = append(e.declared, n)
}

// watch is for a node whose children are about to change. If it is a script or the like,
// Finish checks that its text has not become markup.
func (e *Edit) watch(parent *html.Node) {
	if e.watched[parent] {
		return
	}
	check := serialize.WatchRawText(parent)
	if check == nil {
		return
	}
	if e.watched == nil {
		e.watched = map[*html.Node]bool{}
	}
	e.watched[parent] = true
	e.checks = append(e.checks, check)
}

var errCycle = errors.New("cannot insert an element into itself or its own descendant")

func checkChild(parent, n *html.Node) error {
	switch inDocument := dom.IsDocument(parent) && !dom.IsStandalone(parent); {
	case n.Type == html.DocumentNode:
		return errors.New("cannot insert a document; select its elements")
	case n.Type == html.DoctypeNode && !inDocument:
		return errors.New("cannot insert a doctype into an element")
	case inDocument && (n.Type == html.TextNode || n.Type == html.ElementNode && dom.FirstElement(parent) != nil):
		return errors.New("a document holds one element and no text; insert inside its root")
	case n.Type == html.TextNode && dom.IsXML(parent):
		return serialize.CheckXMLText(n.Data)
	}
	return nil
}
