package document

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
	"github.com/go-domq/domq/internal/memo"
)

// Expect is called before an edit through h that may move content, which is giver's, to targets.
// Content that goes into a document needs no label, since it will have that document above it.
func (h *Handle) Expect(giver *Handle, content, targets []*html.Node) {
	if h.Document == giver.Document && !h.watch.is(shared) && !giver.watch.is(shared) {
		return
	}
	var c climber
	if slices.ContainsFunc(targets, func(n *html.Node) bool { return !dom.IsDocument(c.top(n)) }) {
		h.label(targets)
		giver.label(content)
	}
}

// A review reads the moves of one finished edit.
type review struct {
	*Handle
	moves       []edit.Move
	before, now climber
}

// Restructured brings labels and caches up to date after e, an edit through h, has succeeded.
// The givers are the handles whose nodes it took.
func (h *Handle) Restructured(e *edit.Edit, givers []*Handle) {
	for _, giver := range givers {
		h.Join(giver, nil)
	}
	h.watch.saw(anyEdit)
	h.watch.saw(move)
	r := review{Handle: h, moves: e.Moves()}
	if h.isWatchingElements() {
		r.inspectElements(e)
	}
	if h.watch.is(shared) {
		r.relabel()
	}
	for _, giver := range givers {
		if giver != h {
			giver.dropStale()
		}
	}
}

// isWatchingElements reports whether anything is known that depends on which elements an edit
// touches. In a shared tree, another document may know such things.
func (h *Handle) isWatchingElements() bool {
	return h.base.Load() != nil || h.watch.is(shared)
}

// formerLabel returns the label that counted for n before the edit, and the top of its tree then.
func (r *review) formerLabel(n *html.Node) (label, *html.Node) {
	if r.before.formerParents == nil {
		r.before.formerParents = make(map[*html.Node]*html.Node, len(r.moves))
		for _, m := range slices.Backward(r.moves) { // so that a node's first move counts
			r.before.formerParents[m.Node] = m.Parent
		}
	}
	return r.before.labelOf(n, r.Document)
}

// relabel has the nodes that are now detached remember their document.
func (r *review) relabel() {
	for _, m := range r.moves {
		top := r.now.top(m.Node)
		if top == r.Root && m.Parent == nil {
			continue // most often new markup
		}
		was, _ := r.formerLabel(m.Node)
		switch now := labels.Get(top); {
		case now.isRoot && now.kind != rootless:
		case top == m.Node || now.identity == nil: // it was removed, or wrapped while it had no parent
			setLabel(top, was.identity)
		case now.kind == rootless && was.kind != rootless:
			setLabel(m.Node, was.identity)
		}
		if giver := was.document.Value(); giver != nil && giver.Root != top {
			giver.handle.dropStale()
		}
	}
}

// inspectElements looks once at each element that was moved, or lies below one that was.
func (r *review) inspectElements(e *edit.Edit) {
	seen := memo.Borrow()
	defer seen.Release()
	inspectBelow := func(root *html.Node) {
		for w := dom.Walk(root); w.Next(); {
			if n := w.Node; !w.Leaving && dom.IsElement(n) && seen.Add(0, n) {
				r.inspect(n)
			} else {
				w.Skip()
			}
		}
	}
	for _, m := range r.moves {
		inspectBelow(m.Node)
	}
	for n, oldName := range e.Renames() {
		inspectBelow(n) // which may have become a template, or stopped being one
		if oldName == "base" {
			sawBaseEdit(r.now.labelOf(n, r.Document))
		}
	}
}

func (r *review) inspect(n *html.Node) {
	if isBase(n) {
		sawBaseEdit(r.formerLabel(n))
		sawBaseEdit(r.now.labelOf(n, r.Document))
	}
}

// ChangeAttributes calls change for each element among nodes, and brings the caches up to date.
func (h *Handle) ChangeAttributes(nodes []*html.Node, change func(*html.Node)) {
	var c climber
	for _, n := range nodes {
		if n.Type != html.ElementNode {
			continue
		}
		before := traitsOf(n)
		change(n)
		if traitsOf(n) != before {
			sawBaseEdit(c.labelOf(n, h.Document))
		}
	}
	h.watch.saw(anyEdit)
}

// traits are what the caches that outlast edits have read of an element's attributes.
type traits struct {
	isBase   bool
	baseHref string
}

func traitsOf(n *html.Node) (t traits) {
	if isBase(n) {
		t.isBase, t.baseHref = true, dom.AttrValue(n, "href")
	}
	return t
}

// ControlsChanged is called after values or properties of form controls were set.
func (h *Handle) ControlsChanged() { h.watch.saw(anyEdit) }
