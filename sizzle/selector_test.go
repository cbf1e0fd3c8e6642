package sizzle_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/sizzle"
)

func parse(t testing.TB, markup string) *html.Node {
	t.Helper()
	root, err := html.Parse(strings.NewReader("<!doctype html>" + markup))
	require.NoError(t, err)
	return root
}

// ids lists the id of each node, or its name if it has none.
func ids(nodes ...*html.Node) string {
	var names []string
	for _, n := range nodes {
		if id, ok := sizzle.Attr(n, "id"); ok {
			names = append(names, id)
		} else if n != nil {
			names = append(names, n.Data)
		}
	}
	return strings.Join(names, " ")
}

func TestSelect(t *testing.T) {
	for markup, cases := range map[string]map[string]string{
		`<ul><li id=a class="x  y">Tea <b id=b>and</b> Milk<li id=c> tea  time <li id=d title="v-1 w"></ul>`: {
			"":                                  "",
			"li:is(:first, :last)":              "a d",
			"li:where(.x):contains(Tea)":        "a",
			"li:nth-child(2 of :not(:first))":   "d",
			"li:nth-last-child(1 of :parent)":   "c",
			"ul:has(:scope > li > b)":           "ul",
			"li:not('.x')":                      "c d",
			"li:eq('1')":                        "c",
			"li:contains(a and M)":              "a",
			"li:icontains(TEA)":                 "a c",
			"li:text-is(tea time)":              "c",
			"li:text-is( Tea and  Milk)":        "a",
			"li:text-is()":                      "d",
			"li:containsOwn(MILK)":              "a",
			"li:containsOwn(and)":               "",
			`li:matches(^Tea (a|b)nd\s[M)]ilk)`: "a",
			`li:matchesOwn(Tea  Milk)`:          "a",
			`[title#=^v-\d [w]$]`:               "d",
			"li:haschild(ul b)":                 "a",
			"ul:haschild(b)":                    "",
			"[title='V-1 W' i]":                 "d",
			"[title|=v]":                        "d",
			"*|b, |li":                          "b",
			`\62 , #\000064`:                    "b d",
			"[id=a/* c */], [id=c/*/x]":         "a",
			"li/* c */.x":                       "a",
			"li:hover, li::before, li:after":    "",
			":scope > body":                     "body",
		},
		`<input id=a type=TEXT><svg type=TEXT id=s><clipPath id=c /><a id=l xlink:href=x /></svg>`: {
			"[type=text]":     "a",
			"[type=text s]":   "",
			"[type=text i]":   "a s",
			"clipPath":        "c",
			"clippath":        "",
			"svg clippath":    "c",
			`[xlink\:href=x]`: "l",
			"[*|href]":        "l",
			"[href]":          "",
			":any-link":       "l",
		},
		`<p id=a>Official&nbsp;languages<p id=b>Official lan&shy;guages&nbsp;<p id=c>Official <br> languages<p id=d>Official<br>languages` +
			`<li id=e><div>Official</div><div>&emsp;languages<style>.x{}</style></div></li><p id=f>Officiallanguages`: {
			"[id]:text-is(Official languages)":         "a b c d e",
			"[id]:icontains(official\u00a0 LANGUAGES)": "a b c d e",
			"[id]:contains(Official lan)":              "b",
		},
		`<meta http-equiv=Content-Language content=de><meta http-equiv=content-language content=fr-CA><meta http-equiv=content-language>` +
			`<p id=a></p><p id=b lang=""></p><math id=c lang=en><mi id=d xml:lang=en></mi></math><svg id=e lang=en></svg>`: {
			"body :lang(fr)": "a c",
			":lang(de)":      "",
			":lang(en)":      "d e",
		},
		`<svg><feDropShadow id=a /><feFlood id=b /></svg>`: {"feDropShadow": "a", "svg feDropShadow": "a", "feFlood": "b"},
		`<p id=a class="😀">İSTANBUL ſ</p>`:                 {`.\1F600`: "a", `p:icontains(stanbul S)`: "a"},
		`<details><p id=a></details><dialog id=b></dialog><p id=c hidden style="display:block">` +
			`<p id=d style="color:red; DISPLAY : none"><i id=e></i></p><input id=f type=hidden><select><option id=g></select>`: {
			"body :hidden": "b d e f g",
		},
	} {
		root := parse(t, markup)
		for selector, want := range cases {
			s, err := sizzle.Compile(selector)
			require.NoError(t, err)
			assert.Equal(t, want, ids(s.Select(root)...), selector)
			first, _, _ := strings.Cut(want, " ")
			assert.Equal(t, first, ids(s.SelectFirst(root)), selector)
			assert.Equal(t, selector, s.String())
		}
	}
}

