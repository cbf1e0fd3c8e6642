package like

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func load(t testing.TB, pages ...string) (sources []Source) {
	for _, page := range pages {
		doc, err := domq.ParseString(page)
		require.NoError(t, err)
		sources = append(sources, Source{Doc: doc})
	}
	return sources
}

const teaTable = `<table class=prices><tr><th>Tea<th>Price<tr><td><a href=sencha>Sencha</a><td>€4.50
	<tr class=ad><td colspan=2>Kettles!<tr><td><a href=assam>Assam</a><td>€3.80<tr><td>Mate<td>€2.00</table>
	<table><tr><th>Day<th>Hours<tr><td>Mon<td>9-5<tr><td>Tue<td>9-6</table>`

func TestBestSelector(t *testing.T) {
	const menu = `<nav><ul><li>Home<li><a>Cake</a></ul></nav>`
	for _, c := range []struct {
		name, page, examples, want string
		count                      int
	}{
		{"heading", `<title>Cake</title>` + menu + `<h1 class="mt-4">Cake</h1>`, "Cake", "h1", 1},
		{"itemprop", `<p class=css-1x2y3z><b itemprop=price>5</b><b>6</b>`, "5", "[itemprop=price]", 1},
		{"test id", `<i id=item-4821 class="sc-bdVaJa flex" data-testid=total>5</i><i>6</i>`, "5", "[data-testid=total]", 1},
		{"hash", `<p class=Card_price__a1B2c>5<p>6`, "5", "[class*=Card_price__]", 1},
		{"label", `<dl><dt>Weight<dd>1 kg<dt>Origin<dd>Japan</dl>`, "Japan", "dt:text-is(Origin) + dd", 1},
		{"label with quotes", `<dl><dt>a<dd>b<dt>"It's" (so)<dd>Japan<dt>c<dd>d</dl>`, "Japan", `dt:text-is("\"It's\" (so)") + dd`, 1},
		{"not its own text", `<p>a<p id=sencha class="tea-sencha kind">Sencha<p>b`, "Sencha", ".kind", 1},
		{"any white space", "<p class=size>1&nbsp;<b>kg</b>\n net<p>x", " 1kg  net", ".size", 1},
		{"accents", "<p class=size>Cafe\u0301<p>x", "Caf\u00e9", ".size", 1},
		{"clean text", `<p class=size>1 <i hidden>x</i>kg<p>x`, "1 kg", ".size", 1},
		{"raw text", `<p class=size>1 <i hidden>x</i>kg<p>x`, "1 xkg", ".size", 1},
		{"text before attribute", `<img alt=Cake class=photo><p class=caption>Cake`, "Cake", ".caption", 1},
		{"attribute before part", `<a class=more href=/a>x</a><p>See /a`, "/a", ".more@href", 1},
		{"absolute link", `<base href=http://h/><a class=more href=/a>x</a>`, "http://h/a", ".more@href", 1},
		{"meta", `<meta name=a content=b><meta property=og:image content=/a.png>`, "/a.png", `[property="og:image"]@content`, 1},
		{"part", `<p><b>Colour:</b> green<p><b>Size:</b> large<p>x`, "large", `p:has(> b:text-is("Size:"))`, 1},

		{"list", menu + `<ul class=ingredients><li>flour<li>eggs<li>salt</ul>`, "flour|eggs", ".ingredients li", 3},
		{"later items", menu + `<ul class=parts><li>flour<li>eggs<li>salt</ul>`, "salt|eggs", ".parts li", 3},
		{"groups", menu + `<div class=parts><h3>A</h3><ul><li>a1<li>a2</ul><h3>B</h3><ul><li>b1</ul></div>`, "a1|a2", ".parts li", 3},
		{"sections", `<h2>Parts</h2><ul><li>a1<li>a2</ul><h2>Tools</h2><ul><li>b1</ul>`, "a1|a2", "h2:text-is(Parts) + ul li", 2},
		{"two kinds", menu + `<div><h3 class=stage>Mix</h3><ol class=steps><li>a1<li>a2</ol></div>`, "Mix|a1", ".stage, .steps li", 3},
		{"blank items", `<div class=story><p>a1<p>&nbsp;<p>a2<p>a3</div>`, "a1|a2", `.story p:not(:text-is(""))`, 3},
		{"column", teaTable, "€4.50|€3.80", ".prices td:nth-child(2)", 3},
		{"links", teaTable, "sencha|assam", ".prices a@href", 2},
		{"one label", `<dl><dt>Year<dd>1<dt>From<dd>Japan</dl><dl><dt>From<dd>India</dl>`, "Japan|India", "dt:text-is(From) + dd", 2},
		{"equal examples", `<p class=stock>Yes<p class=stock>Yes<p class=stock>No`, "Yes|Yes", ".stock", 3},
		{"whole and part", `<ul class=parts><li>eggs<li>200 g flour<li>salt</ul>`, "eggs|flour", ".parts li", 3},
	} {
		got, err := Selectors(load(t, c.page), strings.Split(c.examples, "|"))
		if assert.NoError(t, err, c.name) {
			assert.Equal(t, c.want, got[0].Selector, c.name)
			assert.Equal(t, c.count, got[0].Count, c.name)
		}
	}
}

