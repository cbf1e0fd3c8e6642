package document

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/document/cache"
	"github.com/go-domq/domq/internal/edit"
)

// ChangeAttributes calls change for each element among nodes, and brings the caches up to date.
func (h *Handle) ChangeAttributes(nodes []*html.Node, change func(*html.Node)) {
	r := review{Handle: h}
	hearsAll := h.HearsAll()
	for _, n := range nodes {
		switch {
		case n.Type != html.ElementNode:
		case hearsAll || cache.IsAlwaysHeard(n):
			h.rememberPolicy()
			was := cache.TraitsOf(n)
			change(n)
			r.tell(cache.Change{Element: n, Was: was, Is: cache.TraitsOf(n)}, &r.now)
		default:
			change(n)
		}
	}
	r.updateBases()
	h.SawAttributes()
}

func (r *review) tellOfMoves(e *edit.Edit) {
	r.SawMoves(e)
	hearsAll := r.HearsAll()
	if !hearsAll && !r.Watch.Is(cache.Shared) && !r.base.IsKnown() {
		return
	}
	// A base need not hear of a removal, since it checks that its element is still there.
	e.EachTouched(hearsAll, func(n *html.Node) {
		traits := cache.TraitsOf(n)
		r.tell(cache.Change{Element: n, Was: traits}, &r.before)
		r.tell(cache.Change{Element: n, Is: traits}, &r.now)
	})
	for n, oldName := range e.Renames() {
		if oldName == "base" {
			r.tellOfLoss(r.now.top(n))
		}
	}
	r.updateBases()
}

// tell passes a change on to the caches of the tree in which c finds its element.
func (r *review) tell(change cache.Change, c *climber) {
	if !r.Saw(change) {
		return
	}
	top := c.top(change.Element)
	tree := r.treeAt(top)
	if change.ConcernsBase() && tree.Base.IsKnown() && r.Watch.Is(cache.Shared) {
		r.rebased = append(r.rebased, top)
	}
	tree.Hear(change)
}

// updateBases is for the readers of detached nodes, who cannot search the tree that those came from.
func (r *review) updateBases() {
	for _, top := range r.rebased {
		r.baseAt(top).Update(top, false)
	}
}

// tellOfLoss is for the tree at top, which nodes have left. Its base element may have been among them.
func (r *review) tellOfLoss(top *html.Node) {
	tree := r.treeAt(top)
	if tree.Base.IsKnown() {
		tree.Base.Update(top, false)
	}
	if tree.Cache != nil {
		tree.Cache.DropStale()
	}
}

// treeAt returns the caches that the tree at top has. A detached tree most often has none.
func (h *Handle) treeAt(top *html.Node) cache.Tree {
	if top == h.Root && !h.isBorrowed {
		return cache.Tree{Cache: &h.handle.Cache, Base: &h.base, Policy: &h.policy}
	}
	found := labels.Get(top)
	tree := cache.Tree{Base: found.base}
	if found.isOnRoot() {
		tree.Policy = &found.owner.policy
		if d := found.owner.document.Value(); d != nil {
			tree.Cache = &d.handle.Cache
		}
	}
	return tree
}
