package htmlparse

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/serialize"
)

// parse wipes the source afterwards, as the next load does, so that no test passes on a tree
// that holds a part of it.
func parse(t testing.TB, source string) (*html.Node, *Parser) {
	p, data := new(Parser), []byte(source)
	defer clear(data)
	root, err := p.Document(unsafe.String(unsafe.SliceData(data), len(data)))
	require.NoError(t, err)
	return root, p
}

// rounds is how often a property is tried.
func rounds(inFullRun int) int {
	if testing.Short() {
		return inFullRun / 10
	}
	return inFullRun
}

func count(root *html.Node, tag string) (n int) {
	for e := range root.Descendants() {
		if e.Type == html.ElementNode && (e.Data == tag || tag == "*") {
			n++
		}
	}
	return n
}

func numbered(n int, format string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(format, "%d", fmt.Sprint(i)))
	}
	return b.String()
}

func TestMarkupComesBackAsWritten(t *testing.T) {
	const link = `<a title="t" href="h"></a>`
	long := strings.Repeat(" ", worthLifting)
	for source, want := range map[string]string{
		link + `<b z="1" a="2"><b a="2" z="1"></b></b>`: "",
		"<p><b z A=1 z=2>x<p>y":                         `<p><b z="" a="1">x</b></p><p><b z="" a="1">y</b></p>`,
		`<a t="" h=""></a><a h="" t=""></a><b t="" h=""></b><i data-bx="" data-ax=""></i><i data-cx="" data-bx=""></i>`: "",
		"<!--a&b--><!--a&amp;b-->":                                                       "",
		"<!-- a --&gt; b --!><?a &lt;\r\n?><!--&amp;-":                                   "<!-- a --&gt; b --><!--?a &lt;\n?--><!--&amp;-->",
		"<script>" + link + long + "<!--<script></script>&amp;--></script>" + link:       "",
		"<textarea><a z a></textarea><p title='<a z a>'>\x01" + link:                     "<textarea>&lt;a z a&gt;</textarea><p title=\"&lt;a z a&gt;\">\x01" + link + "</p>",
		"<svg><style/><a z a /><![CDATA[<b z a>]]></svg>" + link:                         `<svg><style></style><a z="" a=""></a>&lt;b z a&gt;</svg>` + link,
		"<svg><foreignObject><![CDATA[a" + long + "]]>":                                  "<svg><foreignObject>a" + long + "</foreignObject></svg>",
		"<svg><foreignObject><![CDATA[a&b]]>" + link:                                     "<svg><foreignObject>a&amp;b" + link + "</foreignObject></svg>",
		"<i><svg></i><script><!doctype HTML>":                                            "<i><svg></svg></i><script><!doctype HTML></script>",
		"<svg></svg><![CDATA[&lt;]]>":                                                    "<svg></svg><!--[CDATA[&lt;]]-->",
		"<svg><p><script>" + link + "</script>" + link:                                   "<svg></svg><p><script>" + link + "</script>" + link + "</p>",
		"<svg><foreignObject><template><b>a</b></template></foreignObject></svg>" + link: "",
		"<table><svg><foreignObject><template>a</template></foreignObject></svg><tr><td>b": "<svg><foreignObject><template>a</template></foreignObject></svg>" +
			"<table><tbody><tr><td>b</td></tr></tbody></table>",
	} {
		root, p := parse(t, "<body>"+source)
		got, err := serialize.Inner(root.FirstChild.LastChild, serialize.Options{})
		require.NoError(t, err)
		assert.Equal(t, cmp.Or(want, source), got)
		assert.Empty(t, p.Warnings())
	}
}

func TestDoctypeInAnyCaseMeansStandardsMode(t *testing.T) {
	for doctype, quirks := range map[string]bool{"<!-- x --><!DOCTYPE HTML>": false, "<!doctype\nHtml>": false, "<!DOCTYPE HTMLX>": true, "": true} {
		for _, depth := range []int{0, 600} {
			root, _ := parse(t, doctype+strings.Repeat("<div>", depth)+"<p><table>")
			last := slices.Collect(dom.Elements(root))
			assert.Equal(t, quirks, last[len(last)-1].Parent.Data == "p", doctype)
		}
	}
}

