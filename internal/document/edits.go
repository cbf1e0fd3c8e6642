package document

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
	"github.com/go-domq/domq/internal/form"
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
	return h.base.Load() != nil || h.ids.Load() != nil || h.watch.is(shared) || h.watch.isStamped(formEdit)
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

// relabel has the nodes that are now detached remember their document, and has the documents
// that lost nodes let go of them.
func (r *review) relabel() {
	for _, m := range r.moves {
		top := r.now.top(m.Node)
		if top == r.Root && !dom.IsElement(m.Parent) {
			continue // new markup, a clone or a Fragment has come into the document
		}
		was, root := r.formerLabel(m.Node)
		if was.identity == r.identity && !was.isRoot {
			root = r.Root // a detached tree of r's own document
		} else if !was.isRoot {
			root = nil // one of another document, whose base is known since it got its label
		}
		switch now := labels.Get(top); {
		case now.isRoot && now.kind != rootless:
		case top == m.Node || now.identity == nil: // it was removed, or wrapped while it had no parent
			setLabel(top, was.identity, root)
		case now.kind == rootless && was.kind != rootless:
			setLabel(m.Node, was.identity, root)
		}
		if giver := was.document.Value(); was.isRoot && giver != nil && giver.Root != top {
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
		if form.TableAround(m.Parent) != nil || form.TableAround(m.Node.Parent) != nil {
			r.watch.saw(formEdit)
		}
	}
	for n, oldName := range e.Renames() {
		inspectBelow(n)       // which may have become a template, or stopped being one
		r.watch.saw(formEdit) // even a tr matters, to a form in it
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
	if form.Matters(n) {
		r.watch.saw(formEdit)
	}
	if id := dom.AttrValue(n, "id"); id != "" {
		r.watch.saw(idEdit)
		was, _ := r.formerLabel(n)
		now, _ := r.now.labelOf(n, r.Document)
		r.idsOf(was).remove(id, n)
		r.idsOf(now).add(id, n)
	}
}

// ChangeAttributes calls change for each element among nodes, and brings the caches up to date.
func (h *Handle) ChangeAttributes(nodes []*html.Node, change func(*html.Node)) {
	isWatching := h.isWatchingElements()
	var c climber
	for _, n := range nodes {
		switch {
		case n.Type != html.ElementNode:
		case isWatching:
			before := traitsOf(n)
			change(n)
			h.compareTraits(n, before, &c)
		default:
			change(n)
		}
	}
	h.watch.saw(anyEdit)
}

// traits are what the caches that outlast edits have read of an element's attributes.
type traits struct {
	id, baseHref string
	isBase       bool
	role         form.Role
}

func traitsOf(n *html.Node) traits {
	t := traits{id: dom.AttrValue(n, "id"), isBase: isBase(n), role: form.RoleOf(n)}
	if t.isBase {
		t.baseHref = dom.AttrValue(n, "href")
	}
	return t
}

func (h *Handle) compareTraits(n *html.Node, before traits, c *climber) {
	now := traitsOf(n)
	if now.isBase != before.isBase || now.baseHref != before.baseHref {
		sawBaseEdit(c.labelOf(n, h.Document))
	}
	if now.role != before.role {
		h.watch.saw(formEdit)
	}
	if now.id != before.id {
		h.watch.saw(idEdit)
		tree, _ := c.labelOf(n, h.Document)
		h.idsOf(tree).remove(before.id, n)
		h.idsOf(tree).add(now.id, n)
	}
}

// ChangeControls calls change to set values or properties through the state of the forms. That
// state keeps its own radio groups true. Those of other handles on the tree are invalidated.
func (h *Handle) ChangeControls(change func(*form.State)) {
	change(h.Forms())
	h.watch.saw(anyEdit)
	h.watch.saw(formEdit)
	if known := h.forms.Load(); known != nil {
		known.owners = h.watch.stamp(formEdit)
	}
}
