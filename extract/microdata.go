package extract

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
	value *value
	order int // in the page
}

// A scope is an element with an itemscope attribute.
type scope struct {
	item       *item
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

func (g *graph) addMicrodata(s *domq.Selection) {
	if !s.Is("[itemscope]") && !s.Find("[itemscope]").Exists() && g.referring == nil {
		return
	}
	for _, element := range s.All() {
		g.walk(element, new(scope))
	}
}

// walk adds the properties at and below element to the nearest scope, as HTML's
// "crawl the properties" does. Outside all items, that scope has no item.
func (g *graph) walk(element *domq.Selection, outer *scope) {
	g.walked++
	order, known := g.walked, len(outer.properties)
	names, id := strings.TrimSpace(element.AttrOr("itemprop", "")), element.AttrOr("id", "")
	inner, own := outer, (*value)(nil)
	if names != "" {
		own = &value{reading: reading{from: element}, isUnread: true}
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
		*own = value{item: inner.item}
	case own != nil:
		own.elements = g.walked - order
	}
	_, taken := g.byElementID[id]
	if id != "" && !taken {
		g.byElementID[id] = outer.properties[known:]
	}
}

func (g *graph) openScope(element *domq.Selection) *scope {
	it := &item{from: element, id: strings.TrimSpace(element.AttrOr("itemid", ""))}
	for name := range dom.Words(element.AttrOr("itemtype", "")) {
		it.types = append(it.types, localName(name))
	}
	g.items = append(g.items, it)
	s := &scope{item: it, itemref: strings.Fields(element.AttrOr("itemref", ""))}
	if len(s.itemref) > 0 {
		g.referring = append(g.referring, s)
	}
	return s
}

func (it *item) setProperties(properties []property) {
	it.properties = nil
	for _, p := range properties {
		for name := range dom.Words(p.names) {
			if p.value.item != it {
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
func (v *value) read() reading {
	if v.isUnread {
		v.reading, v.isUnread = readProperty(v.from), false
	}
	return v.reading
}

// readProperty returns an element's value by the rules of HTML. As schema.org's own
// examples do, it also lets any element have a content attribute.
func readProperty(element *domq.Selection) reading {
	attribute, isLink := valueAttribute(element.TagName())
	text, found := element.Attr(attribute)
	if !found {
		text, found = element.Attr("content")
	}
	text = strings.TrimSpace(text)
	switch {
	case !found && (attribute == "" || attribute == "datetime"):
		return reading{element, element.CleanText(), true}
	case isLink && text != "":
		text = element.ResolveURL(text)
	}
	return reading{from: element, text: text}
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

// machineTime looks where templates older than the time element put a date. Their text
// may be only "12:55 AM", which would be read as a time in year 0.
func (f *field) machineTime(shown reading) reading {
	attribute := "datetime"
	if shown.from.TagName() == "abbr" {
		attribute = "title"
	}
	text, ok := f.timeIn(shown.from, attribute)
	if !ok {
		return shown
	}
	return reading{from: shown.from, text: text}
}
