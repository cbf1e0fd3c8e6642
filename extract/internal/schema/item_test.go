package schema

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func TestLocalName(t *testing.T) {
	for _, name := range []string{"Product", " schema:Product", "s:Product", "http://schema.org/Product", "https://www.Schema.org/Product/", "schema.org/Product"} {
		assert.Equal(t, "Product", LocalName(name), name)
	}
	assert.Equal(t, "http://example.com/Product", LocalName("http://example.com/Product"))
}

func TestBothSyntaxesGiveOneTree(t *testing.T) {
	g := Read(domq.Fragment(`<p itemscope itemtype=https://schema.org/Book itemid=#b><b itemprop=author itemscope><i itemprop=Name>Ann</i></b></p>
		<script type="application/ld+json">{"@context": {"a": {"@type": "@id"}}, "@type": "Book", "@id": "#b", "author": {"Name": "Ann"}}</script>`), nil)
	require.Len(t, g.items, 4)
	assert.Equal(t, "script", g.items[0].from.TagName())
	for _, book := range []*Item{g.items[0], g.items[2]} {
		author := book.properties["author"][0].Item
		assert.Equal(t, []string{"Book"}, book.types)
		assert.Contains(t, g.byID["#b"], book)
		assert.Equal(t, "Ann", author.name())
		assert.True(t, book.isTop)
		assert.False(t, author.isTop)
	}
}
