package document

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
	"github.com/go-domq/domq/internal/edit"
)

// Expect is called before an edit through h that may move content, which is giver's, to targets.
// A detached target must be labelled first, or giver's selections would take it for their own
// afterwards. If all targets are in documents, nothing needs a label.
func (h *Handle) Expect(giver *Handle, content, targets []*html.Node) {
	if h.Document == giver.Document && !h.watch.is(shared) && !giver.watch.is(shared) {
		return
	}
	var c climber
	isDetached := func(n *html.Node) bool { return !dom.IsDocument(c.top(n)) }
	if slices.ContainsFunc(targets, isDetached) {
		h.label(targets)
		giver.label(content)
	}
}

// A review works out what one edit means for labels and caches.
type review struct {
	*Handle
	moves       []edit.Move
	before, now climber // of the trees before and after the edit
	// rebased has the root of each document that must save its base again.
	rebased map[*identity]*html.Node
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
	if h.mayKnowIDsOrForms() || h.base.Load() != nil || h.watch.is(shared) {
		r.inspectElements(e)
	}
	if h.watch.is(shared) {
		r.relabel()
	}
	r.saveBases()
	for _, giver := range givers {
		if giver != h {
			giver.dropStale()
		}
	}
}

// mayKnowIDsOrForms reports whether a table of ids or a state of forms may need to hear of an
// edit. In a shared tree, another document may have such a table. An exposed tree uses neither.
func (h *Handle) mayKnowIDsOrForms() bool {
	return !h.watch.is(exposed) && (h.ids.Load() != nil || h.watch.is(shared) || h.watch.isStamped(formEdit))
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

// relabel labels each moved node that is now in no document with the document that it was in. It
// also has each document that lost a node drop the caches that still point to it.
func (r *review) relabel() {
	for _, m := range r.moves {
		top := r.now.top(m.Node)
		if top == r.Root && !dom.IsElement(m.Parent) {
			continue // new markup, a clone or a Fragment has come into the document
		}
		was, formerTop := r.formerLabel(m.Node)
		home := was.homeAt(nil) // a detached tree of another document, which has saved its base
		switch {
		case was.isOfDocument():
			home = was.homeAt(formerTop)
		case was.isRoot:
			continue // it left a tree that no document has, and keeps any label from before
		case was.identity == r.identity:
			home = r.home()
		}
		switch now := labels.Get(top); {
		case now.isOfDocument():
		case top == m.Node || now.identity == nil: // it was removed, or wrapped while it had no parent
			home.claim(top)
		case now.kind == rootless && was.kind != rootless: // it is in a Fragment, or a tree from html.Parse
			home.claim(m.Node)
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
			r.watch.saw(formEdit) // a form in a table may have become empty, or stopped being so
		}
	}
	for n, oldName := range e.Renames() {
		inspectBelow(n)       // n may have become a template, or stopped being one
		r.watch.saw(formEdit) // even the name of a tr decides what a form in it owns
		if oldName == "base" {
			r.sawBaseChange(r.now.labelOf(n, r.Document))
		}
	}
}

func (r *review) inspect(n *html.Node) {
	if isBase(n) {
		r.sawBaseChange(r.formerLabel(n))
		r.sawBaseArrive(r.now.labelOf(n, r.Document))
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

// sawBaseChange is given the label and the top of a tree in which a base element has changed or gone.
// A reader who knows the root notices that by itself, but the reader of a detached tree cannot.
func (r *review) sawBaseChange(l label, top *html.Node) {
	if !l.isRoot || !l.hasDetached.Load() {
		return
	}
	if r.rebased == nil {
		r.rebased = map[*identity]*html.Node{}
	}
	r.rebased[l.identity] = top
}

func (r *review) sawBaseArrive(l label, top *html.Node) {
	l.baseArrivals.Add(1)
	r.sawBaseChange(l, top)
}

// saveBases comes last, so that an edit of many base elements searches each document once.
func (r *review) saveBases() {
	for id, root := range r.rebased {
		id.homeAt(root).saveBase()
	}
}

// ChangeAttributes calls change for each element among nodes, and brings the caches up to date.
func (h *Handle) ChangeAttributes(nodes []*html.Node, change func(*html.Node)) {
	r := review{Handle: h}
	watchesAll := h.mayKnowIDsOrForms()
	for _, n := range nodes {
		switch {
		case n.Type != html.ElementNode:
		case watchesAll || n.Data == "base":
			r.changeAndCompare(n, change)
		default:
			change(n)
		}
	}
	r.saveBases()
	h.watch.saw(anyEdit)
}

func (r *review) changeAndCompare(n *html.Node, change func(*html.Node)) {
	oldID, oldRole, wasBase := dom.AttrValue(n, "id"), form.RoleOf(n), isBase(n)
	change(n)
	if wasBase {
		r.sawBaseChange(r.now.labelOf(n, r.Document))
	} else if isBase(n) {
		r.sawBaseArrive(r.now.labelOf(n, r.Document))
	}
	if form.RoleOf(n) != oldRole {
		r.watch.saw(formEdit)
	}
	if id := dom.AttrValue(n, "id"); id != oldID {
		r.watch.saw(idEdit)
		tree, _ := r.now.labelOf(n, r.Document)
		r.idsOf(tree).remove(oldID, n)
		r.idsOf(tree).add(id, n)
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
