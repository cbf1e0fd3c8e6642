package extract_test

import (
	"fmt"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq/extract"
)

func jsonLD(blocks ...string) string {
	return `<script type="application/ld+json">` + strings.Join(blocks, `</script><script type="application/ld+json">`) + "</script>"
}

func link(path string) url.URL { return url.URL{Scheme: "https", Host: "example.com", Path: path} }

type named struct{ Name string }

type offer struct {
	Price    float64
	Currency string `json:"priceCurrency"`
}

type product struct {
	Name, Brand string
	Image       url.URL
	Offers      []offer
}

func TestOneProductInEveryShape(t *testing.T) {
	const (
		shop   = `{"@type": "Organization", "@id": "https://example.com/shop/#hill", "name": "Hill"}`
		kettle = `{"@type": "Product", "name": "Pot & lid", "brand": "Hill", "image": "/a.jpg", "offers": {"price": 24.5, "priceCurrency": "EUR"}}`
	)
	for _, markup := range []string{
		jsonLD(shop, kettle),
		jsonLD("{broken", "", "["+shop+","+kettle+",];"),
		jsonLD(shop + "," + kettle),
		jsonLD(`{"@context": "https://schema.org", "@graph": [` + shop + "," + kettle + "]}"),
		jsonLD(`{"@type": "WebPage", "name": "Page", "mainEntity": ` + kettle + "}"),
		"<p itemscope itemtype=https://schema.org/Product><b itemprop=name>Other</b></p>" + jsonLD(kettle),
		jsonLD(`{"@type": ["Thing", "http://schema.org/Product"], "schema:name": {"@value": " Pot &amp; lid", "@language": "en"},
			"BRAND": [{"@id": "#hill"}, "Other"], "image": [null, "", {"@type": "ImageObject", "name": "Photo", "contentUrl": "../a.jpg"}],
			"offers": {"@list": [{"price": "24.50", "priceCurrency": ["EUR"]}]}}`, shop),
		jsonLD(`{"@type": "WebPage", "@id": "/p", "name": "Page", "about": {"@type": "Product", "@id": "/p"}}`,
			`{"@type": "s:Product", "@id": "/p", "name": "Pot &#38; lid", "brand": {"name": "Hill"}, "image": {"@id": "/a.jpg"}}`,
			`{"@type": "Product", "@id": "/p", "offers": {"@id": "_:o"}}`, `{"@id": "_:o", "price": 24.5, "priceCurrency": "EUR"}`),
		`<div itemscope itemtype="https://schema.org/Product"><p itemprop=brand itemscope><b itemprop=name>Hill</b></p>
			<h1 itemprop="name headline"> Pot &amp;  lid</h1><img itemprop=image src=/a.jpg>
			<p itemprop=offers itemscope><b itemprop=price content=24.50>24,50 €</b><meta itemprop=priceCurrency content=EUR></div>`,
		`<h1 id=title><b itemprop=name>Pot &amp; lid</b></h1><div id=all><div itemscope itemtype=http://schema.org/Product itemref="offer title no title">
			<meta itemprop=name content=Later><meta itemprop=brand content=Hill><link itemprop=image href=/a.jpg></div></div>
			<p id=offer itemprop=offers itemscope itemref=offer><data itemprop=price value=24.5></data><b itemprop=priceCurrency>EUR</b>`,
	} {
		var got product
		require.NoError(t, extract.UnmarshalSchema(parse(t, markup), &got, "Recipe", "Product"), markup)
		assert.Equal(t, product{"Pot & lid", "Hill", link("/a.jpg"), []offer{{24.5, "EUR"}}}, got, markup)
	}
}

func TestWhichItemsFillASlice(t *testing.T) {
	page := parse(t, `<div><p itemscope itemtype=https://schema.org/Person><b itemprop=name>E</b></p></div>
		<p itemscope itemtype=https://example.com/Person><b itemprop=name>F</b></p>`+
		jsonLD(`{"@type": "Book", "name": "A", "author": [{"@type": "Person", "name": "B"}, {"@type": "Person", "@id": "#c"}]}`,
			`{"@graph": [{"@type": "Person", "@id": "#c", "name": "C"}, {"@type": "Person", "@id": "#c", "name": "D"}, {"@type": "Person", "@id": "#x"}]}`))
	var got []named
	require.NoError(t, extract.UnmarshalSchema(page, &got, "schema:person"))
	assert.Equal(t, []named{{"B"}, {"C"}, {"D"}, {"E"}}, got)
	require.NoError(t, extract.UnmarshalSchema(page, &got))
	assert.Equal(t, []named{{"A"}, {"C"}, {"D"}, {"E"}, {"F"}}, got)
	require.NoError(t, extract.UnmarshalSchema(page.Find("div, div p"), &got))
	assert.Equal(t, []named{{"E"}}, got)
	require.NoError(t, extract.UnmarshalSchema(page, &got, "Product"))
	assert.Nil(t, got)
}

