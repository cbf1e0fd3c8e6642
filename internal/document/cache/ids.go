package cache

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
	case id == "":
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

func (c *Cache) hearForIDs(change Change) {
	if c == nil {
		return
	}
	if table := c.ids.Load(); table != nil {
		table.remove(change.Was.id, change.Element)
		table.add(change.Is.id, change.Element)
	}
}

// WithID returns the elements below context that have id, in no order. It reports false if the
// caller has to search for them. The table is built only once searches by id have come
// between edits, since the index serves a document that is just read.
func (c *Cache) WithID(id string, context *html.Node) (found []*html.Node, ok bool) {
	if c.Indexed == nil || !c.lostSnapshot.Load() || c.Watch.Is(Exposed) {
		return nil, false
	}
	if context != c.Indexed && !dom.Contains(c.Indexed, context) {
		return nil, false
	}
	if c.ids.Load() == nil && c.idSearches.Add(1) == searchesToPayOff {
		table := idTable{}
		for n := range c.Indexed.Descendants() { // in templates too, as an edit may bring those out
			table.add(dom.AttrValue(n, "id"), n)
		}
		c.ids.Store(&table)
	}
	table := c.ids.Load()
	if table == nil {
		return nil, false
	}
	nodes, isListed := (*table)[id]
	for _, n := range nodes {
		if dom.Contains(context, n) {
			found = append(found, n)
		}
	}
	return found, nodes != nil || !isListed
}
