package schema

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/text/lazy"
)

// An Item is a thing that schema.org markup describes, in JSON-LD or in microdata.
type Item struct {
	from       *domq.Selection // its script or its element
	id         string          // as written
	types      []string
	properties map[string][]*Value // by PropertyKey
	isTop      bool                // it is no property of another item
	heldBy     string              // or else the key of that property

	namesakes *namesakes // these three are nil without an id
	thing     *thing
	target    *Item  // of a reference
	hash      uint64 // see identity

	kind *kind
}

// A Value is an item or, if that is nil, a text.
type Value struct {
	Item *Item
	text Text
	// Microdata is read when a field asks for it, since a page's whole article can be a value.
	isUnread    bool
	elements    int  // below its element, as a measure of the work to read it
	holdsValues bool // some of those are values too, so their text is read again
	uses        int
}

// A Text is what a value says.
type Text struct {
	String      string
	From        *domq.Selection // its script or its element
	IsCleanText bool            // of From, and not an attribute
	IsNumber    bool            // in JSON, so its form is certain
}

// AsItem returns an item that has the text as its name and nothing else, and a function that
// reports whether that name has been used.
func (t Text) AsItem() (named *Item, isUsed func() bool) {
	name := &Value{text: t}
	named = &Item{from: t.From, kind: new(kind)}
	named.add("name", name)
	return named, func() bool { return name.uses > 0 }
}

func (it *Item) texts(texts ...string) (values []*Value) {
	for _, text := range texts {
		values = append(values, &Value{text: Text{From: it.from, String: text}})
	}
	return values
}

// excerpt returns a copy of the start of text, so that an error keeps no page alive.
func excerpt(text string) string { return fmt.Sprintf("%.80s", text) }

func (it *Item) add(key string, v *Value) {
	if it.properties == nil {
		it.properties = map[string][]*Value{}
	}
	if v.Item != nil {
		v.Item.heldBy = key
	}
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