func TestOtherPagesDecide(t *testing.T) {
	const sale, plain = `<div class=buy><b class=sale-price>5</b> net</div><b>x</b>`, `<div class=buy><b>6</b></div><b>x</b>`
	for want, pages := range map[string][]string{".sale-price": {sale}, ".buy b": {plain, sale}} {
		got, err := Selectors(load(t, pages...), []string{"5"})
		require.NoError(t, err)
		assert.Equal(t, want, got[0].Selector)
	}
}

func TestAnExampleThatNoSelectorFinds(t *testing.T) {
	sources := load(t, `<p>Oolong tea</p><a href=/teas/mate></a><noscript><img src=/a.png></noscript><template><p>Later &amp; on</template>
		<script id=state>x = {a: "Caf\u00e9 \/ bar"}</script><script type=application/ld+json>{"sku": "X-1"}</script>
		<script id=data type=application/json>["Y-2"]</script>`)
	for example, want := range map[string]string{
		"/a.png":      "is only in a noscript: add --noscript",
		"Later & on":  "is only in a template: add --templates",
		"Café / bar":  `is only in a script: domq -t '#state' prints it, and package extract reads it with the tag as:"js"`,
		"X-1":         "reads it with UnmarshalSchema",
		"Y-2":         `reads it with the tag as:"json"`,
		"OOLONG TEA":  `is not in the page; the nearest text is "Oolong tea"`,
		"/teas/matte": `the nearest text is "/teas/mate"`,
		"zzz":         "nor is any text like it",
	} {
		_, err := Selectors(sources, []string{example})
		assert.ErrorContains(t, err, want)
	}
	_, err := Selectors(sources, []string{"Oolong tea", "/teas/mate"})
	assert.ErrorContains(t, err, "not in one list")
}

// randomPage returns odd markup, with the texts value0, value1 and so on, each once.
func randomPage(r *rand.Rand) (page string, values int) {
	pick := func(words string) string { all := strings.Fields(words); return all[r.IntN(len(all))] }
	for range 5 + r.IntN(40) {
		tag := pick("div div p ul li li span a b h1 h2 dl dt dd table tr th td svg clipPath x-y a:b select option")
		switch r.IntN(5) {
		case 0:
			page += "</" + tag + ">"
		case 1:
			page += "<" + tag + ">" + pick("Origin: it's a\\b (x) &quot; @id")
		default:
			attribute := pick(`title class=price class=1a class=md:flex class=A_b__12345 id=a.b data-x=a@b itemprop=") hidden`)
			page += fmt.Sprintf("<%s %s>value%d;", tag, attribute, values)
			values++
		}
	}
	return page, values
}

func TestEverySelectorFindsTheExamples(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 0))
		page, values := randomPage(r)
		sources := load(t, page)
		doc := sources[0].Doc
		var examples []string
		var fields []Field
		for _, i := range r.Perm(values)[:min(values, 1+r.IntN(3))] {
			if example := fmt.Sprintf("value%d;", i); strings.Contains(doc.Text(), example) { // the parser drops some
				examples, fields = append(examples, example), append(fields, Field{Example: example})
			}
		}
		if examples == nil {
			continue
		}
		suggestions, err := Selectors(sources, examples)
		require.False(t, err != nil && len(examples) == 1, "%v in %s", err, page)
		for _, s := range suggestions {
			found := doc.Find(s.Selector)
			require.Equal(t, s.Count, found.Length(), "%s in %s", s.Selector, page)
			require.NotContains(t, s.Selector, "value")
			for _, example := range examples {
				require.Contains(t, found.Text(), example, "%s in %s", s.Selector, page)
			}
		}
		if scraper, err := Rows(sources, fields); err == nil {
			rows := doc.Find(scraper.Selector)
			for _, f := range scraper.Fields {
				rows = rows.FilterFunc(func(_ int, row *domq.Selection) bool {
					return strings.Contains(valueIn(row, f).Text(), f.Example)
				})
			}
			require.True(t, rows.Exists(), "%s in %s", scraper.Command(nil), page)
		}
	}
}
