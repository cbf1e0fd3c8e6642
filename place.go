package domq

import (
	"cmp"
	"slices"
	"sync"
	"weak"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/weakmap"
)

// A place is the document that a node is in. That need not be the document that the node's
// chain started from: AddSelection mixes documents, and an edit can move the node to another.
type place struct {
	address
	root  *html.Node
	owner *owner // whose cache to use for root
}

// place returns the place of the first node. A detached node has that of its origin, and a
// node with no document at all makes do with the top of its own tree.
func (s *Selection) place() place {
	if s.owner() == nil {
		return place{}
	}
	from := s.from.originOf(s.first())
	root := from.root
	if s.Exists() {
		if top := dom.Root(s.first()); root == nil || dom.IsDocument(top) {
			root = top
		}
	}
	if root != nil && root == from.root {
		return place{from.address, root, &from.home}
	}
	return place{cmp.Or(addresses.Get(root), from.address), root, s.from}
}

// document selects what jQuery's $(selector) would search.
func (s *Selection) document() *Selection {
	at := s.place()
	if at.root == nil || s.err != nil {
		return s.derive(nil)
	}
	return &Selection{nodes: []*html.Node{at.root}, prev: s, from: at.owner}
}

// addresses has the address of each document that has received nodes, by its root. An address
// points to no node, so the entry is freed with the document.
var addresses weakmap.Map[address]

// publishAddress is for giver's older selections, whose nodes have moved into o's document.
func (o *origin) publishAddress(giver *owner) {
	if o.root != nil && (giver.origin != o || giver.mix != nil) {
		o.published.Do(func() { addresses.Set(o.root, o.address) })
	}
}

// A mix is the two selections that AddSelection has put together from different origins. Only
// selections point to a mix, so none of its documents keeps another alive.
type mix struct {
	parts   [2]*Selection
	once    sync.Once
	origins map[*html.Node]*origin // of the parts' nodes and roots; filled when first needed
}

func (m *mix) fill() {
	m.origins = map[*html.Node]*origin{}
	parts, seen := slices.Clone(m.parts[:]), map[*mix]bool{}
	for i := 0; i < len(parts); i++ {
		switch from := parts[i].from; {
		case from.mix != nil && !seen[from.mix]:
			seen[from.mix] = true
			parts = append(parts, from.mix.parts[:]...)
		case from.mix == nil && from.root != nil:
			m.origins[from.root] = from.origin
			for _, n := range parts[i].nodes {
				m.origins[n] = from.origin
			}
		}
	}
}

// originOf returns the origin of a node in one of o's selections.
func (o *owner) originOf(n *html.Node) *origin {
	if o.mix == nil || n == nil || dom.Root(n) == o.root {
		return o.origin
	}
	o.mix.once.Do(o.mix.fill)
	from := o.mix.origins[dom.Root(n)]
	for ; from == nil && n != nil; n = n.Parent {
		from = cmp.Or(notedOrigins.Get(n).Value(), o.mix.origins[n])
	}
	return cmp.Or(from, o.origin)
}

// notedOrigins is for the nodes of a mix that have no path to their document: clones, and
// nodes that an edit may detach. The mix keeps the origins alive.
var notedOrigins weakmap.Map[weak.Pointer[origin]]

// noteOrigins gives each of nodes the origin of the node of s at the same index.
func (s *Selection) noteOrigins(nodes []*html.Node) {
	if s.from.mix != nil {
		for i, n := range nodes {
			notedOrigins.Set(n, weak.Make(s.from.originOf(s.nodes[i])))
		}
	}
}

// forgetMixedCaches is for nodes that are about to move. Their documents' indexes would keep
// the receiving page alive.
func (s *Selection) forgetMixedCaches() {
	if s.Exists() && s.from.mix != nil {
		for _, n := range s.nodes {
			s.from.originOf(n).home.cache.Forget()
		}
	}
}
