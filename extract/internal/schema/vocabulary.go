package schema

import (
	"slices"
	"strings"

	"github.com/go-domq/domq/internal/dom"
)

// A kind is what is known about some of schema.org's types. Each list is of lower-case
// words, the best first.
type kind struct {
	types   string
	heldBy  string // the properties whose items are of this kind if they have no type
	text    string // the properties that stand for the item as a text, in place of textProperties
	texts   string // the same for a slice of texts, if that differs
	borrows string // the properties that, if the item lacks them, are those of its lenders
	lenders string

	isRole        bool // it stands between a property and its value, which it holds by the same property
	isExtraCharge bool // its price is not the thing's
}

// kinds and the words below it are all that this package knows of the vocabulary.
var kinds = []kind{
	{types: "howtostep howtodirection howtotip", heldBy: "recipeinstructions step", text: "text itemlistelement description name"},
	{types: "howtosection itemlist breadcrumblist", text: "name text itemlistelement", texts: "itemlistelement step text name"},
	{types: "listitem", heldBy: "itemlistelement", text: "text name item"},
	{types: "offer aggregateoffer", heldBy: "offers", borrows: "price pricecurrency availability itemcondition", lenders: "pricespecification offers"},
	{types: "role performancerole organizationrole employeerole linkrole", isRole: true},
	{types: "deliverychargespecification paymentchargespecification", isExtraCharge: true},
	{}, // any other
}

const (
	// These stand for an item as a text, as a link, and as a number, time or truth.
	textProperties   = "name text value"
	linkProperties   = "url contenturl item @id"
	scalarProperties = "value"

	listProperties    = "itemlistelement step" // give a slice all their values, not the first
	mainEntity        = "mainentity"           // what a page is about
	priceTypeProperty = "pricetype"
	listPriceTypes    = "listprice strikethroughprice regularprice msrp srp"
)

var synonyms = map[string]string{"recipeingredient": "ingredients", "ingredients": "recipeingredient"}

func kindOf(it *Item) *kind {
	for i, k := range kinds {
		isListed := func(name string) bool { return dom.HasWord(k.types, strings.ToLower(name)) }
		if slices.ContainsFunc(it.types, isListed) || it.types == nil && dom.HasWord(k.heldBy, it.heldBy) {
			return &kinds[i]
		}
	}
	return &kinds[len(kinds)-1]
}
