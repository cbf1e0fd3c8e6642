package like

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func fieldsOf(examples string) (fields []Field) {
	for i, example := range strings.Split(examples, "|") {
		fields = append(fields, Field{Name: string(rune('a' + i)), Example: example})
	}
	return fields
}

func valueIn(row *domq.Selection, f Field) *domq.Selection {
	if f.Selector == "" {
		return row
	}
	return row.Find(f.Selector).First()
}

const shop = `<nav><ul><li><a href=/teas/sencha>Sencha</a><li><a href=/>Home</a></ul></nav>
	<div class=featured><h2>Sencha</h2><span class=price>€4.50</span><a href=/teas/sencha>Buy</a></div>
	<ul class=teas><li><h2>Sencha</h2><span class=price>€4.50</span><a href=/teas/sencha>More</a>
	<li><span class=badge>New</span><h2>Assam</h2><span class=price>€4.50</span><a href=/teas/assam>More</a>
	<li><h2>Mate</h2><a href=/teas/mate>More</a></ul>`

func TestRowsCommand(t *testing.T) {
	scraper, err := Rows(load(t, shop), fieldsOf("Sencha|€4.50|/teas/sencha"))
	require.NoError(t, err)
	assert.Equal(t, `domq '.teas > li' -f a=h2 -f b=.price -f c=a@href 'it'\''s.html'`, scraper.Command([]string{"it's.html"}))
	assert.Equal(t, "3 rows, 1 without b", scraper.Summary())
}

func TestRows(t *testing.T) {
	const (
		cards = `<div class="card sale"><h3>A</h3><del class=price>$9</del><span class=price>$5</span></div>
			<div class=card><h3>B</h3><span class=price>$6</span></div><div class="card gone"><h3>C</h3></div>
			<div class=promo><h3>Join us</h3></div>`
		oldPrice = `<li><b>A</b><i class="price old">$9</i><i class=price>$5</i><li><b>B</b><i class=price>$6</i>`
		labelled = `<article><h2>A</h2><dl><dt>Year<dd>1990<dt>From<dd>Japan</dl></article>
			<article><h2>B</h2><dl><dt>From<dd>India</dl></article><article><h2>C</h2><dl><dt>Year<dd>2000</dl></article>`
		cell = `<div class=col-4><div class=card><h5>%s</h5><p>%d</p></div></div>`
	)
	for _, c := range []struct{ name, page, examples, want string }{
		{"table", teaTable, "Sencha|€4.50|sencha", "Sencha €4.50 sencha; Assam €3.80 assam; Mate €2.00 -"},
		{"header of td", `<table><tr><td>Name<td>Size<tr><td>A<td>1<tr><td>B<td>2</table>`, "A|1", "A 1; B 2"},
		{"from the sale", cards, "A|$5", "A $5; B $6; C -"},
		{"from a plain row", cards, "B|$6", "A $5; B $6; C -"},
		{"the optional part", cards, "A|$9", "A $9; B -; C -"},
		{"one field", cards, "B", "A; B; C"},
		{"old price by class", oldPrice, "B|$6", "A $5; B $6"},
		{"both prices", oldPrice, "A|$9|$5", "A $9 $5; B - $6"},
		{"badge", `<li><h2>A</h2><span class=badge>New</span><span>$5</span><li><h2>B</h2><span>$6</span>`, "B|$6", "A $5; B $6"},
		{"labels", labelled, "B|India", "A Japan; B India; C -"},
		{"grid", fmt.Sprintf("<div class=row>"+cell+cell+"</div><div class=row>"+cell+"</div>", "A", 1, "B", 2, "C", 3), "C|3", "A 1; B 2; C 3"},
		{"link around the row", `<a class=tile href=/a><b>A</b></a><a class=tile href=/b><b>B</b></a>`, "A|/a", "A /a; B /b"},
		{"text before alt", `<li><a href=/a><img alt=A></a><h2>A</h2><li><a href=/b><img alt=photo></a><h2>B</h2>`, "A|/a", "A /a; B /b"},
		{"whole elsewhere", `<li><h2>A</h2><p>From $5<li><h2>B</h2><p>From $6</li><div><i>A</i><b>$5</b></div>`, "A|$5", "A From $5; B From $6"},
		{"link as text elsewhere", `<p>/a</p><li><a href=/a>A</a><li><a href=/b>B</a>`, "A|/a", "A /a; B /b"},
		{"one row", `<h1>A</h1><p class=price>$5`, "A|$5", "A $5"},
	} {
		sources := load(t, c.page)
		scraper, err := Rows(sources, fieldsOf(c.examples))
		require.NoError(t, err, c.name)
		got := domq.Map(sources[0].Doc.Find(scraper.Selector), func(_ int, row *domq.Selection) string {
			var values []string
			for _, f := range scraper.Fields {
				if found := valueIn(row, f); f.Attribute != "" || !found.Exists() {
					values = append(values, found.AttrOr(f.Attribute, "-"))
				} else {
					values = append(values, found.CleanText())
				}
			}
			return strings.Join(values, " ")
		})
		assert.Equal(t, c.want, strings.Join(got, "; "), "%s: %s", c.name, scraper.Command(nil))
	}
	_, err := Rows(load(t, cards), fieldsOf("A|$6"))
	assert.EqualError(t, err, "these values are not in one row")
}

func BenchmarkRows(b *testing.B) {
	for _, rows := range []int{1000, 10000} {
		var page strings.Builder
		for i := range rows {
			fmt.Fprintf(&page, `<li><h2><a href=/%d>Tea %d</a></h2><p>Good<p><span class=price>€%d</span>`, i, i, i%7)
		}
		sources := load(b, page.String())
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			for b.Loop() {
				_, err := Rows(sources, fieldsOf("Tea 8|€1|/8"))
				require.NoError(b, err)
			}
		})
	}
}
