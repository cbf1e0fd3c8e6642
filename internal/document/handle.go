package document

import (
	"cmp"
	"slices"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// A Handle is what a selection holds of its document. The document itself has one, and so has
// each result of Clone, so that goroutines can edit their clones of one template.
// Any number of goroutines may read through a Handle.
type Handle struct {
	*Document
	cache
	watch *watch
	mix   *mix // nil unless the selections have nodes of several documents
}

// Branch returns a handle for new detached nodes that belong to h's document. It has its own
// watch, so editing them leaves the document's caches alone.
func (h *Handle) Branch() *Handle {
	return &Handle{Document: h.Document, watch: &watch{rank: newRank(false)}, mix: h.mix}
}

// ForCopies returns the handle for the result of Clone. Each of copies belongs to the
// document of the node at the same index in originals.
func (h *Handle) ForCopies(copies, originals []*html.Node) *Handle {
	branch := h.Branch()
	for i, clone := range copies {
		switch home := h.HomeOf(originals[i]); {
		case dom.IsDocument(clone): // it has the same settings, but a base element of its own
			labels.Set(clone, label{identity: &identity{Settings: home.Settings, kind: home.kind}, isRoot: true})
			branch.share(shared)
		case home.identity != h.identity:
			home.claim(clone)
			branch.share(shared)
		}
	}
	return branch
}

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

func (h *Handle) share(how sharing) {
	h.labelRootOnce()
	h.watch.mark(how)
}

// Expose is called when the program is given raw nodes. It can then edit their trees without
// domq knowing, so caching is turned off for good.
func (h *Handle) Expose(nodes []*html.Node) {
	h.label(nodes)
	if !h.watch.is(exposed) {
		h.share(shared | exposed)
		h.dropStale()
	}
}

// Join records that h's selections can now reach nodes of other's. From then on, an edit through
// either handle invalidates the caches of both. otherNodes are those of other's nodes that may
// be detached, and so need a label.
func (h *Handle) Join(other *Handle, otherNodes []*html.Node) {
	h.watch.join(other.watch)
	if h.Document != other.Document {
		other.label(otherNodes)
		h.share(shared)
	}
}

// Mix returns the handle for a selection that has nodes of h's, and otherNodes of other's.
func (h *Handle) Mix(other *Handle, otherNodes []*html.Node) *Handle {
	h.Join(other, otherNodes)
	if other.Document == h.Document && (other.mix == nil || other.mix == h.mix) {
		return h
	}
	return &Handle{Document: h.Document, watch: h.watch, mix: &mix{parts: [2]*Handle{h, other}}}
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
		if d := h.mix.byIdentity[labels.Get(above).identity]; d != nil && d.kind != rootless {
			last = d
		}
	}
	return last
}
