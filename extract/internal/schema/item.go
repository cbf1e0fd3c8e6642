package schema

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/lazy"
)

// An Item is a thing that schema.org markup describes, in JSON-LD or in microdata.
type Item struct {
	from       *domq.Selection // its script or its element
	id         string          // as written
	types      []string
	properties map[string][]*Value // by PropertyKey
	isTop      bool                // it is no property of another item
	key        string              // the id, resolved against the page
}

// A Value is an item or, if that is nil, a text.
type Value struct {
	Item *Item
	text Text
	// Microdata is read when a field asks for it, since a page's whole article can be a value.
	isUnread bool
	elements int // below its element, as a measure of the work to read it
	used     bool
}

// A Text is what a value says.
type Text struct {
	String      string
	From        *domq.Selection // its script or its element
	IsCleanText bool            // of From, and not an attribute
	IsNumber    bool            // in JSON, so its form is certain
}

// AsName returns an item that has the text v as its name and nothing else, and a function
// that reports whether that name has been used.
func (v *Value) AsName() (named *Item, isUsed func() bool) {
	name := *v
	name.used = false
	named = &Item{from: v.text.From}
	named.add("name", &name)
	return named, func() bool { return name.used }
}

// excerpt returns a copy of the start of text, so that an error keeps no page alive.
func excerpt(text string) string { return fmt.Sprintf("%.80s", text) }

func (it *Item) add(property string, v *Value) {
	if it.properties == nil {
		it.properties = map[string][]*Value{}
	}
	key := PropertyKey(property)
	it.properties[key] = append(it.properties[key], v)
}

// String describes the item for an error.
func (it *Item) String() string {
	description := "an item"
	if it.types != nil {
		description += " of the type " + excerpt(it.types[0])
	}
	if it.id != "" {
		description += " with the id " + excerpt(it.id)
	}
	return description
}

// isReference reports whether it only points at an item that is described elsewhere.
func (it *Item) isReference() bool { return it.id != "" && it.properties == nil }

func (it *Item) hasType(types []string) bool {
	return slices.ContainsFunc(it.types, func(own string) bool {
		return slices.ContainsFunc(types, func(wanted string) bool { return strings.EqualFold(own, LocalName(wanted)) })
	})
}

// name returns the item's first name, if that is a text.
func (it *Item) name() string {
	names := it.properties["name"]
	if names == nil {
		return ""
	}
	return names[0].read().String
}

// couldBe reports whether two items with one id describe one thing. Templates also give a
// page and its product the same id, or all the products of a list.
func (it *Item) couldBe(other *Item) bool {
	sameType := it.types == nil || other.types == nil || it.hasType(other.types)
	return sameType && (it.name() == "" || other.name() == "" || it.name() == other.name())
}

// vocabulary is a URL of schema.org, or a prefix such as "schema:". The URLs of other
// vocabularies stay, so their names match nothing.
var vocabulary = lazy.Regexp(`^(?i:(?:https?:)?(?://)?(?:\w+\.)?schema\.org/+|[\w-]+:\b)`)

// LocalName returns "Product" for "https://schema.org/Product" or "schema:Product".
func LocalName(name string) string {
	name = strings.TrimSpace(name)
	if !strings.ContainsAny(name, ":/") {
		return name
	}
	return strings.TrimSuffix(name[len(vocabulary().FindString(name)):], "/")
}

// PropertyKey returns the form in which names of properties are compared.
func PropertyKey(name string) string { return strings.ToLower(LocalName(name)) }