func TestReferencesLeaveTheSelection(t *testing.T) {
	page := parse(t, jsonLD(`{"@type": "Product", "brand": {"@id": "#b"}}`, `{"@id": "#b", "name": "Hill"}`)+
		`<b id=b itemprop=brand>Hill</b><p itemscope itemref=b>`)
	for _, selector := range []string{"script:first", "p"} {
		var got []product
		require.NoError(t, extract.UnmarshalSchema(page.Find(selector), &got))
		assert.Equal(t, []product{{Brand: "Hill"}}, got, selector)
	}
}

func TestFieldsOfAnItem(t *testing.T) {
	type recipe struct {
		named
		ID        string `json:"@id"`
		Type      []string
		Author    []*named
		Steps     []string `json:"recipeInstructions,omitempty"`
		Published time.Time
		Cook      time.Duration
		Free, Hot bool
		Yield     int `match:"\\d+"`
		Votes     int
		Cost      []float64 `decimal:","`
		Rating    float64   `find:".stars" decimal:","`
		Code      string
		Source    string
		Missing   *int
		Skipped   string `json:"-"`
		Other     map[string]int
	}
	got := recipe{Hot: true, Missing: new(1)}
	require.NoError(t, extract.UnmarshalSchema(parse(t, jsonLD(`{"@type": "Recipe", "@id": "#r", "name": "Two
lines", "author": ["Ann", {"name": "Bo"}], "recipeInstructions": [{"text": "Boil"}, {"name": ""}, "Pour"], "published": "2024-05-01", "cook": "PT3M",
		"free": "https://schema.org/True", "hot": false, "yield": "4 cups", "votes": 1.2e3, "cost": ["1.299,50 €", 2.5], "rating": "4.5",
		"code": 12345678901234567890, "source": "?a=1&copy=2&amp;notes;", "missing": "", "skipped": "x"}`)), &got))
	assert.Equal(t, recipe{
		named: named{"Two\nlines"}, ID: "#r", Type: []string{"Recipe"}, Author: []*named{{"Ann"}, {"Bo"}}, Steps: []string{"Boil", "Pour"},
		Published: time.Date(2024, 5, 1, 0, 0, 0, 0, time.UTC), Cook: 3 * time.Minute, Free: true, Yield: 4, Votes: 1200,
		Cost: []float64{1299.5, 2.5}, Rating: 4.5, Code: "12345678901234567890", Source: "?a=1&copy=2&notes;",
	}, got)
}

func TestOneStructServesAllShops(t *testing.T) {
	type prices struct {
		Price []float64 `decimal:","`
		Whole int       `decimal:","`
	}
	var got prices
	require.NoError(t, extract.UnmarshalSchema(parse(t, jsonLD(`{"price": ["18.00", "18,50 €", "1.299", "0.500", 1.299, {"value": "6.5"}], "whole": "990.00"}`)), &got))
	assert.Equal(t, prices{[]float64{18, 18.5, 1299, 0.5, 1.299, 6.5}, 990}, got)
	require.NoError(t, extract.UnmarshalSchema(parse(t, "<p itemscope><meta itemprop=price content=18.50>"), &got))
	assert.Equal(t, []float64{18.5}, got.Price)
	for _, price := range []string{"$18.50", "1,299.00", "10<sup>6</sup>"} {
		assert.Error(t, extract.UnmarshalSchema(parse(t, "<p itemscope><b itemprop=price>"+price), &got), price)
	}
}

func TestARecipe(t *testing.T) {
	var got struct {
		Steps    []string                `json:"recipeInstructions"`
		Sections []struct{ Name string } `json:"recipeinstructions"`
		Times    []time.Duration
	}
	require.NoError(t, extract.UnmarshalSchema(parse(t, jsonLD(`{"times": ["PT", "P", "PTNaNM", "PTnullM", "PT0D1H", "5 minutes"], "recipeInstructions":
		{"@type": "HowToSection", "name": "Sauce", "itemListElement": [{"@type": "HowToStep", "name": "Step 1", "text": "Stir."}, "Serve."]}}`)), &got))
	assert.Equal(t, []string{"Stir.", "Serve."}, got.Steps)
	assert.Equal(t, []struct{ Name string }{{"Sauce"}}, got.Sections)
	assert.Equal(t, []time.Duration{time.Hour, 5 * time.Minute}, got.Times)
}

func TestValuesOfMicrodata(t *testing.T) {
	var got struct {
		Text  []string
		Date  []time.Time
		Price []float64 `decimal:"."`
	}
	require.NoError(t, extract.UnmarshalSchema(parse(t, `<div itemscope>
		<a itemprop=text href=a>x</a><video itemprop=text src=b></video><object itemprop=text data=c></object><a itemprop=text>none</a>
		<meter itemprop=text value=3>x</meter><time itemprop=text>May</time><p itemprop=text hidden>&amp;amp;</p>
		<time itemprop=date datetime=2024-05-01>x</time><abbr itemprop=date title=2024-05-01>1:00 AM</abbr><b itemprop=date>May 1, 2024</b>
		<b itemprop=price>$19<sup>99</sup></b><b itemprop=price content=1999>19<sup>99</sup></b>`), &got))
	const shop = "https://example.com/shop/"
	may := time.Date(2024, 5, 1, 0, 0, 0, 0, time.UTC)
	assert.Equal(t, []string{shop + "a", shop + "b", shop + "c", "3", "May", "&amp;"}, got.Text)
	assert.Equal(t, []time.Time{may, may, may}, got.Date)
	assert.Equal(t, []float64{19.99, 1999}, got.Price)
}

