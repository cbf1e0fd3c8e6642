package schema

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

type noLimit struct{}

func (noLimit) Spend(int) bool { return true }

func (noLimit) ResolveURL(from *domq.Selection, link string) string { return from.ResolveURL(link) }

func read(t *testing.T, markup string) *Graph {
	t.Helper()
	doc, err := domq.ParseString(markup)
	require.NoError(t, err)
	return Read(doc.Selection, noLimit{})
}

func block(json string) string { return `<script type="application/ld+json">` + json + "</script>" }

// answers returns the texts of the first item's property. Any keys before the last lead to
// other items. An item that stays one is "?".
func answers(g *Graph, form Form, all bool, keys ...string) (texts []string) {
	values := g.FindMain(nil)
	for _, key := range keys[:len(keys)-1] {
		values = g.Values(values[0].Item.Resolve(), Query{Key: key})
	}
	for _, v := range g.Values(values[0].Item.Resolve(), Query{keys[len(keys)-1], form, all}) {
		text, _ := g.Use(v)
		if v.Item != nil {
			text.String = "?"
		}
		texts = append(texts, text.String)
	}
	return texts
}

func TestSteps(t *testing.T) {
	const chop, stir = `{"@type": "HowToStep", "name": "Step 1", "text": "Chop."}`, `{"@type": "HowtoStep", "name": "Stir.", "text": ""}`
	for _, steps := range []string{
		"[" + chop + "," + stir + "]",
		`[{"name": "Step 1", "text": "Chop."}, {"@type": "HowToStep", "text": ""}, "Stir."]`,
		`[{"@type": "HowToSection", "name": "First", "itemListElement": ` + chop + `}, {"@type": "HowToSection", "itemListElement": [` + stir + `]}]`,
		`{"@type": "ItemList", "name": "Method", "itemListElement": [{"@type": "ListItem", "item": ` + chop + `}, {"name": "2", "text": "Stir."}]}`,
		`{"@type": "HowToSection", "itemListElement": [{"@type": "HowToSection", "name": "Inner", "itemListElement": ["Chop.", {"@id": "#s"}]}]}`,
		`{"@type": "HowToStep", "name": "1", "itemListElement": [{"@type": "HowToDirection", "text": "Chop."}, {"@type": "HowToTip", "text": "Stir."}]}`,
		`{"@type": "ItemList", "@id": "#l", "itemListElement": ["Chop.", {"@id": "#l"}, "Stir."]}`,
	} {
		g := read(t, block(`{"recipeInstructions": `+steps+"}")+block(`{"@id": "#s", "@type": "HowToStep", "name": "2", "text": "Stir."}`))
		assert.Equal(t, []string{"Chop.", "Stir."}, answers(g, AsText, true, "recipeinstructions"), steps)
	}
}

func TestWhatStandsForAnItem(t *testing.T) {
	for _, c := range []struct {
		json string
		form Form
		want string
	}{
		{`{"@type": "Person", "name": "Ann", "text": "Hello"}`, AsText, "Ann"},
		{`{"@type": "HowToSection", "name": "Sauce", "itemListElement": "Stir."}`, AsText, "Sauce"},
		{`{"@type": "QuantitativeValue", "value": 6}`, AsScalar, "6"},
		{`{"@type": "QuantitativeValue", "value": 6}`, AsText, "6"},
		{`{"@type": "QuantitativeValue", "name": "6"}`, AsScalar, "?"},
		{`{"@id": "https://schema.org/InStock"}`, AsText, "https://schema.org/InStock"},
		{`{"@id": "https://example.com/#author"}`, AsText, "?"},
		{`{"@id": "_:b"}`, AsLink, "?"},
		{`{"@type": "PerformanceRole", "name": "Lead", "x": {"name": "Ann", "url": "/ann"}}`, AsText, "Ann"},
		{`{"@type": "PerformanceRole", "x": {"name": "Ann", "url": "/ann"}}`, AsLink, "/ann"},
	} {
		assert.Equal(t, []string{c.want}, answers(read(t, block(`{"x": `+c.json+"}")), c.form, false, "x"), c.json)
	}
}

func TestImpliedProperties(t *testing.T) {
	for _, offers := range []string{
		`{"priceSpecification": {"price": 19.5}}`,
		`{"@type": "Offer", "price": "", "priceSpecification": [{"@type": "DeliveryChargeSpecification", "price": 4},
			{"priceType": "https://schema.org/ListPrice", "price": 25}, {"price": 19.5}]}`,
		`{"priceSpecification": {"priceType": "ListPrice", "price": 19.5}}`,
		`{"@type": "AggregateOffer", "offers": [{"offers": {"priceSpecification": {"price": 19.5}}}]}`,
		`{"price": 19.5, "priceSpecification": {"price": 3}, "offers": {"price": 4}}`,
	} {
		assert.Equal(t, "19.5", answers(read(t, block(`{"offers": `+offers+"}")), AsScalar, false, "offers", "price")[0], offers)
	}
	for _, actor := range []string{`{"name": "Ann"}`, `"Ann"`} {
		g := read(t, block(`{"actor": {"@type": "PerformanceRole", "characterName": "Eve", "actor": `+actor+`}, "ingredients": ["salt", "salt"]}`))
		assert.Equal(t, []string{"Ann"}, answers(g, AsText, false, "actor", "name"))
		assert.Equal(t, []string{"Eve"}, answers(g, AsText, false, "actor", "charactername"))
		assert.Equal(t, []string{"salt", "salt"}, answers(g, AsText, true, "recipeingredient"))
	}
}
