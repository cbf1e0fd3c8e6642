package document

import (
	"cmp"
	"weak"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/weakmap"
)

// A label says which document the tree below a node belongs to. The label at the top of a tree
// counts for all of it, so a label needs no removing when its node is inserted somewhere.
type label struct {
	*identity
	isRoot bool // the node is the document's root, and not the top of a detached tree
}

var labels weakmap.Map[label]

// isOfDocument reports whether l is on the root of a tree that was loaded or given to NewDocument.
func (l label) isOfDocument() bool { return l.isRoot && l.kind != rootless }

// A Home is the document that a node belongs to.
type Home struct {
	*identity
	// Root is the top of the document. It is nil for a detached node of a document that the
	// handle does not hold, and which may have been freed.
	Root *html.Node

	// labelled is the identity in Root's label. It differs from the embedded one only where
	// NewDocument has given a part of a page settings of its own.
	labelled  *identity
	isExposed bool // raw edits may have changed the tree
}

// homeAt returns the home of the nodes below root, which is labelled with id.
func (id *identity) homeAt(root *html.Node) Home { return Home{identity: id, Root: root, labelled: id} }

// HomeOf returns the document that n belongs to. n is a node of one of h's selections, or
// nil for the document that they started from.
func (h *Handle) HomeOf(n *html.Node) Home {
	home := h.homeAt(h.Root)
	if n = cmp.Or(n, h.Root); n != nil && (h.watch.is(shared) || h.kind != loaded) {
		home = h.DocumentOf(n).homeByLabel(n)
	}
	home.isExposed = h.watch.is(exposed)
	return home
}

// homeByLabel returns the home of n, which is in a chain that started from d.
func (d *Document) homeByLabel(n *html.Node) Home {
	found, top := new(climber).labelOf(n, d)
	if dom.IsDocument(top) && !found.isOfDocument() && d.kind != rootless {
		return Home{identity: d.guestIn(top), Root: top, labelled: found.identity}
	}
	if d.kind == adopted {
		// d's settings hold in the whole page that d.Root lies in, and in what was detached from it.
		page, pageTop := new(climber).labelOf(d.Root, d)
		cameFromPage := !found.isRoot && (found.identity == page.identity || found.identity == d.identity)
		if top == pageTop || cameFromPage {
			return Home{identity: d.identity, Root: pageTop, labelled: page.identity}
		}
	}
	switch {
	case found.isRoot || found.kind == rootless:
		return found.homeAt(top)
	case found.identity == d.identity:
		return found.homeAt(d.Root)
	}
	return found.homeAt(nil)
}

// guests has the latest result of guestIn for each root, so that a loop over links finds the base once.
var guests weakmap.Map[*identity]

// guestIn returns the identity for those of d's nodes that have moved below a root which no
// document has, such as one from html.Parse. They keep d's settings, but take that tree's base.
func (d *Document) guestIn(root *html.Node) *identity {
	guest := guests.Get(root)
	if guest == nil || guest.Settings != d.Settings {
		guest = &identity{Settings: d.Settings}
		guests.Set(root, guest)
	}
	return guest
}

// home returns the home of d's own nodes.
func (d *Document) home() Home { return d.handle.HomeOf(nil) }

// A climber goes up from nodes to the tops of their trees. The zero climber is ready.
type climber struct {
	// formerParents, if set, has the climber see the tree as it was before an edit.
	formerParents map[*html.Node]*html.Node
	// tops has the results of long climbs, so that many deeply nested nodes take linear time.
	tops map[*html.Node]*html.Node
}

// longClimb is how many levels are quicker to climb again than to remember.
const longClimb = 32

func (c *climber) parent(n *html.Node) *html.Node {
	if c.formerParents != nil {
		if parent, moved := c.formerParents[n]; moved {
			return parent
		}
	}
	return n.Parent
}

func (c *climber) top(n *html.Node) *html.Node {
	top, levels := n, 0
	for above := c.parent(n); above != nil; above = c.parent(top) {
		top, levels = above, levels+1
		if c.tops != nil && c.tops[top] != nil {
			top = c.tops[top]
		}
	}
	switch {
	case levels <= longClimb:
	case c.tops == nil: // most climbers climb only once, so the first climb is not remembered
		c.tops = map[*html.Node]*html.Node{}
	default:
		for range levels {
			c.tops[n], n = top, c.parent(n)
		}
	}
	return top
}

// labelOf returns the label that counts for n, and the top of n's tree. A tree with no label
// belongs to d, the document of the handle that reached it.
//
// A Fragment has no document to pass on. So in one, the highest label of a real document counts:
// links that are gathered in a Fragment keep their pages.
func (c *climber) labelOf(n *html.Node, d *Document) (found label, top *html.Node) {
	top = c.top(n)
	if top == d.Root && d.kind == loaded {
		return label{d.identity, true}, top
	}
	found = labels.Get(top)
	if found.identity == nil {
		found = label{identity: d.identity}
	}
	if found.kind == rootless && !found.isRoot {
		for ; n != top; n = c.parent(n) {
			if inner := labels.Get(n); inner.identity != nil && inner.kind != rootless {
				found = label{identity: inner.identity}
			}
		}
	}
	return found, top
}

// labelRootOnce lets the handles of other documents find d. If d is a part of a tree that has a
// document already, the label stays that document's.
func (d *Document) labelRootOnce() {
	if d.Root == nil {
		return
	}
	d.labelRoot.Do(func() {
		if d.kind == loaded { // no other kind has caches
			d.document = weak.Make(d)
		}
		top := new(climber).top(d.Root)
		if old := labels.Get(top); old.identity == nil || old.kind == rootless {
			labels.Set(top, label{identity: d.identity, isRoot: true})
		}
	})
}

// claim labels the detached tree at top as belonging to home.
func (home Home) claim(top *html.Node) {
	if dom.IsDocument(top) { // not detached, but a tree that no document has, such as one from html.Parse
		labels.Set(top, label{identity: &identity{kind: rootless}, isRoot: true})
		return
	}
	home.isExposed = false // a search of the head for each removed node would cost more than its label
	home.saveBase()
	home.hasDetached.Store(true)
	labels.Set(top, label{identity: home.identity})
}

// label labels the root of h's document, and the top of each detached tree that has one of nodes
// and no label yet. The handles of other documents can then tell whose they are.
func (h *Handle) label(nodes []*html.Node) {
	h.labelRootOnce()
	var c climber
	for _, n := range nodes {
		if top := c.top(n); top != h.Root && labels.Get(top).identity == nil {
			h.home().claim(top)
		}
	}
}
