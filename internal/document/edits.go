package document

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/document/cache"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
)

// Prepare is called before e, an edit through h, changes anything. last is its last target.
func (h *Handle) Prepare(e *edit.Edit, last *html.Node) {
	home := h.HomeOf(last)
	e.Noscript, e.Templates = home.Noscript, home.Templates
	h.rememberPolicy()
}

// Expect is called before e moves content, which is giver's, to a place at targets, which are h's. Afterwards
// nothing would show whose the trees without a label were, which matters unless all content ends up in documents.
func (h *Handle) Expect(e *edit.Edit, giver *Handle, content []*html.Node, place edit.Place, targets []*html.Node) {
	giver.rememberPolicy()
	if h.identity == giver.identity && !h.Watch.Is(cache.Shared) && !giver.Watch.Is(cache.Shared) {
		return
	}
	var c climber
	isInNoDocument := func(n *html.Node) bool {
		top := c.top(n)
		return top != h.Root && !labels.Get(top).isOnRoot()
	}
	e.NotesEveryCopy = slices.ContainsFunc(targets, isInNoDocument)
	if e.NotesEveryCopy || place == edit.Instead { // content is left detached if it has all the targets
		h.share(targets)
		giver.share(content)
	}
}

// A review works out what one edit means for labels and caches.
type review struct {
	*Handle
	before, now climber // of the trees before and after the edit
	// rebased has the tops of the trees whose base must be looked up again, once all changes have been heard.
	rebased []*html.Node
}

// Restructured brings labels and caches up to date after e, an edit through h, has succeeded.
// The givers are the handles whose nodes it took.
func (h *Handle) Restructured(e *edit.Edit, givers []*Handle) {
	for _, giver := range givers {
		h.Join(giver, nil)
	}
	r := review{Handle: h, before: climber{undoing: e}}
	r.tellOfMoves(e)
	if h.Watch.Is(cache.Shared) {
		var lastLeft *html.Node
		for n := range e.Moved() {
			former, formerTop := r.before.homeOf(n, h.Document)
			r.adopt(n, former)
			if formerTop != lastLeft && formerTop != r.now.top(n) {
				lastLeft = formerTop
				r.tellOfLoss(formerTop)
			}
		}
	}
	for _, giver := range givers {
		if giver != h {
			giver.DropStale()
		}
	}
}

// Clone returns deep copies of originals, which are h's, and the handle for those.
func (h *Handle) Clone(originals []*html.Node) ([]*html.Node, *Handle) {
	e := edit.Borrow(len(originals))
	defer e.Release()
	e.NotesEveryCopy = h.Watch.Is(cache.Shared) && slices.ContainsFunc(originals, h.hasGathered)
	copies := make([]*html.Node, len(originals))
	for i, n := range originals {
		copies[i] = e.Clone(n)
	}
	r := review{Handle: h.Branch()}
	for _, m := range e.Moves() {
		switch home := h.homeBy(&r.now, m.From); {
		case dom.IsDocument(m.Node) && home.identity != nowhere:
			r.share(nil)
			home.copyTo(m.Node)
		case home.identity != h.identity || e.NotesEveryCopy: // any other needs no label while it keeps to itself
			r.share(nil)
			r.adopt(m.Node, home)
		}
	}
	return copies, r.Handle
}

// hasGathered reports whether root belongs to no document, but has nodes that do.
func (h *Handle) hasGathered(root *html.Node) bool {
	if h.HomeOf(root).identity != nowhere {
		return false
	}
	for n := range root.Descendants() {
		if namesDocument(n) {
			return true
		}
	}
	return false
}

// copyTo makes root, a copy of home's root, a document with the same settings but a base and a policy of its own.
func (home Home) copyTo(root *html.Node) {
	id := newIdentity(home.Settings)
	id.isBorrowed = home.isBorrowed
	if id.URL != nil {
		id.policy.Read(home.policy.Read(home.Referrer, nil), root)
	}
	labels.Set(root, label{id, &id.base})
}

// adopt is the one step that gives a document to a node that was moved, copied or made. former is the
// document that the node had, or that its original or its target has.
func (r *review) adopt(n *html.Node, former Home) {
	if n.Parent != nil {
		if top := r.now.top(n); top != r.Root && labels.Get(top).owner == nil {
			// n's old selections reach this tree now, and would take it for their own.
			home, _ := r.before.homeOf(top, r.Document)
			r.label(top, home)
		}
		if parent, _ := r.now.homeOf(n.Parent, r.Document); parent.identity != nowhere {
			return // the label above n counts
		}
	}
	r.label(n, former)
}
