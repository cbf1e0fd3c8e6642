package schema

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-domq/domq"
)

// A thing is what one or more items with the same id describe.
type thing struct{ descriptions []*Item }

// namesakes are the items that share an id. They are one thing unless their names differ:
// templates give one id to a page and its product, or to all the products of a list.
type namesakes struct {
	isDescribed bool // by more than references
	first       *Item
	byName      map[string]*thing
	byType      map[string]*Item
}

// A writtenID is an id before it is resolved against the page.
type writtenID struct {
	from *domq.Selection
	id   string
}

func (g *Graph) namesakesOf(it *Item) *namesakes {
	written := writtenID{it.from, it.id}
	if g.byWrittenID[written] == nil {
		id := g.meter.ResolveURL(it.from, it.id)
		if g.byID[id] == nil {
			g.byID[id] = &namesakes{byName: map[string]*thing{}, byType: map[string]*Item{}}
		}
		g.byWrittenID[written] = g.byID[id]
	}
	return g.byWrittenID[written]
}

// joinThings gives each item with an id its thing, and each reference its target. An item
// with no name goes with the first namesake that shares a type, or else with the first.
func (g *Graph) joinThings(items []*Item) {
	items = slices.DeleteFunc(slices.Clone(items), func(it *Item) bool { return it.namesakes == nil })
	for _, it := range items {
		if name := g.nameOf(it); name != "" {
			it.namesakes.byName[name] = cmp.Or(it.namesakes.byName[name], new(thing))
			it.namesakes.add(it, it.namesakes.byName[name])
		}
	}
	for _, it := range items {
		if it.isReference() {
			continue
		}
		if host := it.namesakes.closestTo(it); it.thing == nil && host != nil {
			it.namesakes.add(it, host.thing)
		} else if it.thing == nil {
			it.namesakes.add(it, new(thing))
		}
		it.thing.descriptions = append(it.thing.descriptions, it)
	}
	for _, it := range items {
		if target := it.namesakes.closestTo(it); it.isReference() && target != nil {
			it.target, it.thing = target, target.thing
		}
	}
}

func (g *Graph) nameOf(it *Item) string {
	names := it.properties["name"]
	if names == nil {
		return ""
	}
	text, _ := g.Use(names[0])
	return text.String
}

func (n *namesakes) add(it *Item, t *thing) {
	it.thing = t
	n.first = cmp.Or(n.first, it)
	for _, name := range it.types {
		name = strings.ToLower(name)
		n.byType[name] = cmp.Or(n.byType[name], it)
	}
}

func (n *namesakes) closestTo(it *Item) *Item {
	for _, name := range it.types {
		if other := n.byType[strings.ToLower(name)]; other != nil {
			return other
		}
	}
	return n.first
}

// Resolve returns the item that a reference points at, and any other item as it is.
func (it *Item) Resolve() *Item { return cmp.Or(it.target, it) }
