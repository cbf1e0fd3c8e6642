// Package schema reads a page's schema.org markup. JSON-LD (jsonld.go) and microdata
// (microdata.go) both become items, whose properties hold texts and other items. A page may
// describe one thing in several places and refer to it by an id, so properties are looked up
// in the graph of all items (graph.go), which also limits the work that references cause.
package schema

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-domq/domq"
)

// maxSteps limits the work that references cause. Twenty items that each refer twice to
// the next stand for a million. The first use of a value is free, and each later one is a
// step, plus one for each of its elements and for each bytesPerStep of its text.
const (
	maxSteps     = 1_000_000
	bytesPerStep = 64
)

// A Graph is the items in a selection, and all that they refer to.
type Graph struct {
	items  []*Item            // in the order of the page, JSON-LD first
	byID   map[string][]*Item // those that have properties, by key
	broken []error            // for JSON-LD that cannot be read
	microdata
	steps   int
	onLimit func(error)
}

// Read reads the items in s. When references exceed the limit on work, onLimit is called
// once, and the graph answers no more.
func Read(s *domq.Selection, onLimit func(error)) *Graph {
	g := &Graph{onLimit: onLimit, byID: map[string][]*Item{}, microdata: microdata{byElementID: map[string][]property{}}}
	g.add(s)
	page := s.First().Parents().Last()
	if page.Exists() && g.refersOutside() {
		items, broken := g.items, g.broken
		g.add(page)
		g.items, g.broken = items, broken
	}
	g.followItemrefs(g.spend)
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
		if it.id == "" {
			continue
		}
		it.key = it.from.ResolveURL(it.id)
		if !it.isReference() {
			g.byID[it.key] = append(g.byID[it.key], it)
		}
	}
}

func (g *Graph) refersOutside() bool {
	return g.lacksElement() || slices.ContainsFunc(g.items, func(it *Item) bool { return it.isReference() && g.byID[it.key] == nil })
}

// spend reports whether the work may go on.
func (g *Graph) spend(steps int) bool {
	if g.steps > maxSteps {
		return false
	}
	g.steps += steps
	if g.steps > maxSteps {
		g.onLimit(fmt.Errorf("the references between items exceed the limit of %d steps", maxSteps))
	}
	return g.steps <= maxSteps
}

// Use returns the text of v, which is empty for an item, unless the limit on work is reached.
func (g *Graph) Use(v *Value) (text Text, ok bool) {
	text = v.read()
	if v.used && !g.spend(1+v.elements+len(text.String)/bytesPerStep) {
		return Text{}, false
	}
	v.used = true
	return text, true
}

// describing returns the first item that describes the same thing as it and passes the
// test has, or else nil.
func (g *Graph) describing(it *Item, has func(*Item) bool) *Item {
	for i, other := range g.byID[it.key] {
		comparisons := len(it.types) * len(other.types)
		if !g.spend(min(i, 1) + comparisons/bytesPerStep) {
			break
		}
		if has(other) && it.couldBe(other) {
			return other
		}
	}
	return nil
}

// Resolve returns the item that a reference points at, and any other item as it is.
func (g *Graph) Resolve(it *Item) *Item {
	if !it.isReference() {
		return it
	}
	target := g.describing(it, func(*Item) bool { return true })
	if target == nil {
		return it
	}
	return target
}

// Values returns the values of a property, which may stand in another description of it.
func (g *Graph) Values(it *Item, key string) []*Value {
	own := it.properties[key]
	if own != nil {
		return own
	}
	other := g.describing(it, func(other *Item) bool { return other.properties[key] != nil })
	if other != nil {
		return other.properties[key]
	}
	var texts []string
	switch {
	case (key == "@id" || key == "id") && it.id != "":
		texts = []string{it.id}
	case key == "@type" || key == "type":
		texts = it.types
	}
	g.spend(len(texts) / bytesPerStep)
	for _, text := range texts {
		own = append(own, &Value{text: Text{From: it.from, String: text}, used: true})
	}
	return own
}

// StandIns returns the texts of those properties, which can stand for the item. It has none
// to give, and no fault, if isEmpty.
func (g *Graph) StandIns(it *Item, keys []string) (texts []*Value, isEmpty bool) {
	for _, key := range keys {
		for _, each := range g.Values(it, key) {
			if each.Item != nil || key == "@id" && strings.HasPrefix(it.id, "_:") { // a blank node's id is no link
				g.spend(1)
				continue
			}
			texts = append(texts, each)
		}
	}
	return texts, it.properties == nil && it.id == ""
}

// Find returns the first item of the types, or all of them. One that the page describes
// in several places counts once.
func (g *Graph) Find(types []string, all bool) (found []*Value) {
	seen := map[string][]*Item{}
	for _, it := range g.items {
		if len(types) == 0 && !it.isTop || len(types) > 0 && !it.hasType(types) {
			continue
		}
		it = g.Resolve(it)
		isEmpty := it.isReference() || it.properties == nil && it.types == nil
		if isEmpty || !g.spend(len(seen[it.key])) || slices.ContainsFunc(seen[it.key], it.couldBe) {
			continue
		}
		if it.key != "" {
			seen[it.key] = append(seen[it.key], it)
		}
		found = append(found, &Value{Item: it})
		if !all {
			break
		}
	}
	return found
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
