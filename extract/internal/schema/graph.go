// Package schema reads a page's schema.org markup. JSON-LD (jsonld.go) and microdata
// (microdata.go) both become items, whose properties hold texts and other items. Items with
// one id describe one thing (things.go). Publishers vary the shape of a value, so a property
// is asked for in a form (values.go): as a text, {"@type": "HowToStep", "text": "Stir."} is
// "Stir.". What that takes of schema.org's vocabulary is in vocabulary.go.
package schema

import (
	"fmt"
	"hash/maphash"
	"slices"
	"strings"

	"github.com/go-domq/domq"
)

// A Meter limits the work that references cause.
type Meter interface {
	// Spend reports whether that many bytes may be handled.
	Spend(bytes int) bool
	// ResolveURL is that of from, and spends what a long base adds.
	ResolveURL(from *domq.Selection, link string) string
}

// What things count as for a Meter, in bytes and apart from their text.
const (
	slotSize     = 16 // in a growing slice
	valueSize    = 64
	propertySize = 256 // with its share of the item's map
)

// freeUses is how often a value is looked at on a page with no references.
const freeUses = 4

// A Graph is the items in a selection, and all that they refer to.
type Graph struct {
	items  []*Item // in the order of the page, JSON-LD first
	broken []error // for JSON-LD that cannot be read
	microdata
	byID        map[string]*namesakes
	byWrittenID map[writtenID]*namesakes
	found       map[lookup][]*Value
	depth       int // of lookups
	seed        maphash.Seed
	meter       Meter
}

// Read reads the items in s. Once the meter refuses work, the graph's answers are incomplete.
func Read(s *domq.Selection, meter Meter) *Graph {
	g := &Graph{
		microdata: microdata{byElementID: map[string][]property{}},
		byID:      map[string]*namesakes{}, byWrittenID: map[writtenID]*namesakes{},
		found: map[lookup][]*Value{}, seed: maphash.MakeSeed(), meter: meter,
	}
	g.add(s)
	selected, broken := g.items, g.broken
	page := s.First().Parents().Last()
	if page.Exists() && g.refersOutside() {
		g.add(page)
	}
	g.followItemrefs(meter)
	g.joinThings(g.items)
	for _, it := range g.items {
		it.kind = kindOf(it)
	}
	g.items, g.broken = selected, broken
	return g
}

func (g *Graph) add(s *domq.Selection) {
	if s.Length() > 1 {
		s = s.NotSelection(s.Find("*")) // or what is inside two of them would count twice
	}
	known := len(g.items)
	g.addJSONLD(s)
	g.addMicrodata(s)
	for _, it := range g.items[known:] {
		if it.id != "" {
			it.namesakes = g.namesakesOf(it)
			it.namesakes.isDescribed = it.namesakes.isDescribed || !it.isReference()
		}
	}
}

func (g *Graph) refersOutside() bool {
	return g.lacksElement() || slices.ContainsFunc(g.items, func(it *Item) bool { return it.isReference() && !it.namesakes.isDescribed })
}

// Use returns the text of v, which is empty for an item, unless the meter refuses the work.
// Every look at a value comes through here, and is paid for by its size if it is repeated.
func (g *Graph) Use(v *Value) (text Text, ok bool) {
	v.uses++
	isRepeated := v.uses > freeUses || v.isUnread && v.holdsValues
	if isRepeated && !g.meter.Spend(valueSize*(1+v.elements)+len(v.text.String)) {
		return Text{}, false
	}
	if v.isUnread {
		v.text, v.isUnread = readProperty(v.text.From, g.meter), false
		return v.text, !isRepeated || g.meter.Spend(len(v.text.String))
	}
	return v.text, true
}

// Find returns all the items of the types, each thing once. With no types, it returns those
// that are not inside another.
func (g *Graph) Find(types []string) (found []*Value) {
	seen := map[*thing]bool{}
	for _, it := range g.items {
		if isWanted(it, types) && !seen[it.thing] {
			seen[it.thing] = it.thing != nil
			found = append(found, &Value{Item: it})
		}
	}
	return found
}

// FindMain returns the first item of the types that is at the top, or the main entity of such
// an item. Failing that, it returns the first that is nested elsewhere, as in a review.
func (g *Graph) FindMain(types []string) []*Value {
	isMain := map[*Item]bool{}
	for _, it := range g.items {
		isMain[it] = isMain[it] || it.isTop
		for _, entity := range it.properties[mainEntity] {
			if isMain[it] && entity.Item != nil {
				isMain[entity.Item], isMain[entity.Item.Resolve()] = true, true
			}
		}
	}
	for _, it := range g.items {
		if isMain[it] && isWanted(it, types) {
			return []*Value{{Item: it}}
		}
	}
	found := g.Find(types)
	return found[:min(len(found), 1)]
}

func isWanted(it *Item, types []string) bool {
	isEmpty := it.Resolve().isReference() || it.properties == nil && it.types == nil && it.target == nil
	return !isEmpty && (len(types) == 0 && it.isTop || it.hasType(types))
}

// maxListed is how many types, and how many broken blocks, an error lists.
const maxListed = 30

// HasBrokenBlock reports whether some JSON-LD could not be read.
func (g *Graph) HasBrokenBlock() bool { return g.broken != nil }

// Contents lists the page's types and broken blocks, for the error that an item is missing.
func (g *Graph) Contents() error {
	var present []string
	for _, it := range g.items {
		for _, name := range it.types {
			name = excerpt(name)
			if len(present) < maxListed && !it.isReference() && !slices.Contains(present, name) {
				present = append(present, name)
			}
		}
	}
	has := "none"
	if present != nil {
		has = strings.Join(present, ", ")
	}
	err := fmt.Errorf("the page has %s", has)
	for _, broken := range g.broken[:min(len(g.broken), maxListed)] {
		err = fmt.Errorf("%w; %w", err, broken)
	}
	return err
}
