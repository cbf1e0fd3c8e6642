package schema

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/dom"
)

// A property is an element with an itemprop attribute.
type property struct {
	keys  []string // each once
	size  int      // for a Meter
	value *Value
	order int // in the page
}

// A scope is an element with an itemscope attribute.
type scope struct {
	item       *Item
	properties []property
	itemref    []string
}

// microdata is what a walk of the elements keeps until the itemref attributes are followed.
type microdata struct {
	referring []*scope // those with an itemref
	// byElementID has the properties that each element gives to an item that refers to it.
	byElementID          map[string][]property
	walked, walkedValues int // elements so far
}

func (g *Graph) addMicrodata(s *domq.Selection) {
	if !s.Is("[itemscope]") && !s.Find("[itemscope]").Exists() && g.referring == nil {
		return
	}
	for _, element := range s.All() {
		g.walk(element, new(scope))
	}
}

// walk adds the properties at and below element to the nearest scope, as HTML's
// "crawl the properties" does. Outside all items, that scope has no item.
func (g *Graph) walk(element *domq.Selection, outer *scope) {
	g.walked++
	order, known, valuesBefore := g.walked, len(outer.properties), g.walkedValues
	names, id := strings.TrimSpace(element.AttrOr("itemprop", "")), element.AttrOr("id", "")
	inner, own := outer, (*Value)(nil)
	if names != "" {
		own = &Value{text: Text{From: element}, isUnread: true}
		outer.properties = append(outer.properties, newProperty(names, own, order))
		g.walkedValues++
	}
	_, isScope := element.Attr("itemscope")
	if isScope {
		inner = g.openScope(element)
		inner.item.isTop = own == nil || outer.item == nil // until an itemref points at it
		if own != nil {
			*own = Value{Item: inner.item}
		}
	}
	for _, child := range element.Children().All() {
		g.walk(child, inner)
	}
	if isScope {
		inner.item.setProperties(inner.properties)
	} else if own != nil {
		own.elements, own.holdsValues = g.walked-order, g.walkedValues > valuesBefore+1
	}
	_, taken := g.byElementID[id]
	if id != "" && !taken {
		g.byElementID[id] = outer.properties[known:]
	}
}

func newProperty(names string, v *Value, order int) property {
	p := property{value: v, order: order, size: len(names)}
	for name := range dom.Words(names) {
		p.keys = append(p.keys, PropertyKey(name))
		p.size += propertySize
	}
	slices.Sort(p.keys)
	p.keys = slices.Compact(p.keys)
	return p
}

func (g *Graph) openScope(element *domq.Selection) *scope {
	it := &Item{from: element, id: strings.TrimSpace(element.AttrOr("itemid", ""))}
	for name := range dom.Words(element.AttrOr("itemtype", "")) {
		it.types = append(it.types, LocalName(name))
	}
	g.items = append(g.items, it)
	s := &scope{item: it, itemref: strings.Fields(element.AttrOr("itemref", ""))}
	if len(s.itemref) > 0 {
		g.referring = append(g.referring, s)
	}
	return s
}

func (it *Item) setProperties(properties []property) {
	it.properties = nil
	for _, p := range properties {
		if p.value.Item == it {
			continue
		}
		if p.value.Item != nil {
			p.value.Item.isTop = false
		}
		for _, key := range p.keys {
			it.add(key, p.value)
		}
	}
}

// lacksElement reports whether an itemref names an element that the walk did not meet.
func (m *microdata) lacksElement() bool {
	for _, s := range m.referring {
		for _, id := range s.itemref {
			_, found := m.byElementID[id]
			if !found {
				return true
			}
		}
	}
	return false
}

// followItemrefs gives each item the properties that it refers to, for as long as the
// meter allows the work.
func (m *microdata) followItemrefs(meter Meter) {
	for _, s := range m.referring {
		all := s.properties
		for _, id := range s.itemref {
			for _, p := range m.byElementID[id] {
				if !meter.Spend(p.size) {
					return
				}
				all = append(all, p)
			}
		}
		all = slices.SortedFunc(slices.Values(all), func(a, b property) int { return cmp.Compare(a.order, b.order) })
		s.item.setProperties(slices.CompactFunc(all, func(a, b property) bool { return a.order == b.order }))
	}
}

// readProperty returns an element's value by the rules of HTML. As schema.org's own
// examples do, it also lets any element have a content attribute.
func readProperty(element *domq.Selection, meter Meter) Text {
	attribute, isLink := valueAttribute(element.TagName())
	text, found := element.Attr(attribute)
	if !found {
		text, found = element.Attr("content")
	}
	text = strings.TrimSpace(text)
	switch {
	case !found && (attribute == "" || attribute == "datetime"):
		return Text{From: element, String: element.CleanText(), IsCleanText: true}
	case isLink && text != "":
		text = meter.ResolveURL(element, text)
	}
	return Text{From: element, String: text}
}

func valueAttribute(tag string) (name string, isLink bool) {
	switch tag {
	case "meta":
		return "content", false
	case "audio", "embed", "iframe", "img", "source", "track", "video":
		return "src", true
	case "a", "area", "link":
		return "href", true
	case "object":
		return "data", true
	case "data", "meter":
		return "value", false
	case "time":
		return "datetime", false
	}
	return "", false
}
