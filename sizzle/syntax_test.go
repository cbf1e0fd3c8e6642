package sizzle_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/sizzle"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

func TestErrorsTeach(t *testing.T) {
	for _, c := range []struct {
		selector string
		offset   int
		says     string
	}{
		{"li:frist", 2, "did you mean :first?"},
		{"li:nth-chlid(2)", 2, "did you mean :nth-child?"},
		{"p::befor", 1, "did you mean ::before?"},
		{".md:flex", 3, `write .md\:flex`},
		{"dc:creator", 2, `write dc\:creator`},
		{"[xlink:href]", 6, `xlink\:href`},
		{".w-1/2", 4, "backslash"},
		{"item > wk|link[href]", 9, `write wk\:link`},
		{"wk|*", 2, `write wk\:name`},
		{"&li", 1, "a tag name comes first"},
		{"a > > b", 4, "expected a selector after the combinator"},
		{"a,", 2, "expected a selector, found the end"},
		{"a)", 1, `found ")"`},
		{"a.", 2, "expected a class name"},
		{"[a=]", 3, "expected an attribute value"},
		{"[a==b]", 3, "expected an attribute value"},
		{"[a=b c]", 5, "put the value in quotes"},
		{"[a=b[]]", 4, "put the value in quotes"},
		{"a[b=c>d", 7, `expected "]"`},
		{"li:eq(x)", 6, "expected a whole number"},
		{"li:eq", 5, "expected a whole number"},
		{"li:eq(1", 7, `expected ")"`},
		{"li:not(:first", 13, "expected a closing bracket"},
		{"li:has(a >", 10, "expected a closing bracket"},
		{"> li:not(a", 10, "expected a closing bracket"},
		{"li:not()", 7, "expected a selector"},
		{"li:not('a:nope')", 9, "unknown pseudo-class :nope"},
		{"li:contains", 11, "expected an argument"},
		{"li:nth-child(2n+)", 16, "expected a formula"},
		{"li:nth-of-type(1 of a)", 17, `expected ")"`},
		{"li:empty(1)", 9, "takes no argument"},
		{"p:matches(a**)", 10, "regexp"},
		{"p::before a", 1, "must end the selector"},
		{strings.Repeat("a", syntax.MaxLength+1), syntax.MaxLength, "longer than the limit"},
		{strings.Repeat(":not(", syntax.MaxDepth+1) + "a", 5 * (syntax.MaxDepth + 1), "nested deeper"},
	} {
		_, err := sizzle.Compile(c.selector)
		var bad *sizzle.SyntaxError
		require.ErrorAs(t, err, &bad, c.selector)
		assert.Equal(t, c.selector, bad.Selector)
		assert.Equal(t, c.offset, bad.Offset, c.selector)
		assert.Contains(t, bad.Msg, c.says)
		assert.Less(t, len(err.Error()), 1000)
	}
	assert.Panics(t, func() { sizzle.MustCompile("[") })
}

func TestSelectorsAtTheLimitsRun(t *testing.T) {
	root := parse(t, strings.Repeat("<div><i></i>", 40)+"<p>")
	nested := func(opener, closer string) string {
		return strings.Repeat(opener, syntax.MaxDepth) + "*" + strings.Repeat(closer, syntax.MaxDepth)
	}
	for selector, want := range map[string]int{
		"p" + nested(":not(", ")"):               1,
		"p" + nested(":is(", " *)"):              0,
		"p" + nested(":nth-child(n of ", ")"):    1,
		nested(":has(", ")"):                     0,
		nested(":has(* ", ":first)"):             0,
		strings.Repeat("* ", syntax.MaxLength/2): 0,
	} {
		assert.Len(t, sizzle.MustCompile(selector).Select(root), want, "%.30s", selector)
	}
}

