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
	names string // separated by spaces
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
	byElementID map[string][]property
	walked      int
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
	order, known := g.walked, len(outer.properties)
	names, id := strings.TrimSpace(element.AttrOr("itemprop", "")), element.AttrOr("id", "")
	inner, own := outer, (*Value)(nil)
	if names != "" {
		own = &Value{text: Text{From: element}, isUnread: true}
		outer.properties = append(outer.properties, property{names, own, order})
	}
	_, isScope := element.Attr("itemscope")
	if isScope {
		inner = g.openScope(element)
		// An itemprop outside all items is a slip, unless an itemref may point at it.
		inner.item.isTop = own == nil || outer.item == nil && id == ""
	}
	for _, child := range element.Children().All() {
		g.walk(child, inner)
	}
	if isScope {
		inner.item.setProperties(inner.properties)
	}
	switch {
	case own != nil && isScope:
		*own = Value{Item: inner.item}
	case own != nil:
		own.elements = g.walked - order
	}
	_, taken := g.byElementID[id]
	if id != "" && !taken {
		g.byElementID[id] = outer.properties[known:]
	}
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
		for name := range dom.Words(p.names) {
			if p.value.Item != it {
				it.add(name, p.value)
			}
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

// followItemrefs gives each item the properties that it refers to, for as long as spend
// allows the work.
func (m *microdata) followItemrefs(spend func(steps int) bool) {
	for _, s := range m.referring {
		all := s.properties
		for _, id := range s.itemref {
			for _, p := range m.byElementID[id] {
				if !spend(1 + strings.Count(p.names, " ")) {
					return
				}
				all = append(all, p)
			}
		}
		all = slices.SortedFunc(slices.Values(all), func(a, b property) int { return cmp.Compare(a.order, b.order) })
		s.item.setProperties(slices.Compact(all))
	}
}

// read returns the value's text, which is empty for an item.
func (v *Value) read() Text {
	if v.isUnread {
		v.text, v.isUnread = readProperty(v.text.From), false
	}
	return v.text
}

// readProperty returns an element's value by the rules of HTML. As schema.org's own
// examples do, it also lets any element have a content attribute.
func readProperty(element *domq.Selection) Text {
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
		text = element.ResolveURL(text)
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
