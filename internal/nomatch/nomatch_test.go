package nomatch_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/nomatch"
	"github.com/go-domq/domq/sizzle"
)

func parse(t testing.TB, page string, options ...domq.Option) *domq.Document {
	t.Helper()
	doc, err := domq.ParseString(page, options...)
	require.NoError(t, err)
	return doc
}

// diagnose also checks what holds for every diagnosis. A blank from is the document.
func diagnose(t *testing.T, doc *domq.Document, from, selector string) nomatch.Diagnosis {
	t.Helper()
	start := doc.Selection
	if from != "" {
		start = doc.Find(from).Require()
	}
	require.False(t, start.Find(selector).Exists(), selector)
	d := nomatch.Of(start.Find(selector))
	assert.Equal(t, d.Suggestion != "", start.Find(d.Suggestion).Exists(), selector)
	assert.Equal(t, d.Count, start.Find(d.Start).Length(), selector)
	require.NoError(t, doc.Err())
	return d
}

const shop = `<main id=content><h1 class="md:wide цена">Teas</h1>
<ul class=cart-items><li class=item data-sku=1><span><b class=price>4</b></span><li class=items><i class="note mt"></i></ul>
<a class="btn primary large" href=x>Next
  Page</a><table id=teas><tr><td>Assam</table><dl><dt>Origin<dd class=country>India</dl></main>`

func TestSuggestions(t *testing.T) {
	doc := parse(t, shop)
	for _, test := range []struct{ from, typed, want string }{
		{"", ".prise", ".price"},
		{"", ".Price", ".price"},
		{"", "#contnet h1", "#content h1"},
		{"", "tabel td", "table td"},
		{"", `li[data-skus="1"]`, `li[data-sku="1"]`},
		{"", "a[ herf ^= x]", "a[href ^= x]"},
		{"", `.md\:wid`, `.md\:wide`},
		{"", "i.m", "i.mt"},
		{"", ".цна", ".цена"},
		{"", ".item .note", ".items .note"}, // the mistake is a name that exists
		{"", "h6, .prise", "h6, .price"},
		{"", "li:has(.prise):first", "li:has(.price):first"},
		{"dt", "+ .contry", "+ .country"},

		{"", "#price", ".price"},
		{"", "table.teas", "table#teas"},
		{"", "li price", "li .price"},

		{"", "h2.price", ".price"},
		{"", "li > span > i.price:first", "li > span > .price:first"},
		{"", "li:has(i.price)", "li:has(.price)"},
		{"", "i.price, h6", ".price, h6"},
		{"", "ull.cart-items", "ul.cart-items"}, // a slip is likelier than a move
		{"", "ul > b.price", "ul b.price"},
		{"", "h2.nothing", ""},

		{"", "a.btn primary", "a.btn.primary"},
		{"", "main .btn primary large:first", "main .btn.primary.large:first"},
		{"", "btn primary", ".btn.primary"},

		{"", "table>tr", "table > tbody > tr"},
		{"table", "> tr > td", "> tbody > tr > td"},
		{"", "li > .price", "li .price"},
		{"li", "> b", "b"},

		{"tr", "tr td", "td"},
		{"tr", "#teas tr > td", "> td"},
		{"li", "main .cart-items b", "b"},
		{"dt", "dt + dd", "+ dd"},

		{"", "a:contains(next page)", "a:icontains(next page)"},
		{"", `a:contains("Next Page")`, `a:icontains("Next Page")`},
		{"", `a:contains( " next page " )`, `a:icontains("next page")`},
		{"", `a:icontains(' next')`, `a:icontains('next')`},
		{"", "dt:text-is(origin) + dd", "dt:icontains(origin) + dd"},

		{"", ".nothing-like-it", ""},
		{"", "h2", ""},
		{"", "th", ""},
		{"", ".mb", ""},
		{"", "ul.cart-item .prise", ""}, // two mistakes
		{"table", ".prise", ""},         // .price is elsewhere
		{"tr", "ul td", ""},             // no ul lies above
		{"", `a:contains(x\ )`, ""},     // trimming the text leaves bad syntax
		{"", "", ""},
	} {
		d := diagnose(t, doc, test.from, test.typed)
		assert.Equal(t, test.want, d.Suggestion, test.typed)
		assert.Empty(t, d.Hint, test.typed)
	}
}