func TestTokenize(t *testing.T) {
	groups, err := sizzle.Tokenize(`ul#a\.b > .c[d="e"] :nth-child(2n):mine(x, y), *|p`)
	require.NoError(t, err)
	assert.Equal(t, [][]sizzle.Token{{
		{Type: "TAG", Value: "ul", Offset: 0},
		{Type: "ID", Value: "#a.b", Offset: 2},
		{Type: ">", Value: ">", Offset: 8},
		{Type: "CLASS", Value: ".c", Offset: 10},
		{Type: "ATTR", Value: `[d="e"]`, Offset: 12},
		{Type: " ", Value: " ", Offset: 19},
		{Type: "CHILD", Value: ":nth-child(2n)", Offset: 20},
		{Type: "PSEUDO", Value: ":mine(x, y)", Offset: 34},
	}, {
		{Type: "TAG", Value: "*|p", Offset: 47},
	}}, groups)
}

func FuzzEscapeAndQuote(f *testing.F) {
	for _, text := range []string{`a"b'c\`, "1\n2", ")", " ", "\x00", "\xff", "-9 a"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if len(text) > syntax.MaxLength/16 {
			t.Skip()
		}
		n := &html.Node{Type: html.ElementNode, Data: "p", Attr: []html.Attribute{{Key: "id", Val: text}}}
		n.AppendChild(&html.Node{Type: html.TextNode, Data: text})
		quoted := sizzle.Quote(text)
		assert.True(t, sizzle.MustCompile("[id="+quoted+"]:contains("+quoted+")").Match(n))
		if text != "" && !strings.Contains(text, "\x00") {
			assert.True(t, sizzle.MustCompile("#"+sizzle.Escape(text)).Match(n))
		}
	})
}

func FuzzCompile(f *testing.F) {
	for _, selector := range []string{
		`a > b.c:not([d="e" i], :first) ~ #\31 x`, "li:nth-child(-2n + 3 of .a):has(> b:last, + i)", "p:contains(a(b)):matches([)]+)",
		":scope > *|a::before", `:not('a'):lang(en):haschild(:odd)`, "+ :is(:scope a, b:eq(-1)) >",
	} {
		f.Add(selector)
	}
	root := parse(f, `<ul lang=en><li class=a>x<b id=1x></b><li><input checked type=radio name=r></ul><svg><a/></svg><template><i></template>`)
	uncached := sizzle.NewEngine(sizzle.WithCacheSize(0))
	f.Fuzz(func(t *testing.T, selector string) {
		s, err := uncached.Compile(selector)
		if err != nil {
			var bad *sizzle.SyntaxError
			require.ErrorAs(t, err, &bad)
			require.True(t, 0 <= bad.Offset && bad.Offset <= len(selector))
			require.True(t, utf8.ValidString(bad.Msg) || !utf8.ValidString(selector))
			return
		}
		again, err := uncached.Compile(s.String())
		require.NoError(t, err)
		require.Equal(t, s.Explain(), again.Explain())
		found := s.Select(root)
		require.Equal(t, ids(sizzle.UniqueSort(found)...), ids(found...))
		require.Equal(t, ids(found[:min(len(found), 1)]...), ids(again.SelectFirst(root)))
		all := s.MatchAll(root)
		require.Subset(t, all, s.Filter(all))
	})
}

func TestHintsForPeopleFromOtherTools(t *testing.T) {
	for selector, hint := range map[string]string{
		"a::attr(href)": `Attr("href")`, "a ::attr('src'), b": `Attr("src")`, "a attr{href}": `Attr("href")`, "p::text": "call Text", "p text{}": "call Text",
		"//a[@href]": "XPath: write CSS, such as a[href]", `.//ul[@id="x"]/li`: `ul[id="x"] > li`, "//a/text()": "XPath", "a[@href]": "XPath", "(//a)[1]": "XPath",
	} {
		_, err := sizzle.Compile(selector)
		assert.ErrorContains(t, err, hint, selector)
	}
	_, err := sizzle.Compile("[title='a::text'] >> b")
	assert.NotContains(t, err.Error(), "call Text")
}
