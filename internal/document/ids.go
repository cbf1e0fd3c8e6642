package document

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// maxSameID is how many elements may have one id before it is not worth listing them.
const maxSameID = 16

// An idTable lists a document's elements by id, in no order. Unlike the index it outlasts edits,
// which add and remove their elements. An id that too many elements have had is listed as nil.
type idTable map[string][]*html.Node

func (t idTable) add(id string, n *html.Node) {
	switch nodes, isListed := t[id]; {
	case t == nil || id == "":
	case isListed && (nodes == nil || len(nodes) == maxSameID):
		t[id] = nil
	default:
		t[id] = append(nodes, n)
	}
}

func (t idTable) remove(id string, n *html.Node) {
	switch i := slices.Index(t[id], n); {
	case i < 0:
	case len(t[id]) == 1:
		delete(t, id)
	default:
		t[id] = slices.Delete(t[id], i, i+1)
	}
}

// idsOf returns the table that lists the elements below the label l. It returns nil for a
// detached tree, and for a document that has no table.
func (h *Handle) idsOf(l label) idTable {
	if !l.isRoot {
		return nil
	}
	d := h.Document
	if l.identity != h.identity {
		d = l.document.Value()
	}
	if d == nil || d.ids.Load() == nil {
		return nil
	}
	return *d.ids.Load()
}

// WithID returns the elements below context that have id, in no order. It reports false if the
// caller has to search for them. The table is built only once searches by id have come
// between edits, since the index serves a document that is just read.
func (h *Handle) WithID(id string, context *html.Node) (found []*html.Node, ok bool) {
	if h != &h.handle || !h.lostSnapshot.Load() || h.watch.is(exposed) {
		return nil, false
	}
	if context != h.Root && !dom.Contains(h.Root, context) {
		return nil, false
	}
	if h.ids.Load() == nil && h.idSearches.Add(1) == searchesToPayOff {
		table := idTable{}
		for n := range h.Root.Descendants() { // in templates too, as an edit may bring those out
			table.add(dom.AttrValue(n, "id"), n)
		}
		h.ids.Store(&table)
	}
	table := h.idsOf(label{identity: h.identity, isRoot: true})
	nodes, isListed := table[id]
	if table == nil || isListed && nodes == nil {
		return nil, false
	}
	for _, n := range nodes {
		if dom.Contains(context, n) {
			found = append(found, n)
		}
	}
	return found, true
}