func TestAClassWithANewHash(t *testing.T) {
	for _, test := range []struct{ classes, typed, want string }{
		{"Recipe_title__x9Y8z Recipe_body__x9Y8z", "h1.Recipe_title__a1B2c", "h1[class*=Recipe_title__]"},
		{"Recipe_title__-6_FN", ".Recipe_title__a1B2c", "[class*=Recipe_title__]"},
		{"Recipe_title__abcde", ".Recipe_title__a1B2c", "[class*=Recipe_title__]"},
		{"styles_title__x9Y8z styles_title__QWErt", ".styles_title__a1B2c", "[class*=styles_title__]"},
		{"Recipe-module--title--7f99c", ".Recipe-module--title--e18a5", "[class*=Recipe-module--title--]"},
		{"_title_1x9yz_14", "._title_a1b2c_12", "[class*=_title_]"},
		{"Card__Title-sc-6g3q7a-3", ".Card__Title-sc-1har26d-1", "[class*=Card__Title-sc-]"},
		{"2col_title__x9Y8z", `.\32 col_title__a1B2c`, `[class*=\32 col_title__]`},
		{"Recipe_title__a1B2d", ".Recipe_title__a1B2c", ".Recipe_title__a1B2d"},

		{"Recipe_body__x9Y8z", ".Recipe_title__a1B2c", ""},
		{"Recipe_title__icon__x9Y8z", ".Recipe_title__a1B2c", ""},
		{"Recipe_title__x9Y8z", "h2.Recipe_title__x9Y8z b", ""},
		{"card__image", ".card__title", ""},
		{"card__image card__buyCTA", ".card__title", ""},
		{"size-300x200", ".size-full", ""},
		{"css-1lc20wh css-pdj4d8", ".css-1vnsq99", ""},
	} {
		doc := parse(t, `<h1 class="`+test.classes+`">`)
		assert.Equal(t, test.want, diagnose(t, doc, "", test.typed).Suggestion, "%s for %s", test.typed, test.classes)
	}
}

const feed = `<rss xmlns:dc="d"><channel><item dc:id="1"><link>a</link><pubDate/><dc:creator/><creators/></item></channel></rss>`

func TestSuggestionsInXML(t *testing.T) {
	doc, err := domq.ParseXML(strings.NewReader(feed))
	require.NoError(t, err)
	for typed, want := range map[string]string{"item pubdate": "item pubDate", "creator": `dc\:creator`, "[id='1']": `[dc\:id='1']`, "entry": ""} {
		d := diagnose(t, doc, "", typed)
		assert.Equal(t, want, d.Suggestion)
		assert.Empty(t, d.Hint)
	}
}

func TestLongestStart(t *testing.T) {
	doc := parse(t, shop)
	for typed, want := range map[string]string{
		"main ul.x li":          `: "main ul" finds 1`,
		"main > ul > li > form": `: "main > ul > li" finds 2`,
		"li:first b.x, p":       `: "li:first b" finds 1`,
		"> html > form":         `: "> html" finds 1`,
		"form li":               "",
	} {
		assert.Equal(t, want, diagnose(t, doc, "", typed).Describe(func(s string) string { return `"` + s + `"` }))
	}
}