func TestAValueOfAnItemThatDoesNotFit(t *testing.T) {
	var got struct {
		product
		Weight int
		Logo   struct{ URL string }
		Extra  any
		Sold   bool
		SKU    string `required:"true"`
	}
	err := extract.UnmarshalSchema(parse(t, jsonLD(`{"@type": "Product", "offers": [{"price": "call us", "priceCurrency": "EUR"}, {"price": 2}],
		"brand": {"@id": "#gone"}, "weight": {"@type": "QuantitativeValue", "name": "5"}, "logo": "a.png", "extra": 1, "sold": "soon", "name": "Pot"}`)), &got)
	for _, part := range []string{
		`Offers[0].Price: cannot read "call us"`, "Brand: cannot read an item with the id #gone", "Weight: cannot read an item of the type QuantitativeValue",
		`Logo: cannot read "a.png"`, `Extra: cannot read "1"`, `Sold: cannot read "soon"`, "SKU: required",
	} {
		assert.ErrorContains(t, err, part)
	}
	assert.NotErrorIs(t, err, extract.ErrNoItem)
	assert.Equal(t, product{Name: "Pot", Offers: []offer{{0, "EUR"}, {2, ""}}}, got.product)
}

func TestNoItem(t *testing.T) {
	err := extract.UnmarshalSchema(parse(t, jsonLD(`{"@type": "WebSite", "publisher": {"@type": "Organization"}}`, "null")), &product{}, "Product")
	require.ErrorIs(t, err, extract.ErrNoItem)
	assert.EqualError(t, err, "extract: no schema.org item of the type Product; the page has WebSite, Organization")
	assert.ErrorIs(t, extract.UnmarshalSchema(nil, &product{}), extract.ErrNoItem)

	for _, block := range []string{
		`{"@type": "Product", "name": "5" pot"}`, `{"@type": "Product"`, `{"@type": "Product"}, "name": "Pot"}`, "undefined", strings.Repeat("[", 2000),
	} {
		page := parse(t, jsonLD("{}", block))
		assert.ErrorContains(t, extract.UnmarshalSchema(page, &product{}, "Product"), "JSON-LD block 2", block)
		assert.ErrorContains(t, extract.UnmarshalSchema(page, &[]product{}, "Product"), "JSON-LD block 2", block)
	}

	for _, v := range []any{nil, product{}, (*product)(nil), new(string), &[]int{}} {
		assert.ErrorContains(t, extract.UnmarshalSchema(parse(t, ""), v), "needs a pointer to a struct")
	}
	assert.ErrorContains(t, extract.UnmarshalSchema(parse(t, ""), withField("", `decimal:"."`).Interface()), "applies only to numbers")
	assert.ErrorContains(t, extract.UnmarshalSchema(parse(t, "").Find(":nope"), &product{}), ":nope")
}

func TestReferencesEnd(t *testing.T) {
	type person struct {
		Name  string
		Knows []person
	}
	for _, markup := range []string{
		jsonLD(`[{"@id": "a", "@type": "Person", "name": "A", "knows": {"@id": "b"}}, {"@id": "b", "name": "B", "knows": [{"@id": "a"}, {"@id": "b"}]}]`),
		`<p id=a itemprop=knows itemscope itemtype=Person itemref=b><b itemprop=name>A</b><p id=b itemprop=knows itemscope itemref=a><b itemprop=name>B</b>`,
	} {
		var got person
		require.NoError(t, extract.UnmarshalSchema(parse(t, markup), &got, "Person"))
		assert.Equal(t, person{"A", []person{{Name: "B"}}}, got)
	}

	chain := func(length, references int) string {
		var items []string
		for i := range length {
			next := strings.Repeat(fmt.Sprintf(`{"@id": "_:%d"},`, i+1), references)
			items = append(items, fmt.Sprintf(`{"@id": "_:%d", "name": "%s", "knows": [%s]}`, i, strings.Repeat("x", 1000), next))
		}
		return jsonLD(strings.Join(items, ","))
	}
	assert.ErrorContains(t, extract.UnmarshalSchema(parse(t, chain(60, 2)), &person{}), "exceed the limit")
	assert.ErrorContains(t, extract.UnmarshalSchema(parse(t, chain(1100, 1)), &person{}), "nested more than")
	shared := "<p id=s>" + strings.Repeat("<b itemprop='a b c d e f g h i j'></b>", 400) + "</p>" + strings.Repeat("<i itemscope itemref=s></i>", 400)
	assert.ErrorContains(t, extract.UnmarshalSchema(parse(t, shared), &person{}), "exceed the limit")
}