func TestSawTemplateAttrs(t *testing.T) {
	for source, want := range map[string]bool{"<template for=a>": true, "<p id=a><template></template id=a>": false, "<!--<template id=a>-->": false} {
		_, p := parse(t, source)
		assert.Equal(t, want, p.SawTemplateAttrs(), source)
	}
}

func TestNoRowIsLost(t *testing.T) {
	table := "<table>" + strings.Repeat("<font size=2><tr><td>a<td>b</tr>", 300) + "</table>"
	divs := strings.Repeat("<div>", 600)
	for _, c := range []struct {
		source, tag     string
		count, warnings int
	}{
		{"<template></template>" + table + "<svg></svg>", "tr", 300, 0},
		{divs + table, "tr", 300, 1},
		{divs + strings.Repeat("<table><tr><td>w</td></tr>", 300), "table", 300, 1},
		{strings.Repeat("</html>w<svg>", 1000), "svg", 1000, 1},
		{"<table>" + numbered(5000, "<tr><td><font color=%d>x"), "font", 5000, 0},
		{strings.Repeat("<svg><desc><template>a</template></desc></svg>", 200), "template", 200, 0},
	} {
		root, p := parse(t, c.source)
		assert.Equal(t, c.count, count(root, c.tag), "%.60s", c.source)
		assert.Len(t, p.Warnings(), c.warnings, "%.60s", c.source)
	}
}

func TestTreeStaysInProportion(t *testing.T) {
	const n = 5000
	blocks := strings.Repeat("<p>x", n)
	for _, source := range []string{
		"<p>" + numbered(400, "<font color=%d>") + blocks,
		"<p>" + numbered(400, "<font color=%d><select></font></select>") + blocks,
		"<p>" + numbered(400, "<i id=%d>") + "</p><table><td>" + strings.Repeat("<br>", n) + "</table>" + blocks,
		"<p><b " + numbered(n, "a%d ") + ">" + blocks,
		"<p><a " + numbered(n, "a%d ") + ">" + blocks,
		numbered(n, "<p><font color=%d>x"),
		numbered(n, "<body a%d>x"),
	} {
		root, _ := parse(t, source)
		parts := 0
		for e := range root.Descendants() {
			parts += 1 + len(e.Attr)
		}
		assert.Less(t, parts, 3*len(source), "%.60s", source)
		assert.Equal(t, strings.Repeat("x", n), dom.Text(root), "%.60s", source)
	}
}

var soup = strings.Split(`<a z=1 b='>'>|<b z y x>|<b x y z>|<i y x `+"\x00"+`>|<i>|</a>|</b>|<p>|</p>|<div>|</div>|x| |<svg>|</svg>|<math>|<mi>|<foreignObject>|</foreignObject>|<desc>|`+
	`<script>|</script>|</SCRIPT |<style>|</style>|<style/>|<title>|</title>|<textarea>|</textarea>|<noscript>|</noscript>|<!--|-->|--!>|<!--a&lt;-->|-|>|<|</|<!|<?|&amp;|`+
	`<![CDATA[|]]>|<table>|<td>|</table>|<template>|</template>|<select>|<col>|<noframes>|<title/>|<g>|</g>|<form>|<input>|</form>|<frameset>|<li id=1 class=2>|<li id=3>|<img src="?&amp;" alt='&copy='>|<input type="hidden" name=n>|<path d=1 viewbox="2"/>|<p a=|"|'|=|/|<!doctype html>|`+"\r\n|\x00|"+strings.Repeat("y", worthLifting), "|")

func TestMarksLeaveNoTrace(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range rounds(20_000) {
		var b strings.Builder
		for range r.IntN(14) {
			b.WriteString(soup[r.IntN(len(soup))])
		}
		requireSameAsPlainParse(t, b.String())
	}
}

func FuzzMarks(f *testing.F) {
	f.Add(strings.Join(soup, ""))
	f.Add("<a z b><!--&amp;--><svg><title><b y x></title></svg><script>" + strings.Repeat("y", worthLifting) + "</script>")
	f.Add("<body>" + indent + "<pre>" + indent + "</pre>" + sentence + "</x>" + indent + "<table>" + sentence + "<tr>")
	f.Fuzz(requireSameAsPlainParse)
}
