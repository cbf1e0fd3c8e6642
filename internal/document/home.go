package document

import (
	"cmp"
	"sync"
	"weak"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/document/cache"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/weakmap"
)

// A label says which document the tree below a node belongs to. The highest label that names a
// document counts, so a label needs no removing when its node is inserted somewhere.
type label struct {
	owner *identity
	base  *cache.Base // of the tree below the node; nil while that tree goes by its owner's
}

var labels weakmap.Map[label]

// isOnRoot reports whether l is on its owner's root, and not on the top of a detached tree.
func (l label) isOnRoot() bool { return l.owner != nil && l.base == &l.owner.base }

func namesDocument(n *html.Node) bool { return cmp.Or(labels.Get(n).owner, nowhere) != nowhere }

// A Home is the document that a node belongs to.
type Home struct {
	*identity
	// Root is the top of the tree whose base element counts. It is nil for a detached node
	// of a document that the handle does not hold, and which may have been freed.
	Root *html.Node
}

// homeOf returns the home that the labels give to n, and the top of n's tree. d is the document
// of the handle that reached n.
func (c *climber) homeOf(n *html.Node, d *Document) (home Home, top *html.Node) {
	top = c.top(n)
	if top == d.Root && !d.isBorrowed {
		return Home{d.identity, top}, top
	}
	found := labels.Get(top)
	owner := cmp.Or(found.owner, nowhere)
	if found.owner == nil && !dom.IsDocument(top) { // it was detached while d kept to itself
		owner = d.identity
	}
	if owner == nowhere {
		owner = cmp.Or(labels.Get(c.highestLabelled(n)).owner, nowhere)
	}
	switch {
	case found.isOnRoot() || dom.IsDocument(top) || owner == nowhere:
		return Home{owner, top}, top
	case owner == d.identity:
		return Home{owner, c.top(d.Root)}, top
	}
	return Home{owner, nil}, top
}

// HomeOf returns the document that n belongs to. n is a node of one of h's selections, or
// nil for the document that they started from.
func (h *Handle) HomeOf(n *html.Node) Home { return h.homeBy(new(climber), n) }

func (h *Handle) homeBy(c *climber, n *html.Node) Home {
	n = cmp.Or(n, h.Root)
	if n == nil || !h.Watch.Is(cache.Shared) && !h.isBorrowed && h.identity != nowhere {
		return Home{h.identity, h.Root}
	}
	d := h.DocumentOf(n)
	home, top := c.homeOf(n, d)
	if home.identity == nowhere && dom.IsDocument(top) { // a raw edit may have moved it here from d
		home.identity = d.identity
	}
	if d.isBorrowed { // its settings hold in the whole page that d.Root lies in, and in what was detached from it
		owner, pageTop := c.homeOf(d.Root, d)
		cameFromPage := home.Root != top && (home.identity == owner.identity || home.identity == d.identity)
		if top == pageTop || cameFromPage {
			return Home{d.identity, pageTop}
		}
	}
	return home
}

// share is called before the handles of other documents, or the program, can reach nodes, which
// are h's. It labels the root of h's document, and the top of each detached tree that has one of nodes.
func (h *Handle) share(nodes []*html.Node) {
	h.Watch.Mark(cache.Shared)
	if h.Root != nil {
		h.labelRoot.Do(h.shareRoot)
	}
	var c climber
	for _, n := range nodes {
		if top := c.top(n); top != h.Root && labels.Get(top).owner == nil && !dom.IsDocument(top) {
			h.label(top, h.HomeOf(nil))
		}
	}
}

// labellingRoot lets only one of several goroutines be the first to call NewDocument on a tree.
var labellingRoot sync.Mutex

// shareRoot labels the top of d's tree, unless that tree has a document already.
func (d *Document) shareRoot() {
	d.handle.Watch.Mark(cache.Shared)
	if !d.isBorrowed { // a borrowed tree is exposed, and so has no caches
		d.document = weak.Make(d)
		d.readPolicy()
	}
	top := new(climber).top(d.Root)
	labellingRoot.Lock()
	defer labellingRoot.Unlock()
	if !namesDocument(top) {
		labels.Set(top, label{d.identity, &d.base})
	}
}

// label makes n, which is in no document's tree, belong to home. Its reader may have no way to
// home's root, which may even have been freed by then, so the base is looked up now.
func (h *Handle) label(n *html.Node, home Home) {
	switch {
	case home.identity == nowhere && dom.IsDocument(home.Root): // a tree from html.Parse has no label to pass on
		return
	case home.identity != nowhere && home.Root != nil:
		h.baseAt(home.Root).Update(home.Root, false)
	}
	labels.Set(n, label{owner: home.identity})
}
