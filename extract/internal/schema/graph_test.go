package schema

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestThePagesOwnItemComesFirst(t *testing.T) {
	const own = `{"@type": "Product", "@id": "#own", "name": "Own"}`
	others := block(`{"@type": "Review", "itemReviewed": {"@type": "Product", "name": "Reviewed"}},
		{"@type": "ItemList", "itemListElement": {"@type": "Product", "name": "Related"}}`)
	for rest, want := range map[string]string{
		block(own): "Own", block(`{"type": "Product", "name": "Own"}`): "Own", block(`{"@type": "WebPage", "mainEntity": ` + own + "}"): "Own",
		block(`{"about": ` + own + `, "mainEntity": {"@id": "#own"}}`): "Own", "<p itemscope itemtype=Product><b itemprop=name>Own": "Own",
		"": "Reviewed",
	} {
		g := read(t, others+rest)
		found := g.FindMain([]string{"Product"})
		require.Len(t, found, 1)
		assert.Equal(t, want, g.nameOf(found[0].Item.Resolve()), rest)
	}
}

func TestMicrodataGivesEachValueOnce(t *testing.T) {
	g := read(t, `<div id=more><p itemprop=offers itemscope><b itemprop=price>5</b></p></div><p itemscope itemref=more><b itemprop="name Name name">Pot`)
	assert.Len(t, g.Find(nil), 1)
	assert.Equal(t, []string{"Pot"}, answers(g, AsText, true, "name"))
	assert.Equal(t, []string{"5"}, answers(g, AsScalar, true, "offers", "price"))
}