func TestHints(t *testing.T) {
	const hidden = `<div class=photo><noscript><a><img class=full></a></noscript></div><p class=other><a class=fuller></a><template><li><b></b></template>`
	const shadows = `<x-card><template shadowrootmode=open><h2></h2><x-price><template shadowrootmode=open><b></b>`
	text := strings.Repeat("<p>Some words.", 10)
	for _, test := range []struct{ page, from, typed, want string }{
		{hidden, "", "img", nomatch.InNoscript},
		{hidden, "", ".photo a > img", nomatch.InNoscript},
		{hidden, "", "noscript > a", nomatch.InNoscript},
		{hidden, "noscript", "img", nomatch.InNoscript},
		{hidden, "", ".other img", ""},
		{hidden, ".other", "img", ""},
		{hidden, "", "form, .photo img", nomatch.InNoscript},
		{hidden, "", "body > img", ""}, // WithNoscript would not make it a child
		{hidden, "", "noscript > img", ""},
		{hidden, "body", "> a", ""},
		{`<body><noscript><img></noscript><noscript><img></noscript>`, "", "img + img", ""},
		{`<body><noscript><img></noscript><noscript><img></noscript>`, "", "img:only-child", nomatch.InNoscript},
		{hidden, "", "li", nomatch.InTemplate},
		{hidden, "", "template li b", nomatch.InTemplate},
		{hidden, "template", "b", nomatch.InTemplate},
		{hidden, "template", "> li", nomatch.InTemplate},
		{hidden, "", "template > b", ""},
		{`<template><tr><td>`, "", "tr > td", nomatch.InTemplate},
		{hidden, "", ".photo li", ""},
		{shadows, "", "x-card h2", nomatch.InTemplate},
		{shadows, "", "x-card x-price b", nomatch.InTemplate},
		{hidden, "div", "div.photo", nomatch.Itself},
		{`<p class=item><b class=items>`, "p", ".item", nomatch.Itself}, // though .items finds something
		{feed, "", "link:contains(a)", nomatch.FeedAsHTML},
		{feed, "item", "link:contains(a)", nomatch.FeedAsHTML},
		{`<div id=app>Loading…</div><script src=a.js></script>`, "", ".product", nomatch.Scripted},
		{`<div id=app></div><script>` + text + `</script>`, "#app", ".product", nomatch.Scripted},
		{`<script src=a.js></script><div id=app></div>`, "", ".product", nomatch.Scripted},
		{`<script src=a.js></script><p>Not found`, "", ".product", ""},
		{`<div id=app></div><script type=application/ld+json></script>`, "", ".product", ""},
		{text + `<script src=a.js></script>`, "", ".product", ""},
		{`<div id=app></div>`, "", ".product", ""},
		{`<script src=a.js></script><frameset><frame src=a.html></frameset>`, "", ".product", ""},
	} {
		assert.Equal(t, test.want, diagnose(t, parse(t, test.page), test.from, test.typed).Hint, "%s in %s", test.typed, test.page)
	}
	assert.Empty(t, diagnose(t, parse(t, hidden, domq.WithNoscript()), "", ".photo b").Hint)
	assert.Empty(t, diagnose(t, parse(t, "<body><noscript>&lt;img&gt;", domq.WithNoscript()), "", "img").Hint)
}

func TestNoHintNamesWithTemplatesOnceItIsOn(t *testing.T) {
	doc := parse(t, `<div><template><li><b></b></template><template>&lt;i&gt;</template></div><p>`, domq.WithTemplates())
	doc.Find("div").Append(domq.HTML("<template><u></u></template>"))
	for _, selector := range []string{"p b", "div > li", "template > b", "i", "p u", "li:eq(1)"} {
		assert.Empty(t, diagnose(t, doc, "", selector).Hint, selector)
	}
}

func TestSearchesAreBounded(t *testing.T) {
	var page strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&page, "<p class=row-%d><noscript></noscript>", i)
	}
	// Each search that has the pseudo-class tests the one html element once.
	searches := 0
	engine := sizzle.NewEngine(sizzle.WithPositional("counted", func(string) (func(int, int) bool, error) {
		return func(int, int) bool { searches++; return true }, nil
	}))
	doc := parse(t, page.String(), domq.WithEngine(engine))
	diagnose(t, doc, "", "html:counted"+strings.Repeat(" > .row-1", 100))
	assert.Greater(t, searches, 1)
	assert.LessOrEqual(t, searches, 100+3) // diagnose makes three of its own

	searches = 0
	assert.Zero(t, diagnose(t, doc, "", "html:counted"+strings.Repeat(" > .row-1", 1000)))
	assert.Equal(t, 2, searches)
}