func TestSelectStaysInsideAndMatchAllDoesNot(t *testing.T) {
	box := sizzle.MustCompile("#box").SelectFirst(parse(t, `<main><div id=box><div id=a><p id=b></div></div><p id=c></main>`))
	for selector, want := range map[string][2]string{
		"div":               {"a", "box a"},
		"main p":            {"", "b"},
		"div:first":         {"a", "box"},
		"div:odd, div:even": {"a", "box a"},
		"+ p":               {"c", ""},
		":scope > div":      {"a", ""},
		":is(:scope > div)": {"a", "a"},
		"& > div":           {"a", ""},
		"div&:not(.no) p":   {"b", ""},
		":not(& > *)":       {"b", "box b"},
		":scope.no > div":   {"", ""},
	} {
		s := sizzle.MustCompile(selector)
		assert.Equal(t, want, [2]string{ids(s.Select(box)...), ids(s.MatchAll(box)...)}, selector)
	}
}

func TestFilterKeepsOrderAndInput(t *testing.T) {
	items := sizzle.MustCompile("li").Select(parse(t, `<li id=a>x<li id=b><li id=c>`))
	given := []*html.Node{items[2], nil, items[0].FirstChild, items[0], items[1]}

	assert.Equal(t, "c b", ids(sizzle.MustCompile("li:even").Filter(given)...))
	assert.Equal(t, "c x a b", ids(given...))
	assert.True(t, sizzle.MustCompile("li:first").Match(items[2]))
	assert.False(t, sizzle.MustCompile("*").Match(items[0].FirstChild))
}

func TestNilsMatchNothing(t *testing.T) {
	root := parse(t, "<p>")
	for _, s := range []*sizzle.Selector{nil, {}} {
		assert.Empty(t, s.Select(root))
		assert.Empty(t, s.MatchAll(root))
		assert.Contains(t, s.Explain(), "matches nothing")
	}
	all := sizzle.MustCompile("*")
	assert.Empty(t, all.Select(nil))
	assert.Nil(t, all.SelectFirst(nil))
	assert.Empty(t, all.MatchAll(nil))
	assert.False(t, all.Match(nil))
	assert.Empty(t, sizzle.Text(nil))
	assert.False(t, sizzle.Contains(nil, root))
	assert.False(t, sizzle.Contains(root, nil))
}

func TestHandBuiltAndRenamedNodes(t *testing.T) {
	root := parse(t, "<p id=a>")
	p := sizzle.MustCompile("p").SelectFirst(root)
	p.Data = "b"
	p.AppendChild(&html.Node{Type: html.ElementNode, Data: "p"})

	assert.Equal(t, "p", ids(sizzle.MustCompile("b > p").Select(root)...))
}

func TestOfTypeAmongManyTypes(t *testing.T) {
	var b strings.Builder
	for i := range 300 {
		b.WriteString("<x-" + strings.Repeat("a", i%100) + "></x-" + strings.Repeat("a", i%100) + ">")
	}
	body := sizzle.MustCompile("body").SelectFirst(parse(t, b.String()))
	all := sizzle.MustCompile("*").Select(body)

	assert.Equal(t, all[100:200], sizzle.MustCompile(":nth-of-type(2)").Select(body))
	assert.Equal(t, all[200:], sizzle.MustCompile(":last-of-type").Select(body))
}

func TestUniqueSort(t *testing.T) {
	nodes := sizzle.MustCompile("[id]").Select(parse(t, `<div id=a><p id=b><p id=c></div><p id=d>`))
	loose := &html.Node{Type: html.ElementNode, Data: "loose"}
	given := []*html.Node{loose, nodes[3], nil, nodes[2], nodes[0], nodes[3], nodes[1]}

	assert.Equal(t, "a b c d loose", ids(sizzle.UniqueSort(given)...))
	assert.Equal(t, "loose d c a d b", ids(given...))
	assert.True(t, sizzle.Contains(nodes[0], nodes[1]))
	assert.False(t, sizzle.Contains(nodes[0], nodes[0]))
}

func TestAllocationsDoNotGrowWithThePage(t *testing.T) {
	const row = `<div class="r s"><a href=/x>t</a><p lang=en>u</p></div>`
	small, large := parse(t, strings.Repeat(row, 5)), parse(t, strings.Repeat(row, 500))
	for _, selector := range []string{"a[href^='/']", ".s > p", "body div p:lang(en)", "div:has(a):nth-child(odd)", "p:contains(u)"} {
		s := sizzle.MustCompile(selector)
		few := testing.AllocsPerRun(50, func() { s.Select(small) })
		many := testing.AllocsPerRun(50, func() { s.Select(large) })
		// The race detector makes pools drop some of what they are given.
		assert.LessOrEqual(t, many, few+15, selector)
	}
}
