package schema

import (
	"cmp"
	"hash/maphash"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/text/lazy"
)

// A Form is what a property's values are wanted as.
type Form int

// The forms. In all but the first, an item is replaced by the text that stands for it.
const (
	AsItem Form = iota
	AsText
	AsLink
	AsScalar
)

// A Query asks for a property, by its [PropertyKey].
type Query struct {
	Key  string
	Form Form
	All  bool // for a slice, so also from other descriptions of the thing, and from inside lists
}

type lookup struct {
	Query
	item  *Item // or else all the descriptions of
	thing *thing
}

// Values returns the values of a property that are not blank. An item that has no text to
// stand for it stays an item, whatever the form.
func (g *Graph) Values(it *Item, q Query) []*Value {
	return g.remember(lookup{Query: q, item: it}, func() []*Value {
		values := g.inForm(it.properties[q.Key], q)
		if it.thing != nil && len(it.thing.descriptions) > 1 && (q.All || values == nil) {
			values = g.appendNew(values, g.merged(it.thing, q), g.identities(values))
		}
		if values == nil {
			values = g.implied(it, q)
		}
		return values
	})
}

// remember works out each lookup once. One that needs itself gets nothing.
func (g *Graph) remember(key lookup, find func() []*Value) []*Value {
	values, isKnown := g.found[key]
	if isKnown || g.depth == maxDepth && !g.meter.Spend(math.MaxInt32) {
		return values
	}
	g.found[key] = nil
	g.depth++
	values = slices.Clip(find())
	g.depth--
	g.found[key] = values
	return values
}

func (g *Graph) inForm(values []*Value, q Query) (result []*Value) {
	for _, v := range values {
		text, ok := g.Use(v)
		switch {
		case !ok:
			return nil
		case v.Item != nil && q.Form != AsItem:
			result = g.appendFound(result, g.standIns(v, q))
		case v.Item != nil || text.String != "":
			result = append(result, v)
		}
	}
	return result
}

// appendFound adds the result of another lookup. Lists that each hold the next one twice
// would double it at every level.
func (g *Graph) appendFound(values, found []*Value) []*Value {
	if !g.meter.Spend(slotSize * len(found)) {
		return nil
	}
	return append(values, found...)
}

// standIns returns the text that stands for an item, or all the texts of a list.
func (g *Graph) standIns(v *Value, q Query) []*Value {
	it := v.Item.Resolve()
	isBlank := it.properties == nil && it.id == ""
	for key := range dom.Words(it.standInKeys(q)) {
		wantsAll := q.All && dom.HasWord(listProperties, key)
		values := g.Values(it, Query{key, q.Form, wantsAll})
		switch {
		case values == nil:
			isBlank = isBlank || it.properties[key] != nil
		case wantsAll:
			return values
		case values[0].Item == nil:
			return values[:1]
		}
	}
	if isBlank {
		return nil
	}
	return []*Value{v}
}

// wholeURL is an id that means something to a reader, unlike "#author".
var wholeURL = lazy.Regexp(`^(?:https?://|schema:)[^#]*$`)

func (it *Item) standInKeys(q Query) string {
	keys := cmp.Or(it.kind.text, textProperties)
	switch {
	case q.Form == AsLink:
		keys = linkProperties
	case q.Form == AsScalar:
		keys = scalarProperties
	case it.isReference() && wholeURL().MatchString(it.id):
		keys = "@id"
	case q.All:
		keys = cmp.Or(it.kind.texts, keys)
	}
	if it.kind.isRole {
		return q.Key + " " + keys
	}
	return keys
}

// implied returns the values of a property that the item does not state under that name.
func (g *Graph) implied(it *Item, q Query) (values []*Value) {
	switch q.Key {
	case "@id", "id":
		if it.id != "" && (q.Form != AsLink || !strings.HasPrefix(it.id, "_:")) { // a blank node's id is no link
			values = it.texts(it.id)
		}
	case "@type", "type":
		values = it.texts(it.types...)
	}
	lenders := ""
	switch {
	case values != nil:
		return values
	case synonyms[q.Key] != "":
		return g.Values(it, Query{synonyms[q.Key], q.Form, q.All})
	case it.kind.isRole:
		lenders = it.heldBy
	case dom.HasWord(it.kind.borrows, q.Key):
		lenders = it.kind.lenders
	}
	for key := range dom.Words(lenders) {
		values = g.borrow(g.Values(it, Query{Key: key}), q)
		if values != nil {
			break
		}
	}
	return values
}

// borrow returns a property of other items. A text counts as an item of that name. Where
// one item specifies a list price, the others come first.
func (g *Graph) borrow(lenders []*Value, q Query) []*Value {
	var values, listPrices []*Value
	for _, lender := range lenders {
		_, ok := g.Use(lender)
		if ok && lender.Item == nil && q.Key == "name" {
			values = append(values, lender)
		}
		if !ok || lender.Item == nil || lender.Item.Resolve().kind.isExtraCharge {
			continue
		}
		lent := g.Values(lender.Item.Resolve(), q)
		priceType := g.Values(lender.Item.Resolve(), Query{Key: priceTypeProperty, Form: AsText})
		if priceType != nil && dom.HasWord(listPriceTypes, PropertyKey(excerpt(priceType[0].text.String))) {
			listPrices = g.appendFound(listPrices, lent)
		} else {
			values = g.appendFound(values, lent)
		}
	}
	return append(values, listPrices...)
}

// merged returns a property's values from all the descriptions of a thing. One description
// may repeat a value, as a recipe does "salt", but what an earlier one has said is left out.
func (g *Graph) merged(t *thing, q Query) []*Value {
	return g.remember(lookup{Query: q, thing: t}, func() (values []*Value) {
		said := map[uint64]bool{}
		for _, it := range t.descriptions {
			own := g.inForm(it.properties[q.Key], q)
			values = g.appendNew(values, own, said)
			maps.Copy(said, g.identities(own))
		}
		return values
	})
}

func (g *Graph) appendNew(values, more []*Value, said map[uint64]bool) []*Value {
	for _, v := range more {
		if !said[g.identity(v)] {
			values = append(values, v)
		}
	}
	return values
}

func (g *Graph) identities(values []*Value) map[uint64]bool {
	set := map[uint64]bool{}
	for _, v := range values {
		set[g.identity(v)] = true
	}
	return set
}

// identity is a hash that equal texts share, and so do items with one id or the same content.
func (g *Graph) identity(v *Value) uint64 {
	text, _ := g.Use(v)
	it := v.Item
	switch {
	case it == nil:
		return maphash.String(g.seed, text.String)
	case it.thing != nil:
		return maphash.Comparable(g.seed, it.thing)
	case it.hash == 0:
		it.hash = maphash.String(g.seed, it.id) // so that a cycle ends
		for key, values := range it.properties {
			for _, each := range values {
				it.hash += maphash.Comparable(g.seed, [2]uint64{maphash.String(g.seed, key), g.identity(each)})
			}
		}
	}
	return it.hash
}
