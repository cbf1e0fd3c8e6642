package document

import (
	"cmp"
	"slices"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/document/cache"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle"
)

// A Handle is what a selection holds of its document. The document itself has one, and so has
// each result of Clone, so that goroutines can edit their clones of one template.
// Any number of goroutines may read through a Handle.
type Handle struct {
	*Document
	cache.Cache
	Engine *sizzle.Engine
	mix    *mix      // nil unless the selections have nodes of several documents
	origin *Document // the one that the chain started from, if it has gone on in another, or in none
}

// Report records an error of a chain, if it is the first.
func (h *Handle) Report(err error) {
	h.firstErr.CompareAndSwap(nil, &err)
	if h.origin != nil {
		h.origin.firstErr.CompareAndSwap(nil, &err)
	}
}

// OnBehalfOf returns a handle like h, for a chain that comes from other. The document that
// it started from goes on getting its errors, and lends its engine if h has no document.
func (h *Handle) OnBehalfOf(other *Handle) *Handle {
	origin := cmp.Or(other.origin, other.Document)
	if origin == h.Document || origin.identity == nowhere {
		return h
	}
	next := h.with(h.Watch)
	next.origin = origin
	if h.identity == nowhere {
		next.Engine = other.Engine
	}
	return next
}

// with returns a handle like h that has an empty cache under watch.
func (h *Handle) with(watch *cache.Watch) *Handle {
	return &Handle{Document: h.Document, Cache: cache.Cache{Watch: watch}, Engine: h.Engine, mix: h.mix, origin: h.origin}
}

// Branch returns a handle for new detached nodes that belong to h's document. It has its own
// watch, so editing them leaves the document's caches alone.
func (h *Handle) Branch() *Handle { return h.with(cache.NewWatch(false)) }

// RootOf returns the root of n's document, for a search of all of it, and the handle to search
// with. If that root is out of h's reach, it returns the root of h's own document, and if h has
// no document, the top of n's tree.
func (h *Handle) RootOf(n *html.Node) (*html.Node, *Handle) {
	d := h.DocumentOf(n)
	root := cmp.Or(h.HomeOf(n).Root, d.Root)
	if root == nil && n != nil {
		root = dom.Root(n)
	}
	if root == d.Root {
		return root, &d.handle
	}
	return root, h
}

// Expose is called when the program is given raw nodes. It can then edit their trees without
// domq knowing, so caching is turned off for good.
func (h *Handle) Expose(nodes []*html.Node) {
	h.share(nodes)
	if !h.Watch.Is(cache.Exposed) {
		h.Watch.Mark(cache.Exposed)
		h.DropStale()
	}
}

// Join records that h's selections can now reach nodes of other's. From then on, an edit through
// either handle invalidates the caches of both. otherNodes are those of other's nodes that may
// be detached, and so need a label.
func (h *Handle) Join(other *Handle, otherNodes []*html.Node) {
	h.Watch.Join(other.Watch)
	if h.identity != other.identity {
		other.share(otherNodes)
		h.share(nil)
	}
}

// Mix returns the handle for a selection that has nodes of h's, and otherNodes of other's.
func (h *Handle) Mix(other *Handle, otherNodes []*html.Node) *Handle {
	h.Join(other, otherNodes)
	if other.Document == h.Document && (other.mix == nil || other.mix == h.mix) {
		return h
	}
	mixed := h.with(h.Watch)
	mixed.mix = &mix{parts: [2]*Handle{h, other}}
	if h.identity == nowhere && h.origin == nil {
		return mixed.OnBehalfOf(other)
	}
	return mixed
}

// A mix is two handles whose nodes are in one selection. Only selections lead to a mix, so
// none of its documents keeps another alive.
type mix struct {
	parts      [2]*Handle
	listed     sync.Once
	byRoot     map[*html.Node]*Document
	byIdentity map[*identity]*Document
}

// list fills the maps with the documents of m and of the mixes that it was made of. A loop that
// gathers nodes from many pages makes a mix for each page, so this waits until a mix is asked.
func (m *mix) list() {
	m.byRoot, m.byIdentity = map[*html.Node]*Document{}, map[*identity]*Document{}
	parts, seen := slices.Clone(m.parts[:]), map[*mix]bool{}
	for i := 0; i < len(parts); i++ {
		h := parts[i]
		m.byRoot[h.Root] = cmp.Or(m.byRoot[h.Root], h.Document)
		m.byIdentity[h.identity] = h.Document
		if h.mix != nil && !seen[h.mix] {
			seen[h.mix] = true
			parts = append(parts, h.mix.parts[:]...)
		}
	}
}

// DocumentOf returns the document that n's chain started from. Of a mix's documents, that
// is taken to be the one that n is in, or was last in.
func (h *Handle) DocumentOf(n *html.Node) *Document {
	if h.mix == nil || n == nil {
		return h.Document
	}
	h.mix.listed.Do(h.mix.list)
	for above := n; above != nil; above = above.Parent {
		if d := h.mix.byRoot[above]; d != nil {
			return d
		}
	}
	last := h.Document
	for above := n; above != nil; above = above.Parent { // the highest label is the latest
		if d := h.mix.byIdentity[labels.Get(above).owner]; d != nil && d.identity != nowhere {
			last = d
		}
	}
	return last
}
