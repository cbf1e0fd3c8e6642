package extract

import (
	"slices"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/lazy"
)

// An item is a thing that schema.org markup describes, in JSON-LD or in microdata.
type item struct {
	from       *domq.Selection // its script or its element
	id         string          // as written
	types      []string
	properties map[string][]*value // by propertyKey
	isTop      bool                // it is no property of another item
	key        string              // the id, resolved against the page
}

// A value is an item or a text.
type value struct {
	item *item
	reading
	isNumber bool // in JSON, so its form is certain
	// Microdata is read when a field asks for it, since a page's whole article can be a value.
	isUnread bool
	elements int // below its element, as a measure of the work to read it

	used bool // by some field
}

func (it *item) add(property string, v *value) {
	if it.properties == nil {
		it.properties = map[string][]*value{}
	}
	key := propertyKey(property)
	it.properties[key] = append(it.properties[key], v)
}

// String describes the item for an error.
func (it *item) String() string {
	description := "an item"
	if it.types != nil {
		description += " of the type " + excerpt(it.types[0], maxQuoted)
	}
	if it.id != "" {
		description += " with the id " + excerpt(it.id, maxQuoted)
	}
	return description
}

// isReference reports whether it only points at an item that is described elsewhere.
func (it *item) isReference() bool { return it.id != "" && it.properties == nil }

func (it *item) hasType(types []string) bool {
	return slices.ContainsFunc(it.types, func(own string) bool {
		return slices.ContainsFunc(types, func(wanted string) bool { return strings.EqualFold(own, localName(wanted)) })
	})
}

// name returns the item's first name, if that is a text.
func (it *item) name() string {
	names := it.properties["name"]
	if names == nil {
		return ""
	}
	return names[0].read().text
}

// couldBe reports whether two items with one id describe one thing. Templates also give a
// page and its product the same id, or all the products of a list.
func (it *item) couldBe(other *item) bool {
	sameType := it.types == nil || other.types == nil || it.hasType(other.types)
	return sameType && (it.name() == "" || other.name() == "" || it.name() == other.name())
}

// vocabulary is a URL of schema.org, or a prefix such as "schema:". The URLs of other
// vocabularies stay, so their names match nothing.
var vocabulary = lazy.Regexp(`^(?i:(?:https?:)?(?://)?(?:\w+\.)?schema\.org/+|[\w-]+:\b)`)

// localName returns "Product" for "https://schema.org/Product" or "schema:Product".
func localName(name string) string {
	name = strings.TrimSpace(name)
	if !strings.ContainsAny(name, ":/") {
		return name
	}
	return strings.TrimSuffix(name[len(vocabulary().FindString(name)):], "/")
}

func propertyKey(name string) string { return strings.ToLower(localName(name)) }

// A graph is the items in a selection, and all that they refer to.
type graph struct {
	items  []*item            // in the order of the page, JSON-LD first
	byID   map[string][]*item // those that have properties, by key
	broken []error            // for JSON-LD that cannot be read
	microdata
}

func readGraph(s *domq.Selection) *graph {
	g := &graph{byID: map[string][]*item{}, microdata: microdata{byElementID: map[string][]property{}}}
	g.add(s)
	page := s.First().Parents().Last()
	if page.Exists() && g.refersOutside() {
		items, broken := g.items, g.broken
		g.add(page)
		g.items, g.broken = items, broken
	}
	return g
}

func (g *graph) add(s *domq.Selection) {
	if s.Length() > 1 {
		s = s.NotSelection(s.Find("*")) // or what is inside two of them would count twice
	}
	known := len(g.items)
	g.addJSONLD(s)
	g.addMicrodata(s)
	for _, it := range g.items[known:] {
		if it.id == "" {
			continue
		}
		it.key = it.from.ResolveURL(it.id)
		if !it.isReference() {
			g.byID[it.key] = append(g.byID[it.key], it)
		}
	}
}

func (g *graph) refersOutside() bool {
	return g.lacksElement() || slices.ContainsFunc(g.items, func(it *item) bool { return it.isReference() && g.byID[it.key] == nil })
}