func TestTheDiagnosesOfATreeShareABudget(t *testing.T) {
	page := "<table>" + strings.Repeat("<tr><td class=price>4", 2000)
	for name, own := range map[string]func(row *domq.Selection) *domq.Selection{
		"one document": func(row *domq.Selection) *domq.Selection { return row },
		"one for each": func(row *domq.Selection) *domq.Selection { return domq.NewDocument(row.Node(0)).Selection },
	} {
		doc := parse(t, page)
		suggestions := domq.Map(doc.Find("tr"), func(_ int, row *domq.Selection) string {
			return nomatch.Of(own(row).Find(".prise")).Suggestion
		})
		assert.Equal(t, ".price", suggestions[100], name)
		assert.Empty(t, suggestions[1000], name)
		assert.EqualError(t, doc.Find("td.prise").Require().Err(), `domq: Find("td.prise") found nothing`, name)
	}
	assert.Equal(t, "td.price", diagnose(t, parse(t, page), "", "td.prise").Suggestion)
}

func TestAHandfulOfDiagnosesAreWhole(t *testing.T) {
	doc := parse(t, strings.Repeat(shop+"<noscript><img></noscript>", 2000))
	var readers sync.WaitGroup
	for range 6 {
		readers.Go(func() {
			want := nomatch.Diagnosis{Start: "main ul", Count: 2000, Suggestion: "main ul.cart-items"}
			assert.Equal(t, want, nomatch.Of(doc.Find("main ul.cart-item")))
		})
	}
	readers.Wait()
}

func TestALongListLeavesSomeOfTheBudget(t *testing.T) {
	var page strings.Builder
	var ids []string
	for i := range 20_000 {
		fmt.Fprintf(&page, "<p id=r%d class=row>", i)
	}
	for i := range 10 {
		ids = append(ids, fmt.Sprintf("#r%dx", 10_000+i))
	}
	doc := parse(t, page.String())
	assert.Equal(t, "#r10000, "+strings.Join(ids[1:], ", "), diagnose(t, doc, "", strings.Join(ids, ", ")).Suggestion)
	assert.Equal(t, ".row", diagnose(t, doc, "", ".rows").Suggestion)
}

func TestADeepPageIsRead(t *testing.T) {
	root, err := html.Parse(strings.NewReader("<body><script></script>"))
	require.NoError(t, err)
	for n, depth := root.LastChild.LastChild, 0; depth < 1000; n, depth = n.LastChild, depth+1 {
		n.AppendChild(&html.Node{Type: html.ElementNode, Data: "div"})
	}
	assert.Equal(t, nomatch.Diagnosis{Hint: nomatch.Scripted}, diagnose(t, domq.NewDocument(root), "", "form"))
}

func TestARowsDiagnosisDoesNotGrowWithItsTable(t *testing.T) {
	allocations := func(rows int) float64 {
		row := parse(t, "<table>"+strings.Repeat("<tr><td>Some words.", rows)).Find("tr:first")
		empty := row.Find("form")
		return testing.AllocsPerRun(20, func() { nomatch.Of(empty) })
	}
	assert.InDelta(t, allocations(10), allocations(5000), 5)
}

func FuzzDiagnose(f *testing.F) {
	for _, selector := range []string{`ul > .a\31  b:has(> i, [x|=y i])`, `a[b="c`, `*|a ~`, `:is():contains( ')' )`, `p::before`, `*|dc\:creator > a`, `*|a\:b, .prise`} {
		f.Add(selector)
	}
	f.Fuzz(func(t *testing.T, selector string) {
		if doc := parse(t, shop); !doc.Find(selector).Exists() && doc.Err() == nil {
			diagnose(t, doc, "", selector)
		}
	})
}
