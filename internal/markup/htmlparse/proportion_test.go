package htmlparse

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/markup/htmlscan"
)

// These tests compare the bound on the parser's work with the parser. A page is soup that
// may confuse the scanner, then a row of soup many times, more soup, and a multiplier.

// The factor that docs/loading-rules.md states, in elements and attributes.
const (
	partsPerByte = 3
	freeParts    = 512
)

const (
	soupRows    = 30
	copyingTags = 150
)

var manyAttrs = " " + numbered(60, "a%d ")

// modeSoup has what changes the parser's mode, or its list of formatting elements.
var modeSoup = slices.Concat(
	tagsOf("svg math foreignObject desc title mi annotation-xml g style script textarea noscript xmp "+
		"table tr td caption colgroup select option template object frameset html body form button p div li aside span "+
		"a b i font nobr strike"),
	strings.Split("<svg>|<svg><desc>|<math><mi>|<svg><foreignObject>|</desc></svg>|<annotation-xml encoding=text/html>|<mglyph>|"+
		"<svg/>|<foreignObject/>|<style/>|<title/>|<plaintext>|<![CDATA[|]]>|<!--|-->|<?|>|<x y='|'>|<x |<br>|<col>|<input>|x| |"+
		"<a id=%d>|<b id=%d>|<font id=%d>|<nobr id=%d>|<strike id=%d>|<p><b id=%d></p>|<p><a id=%d></p>|<x><x><x>|<table></table>|"+
		"<table><td>|</td></table>|<select></select>|<td></td>|<svg><html><desc>|"+
		"<b><b><b><b></b></b></b>|<stri\u212Ae>|<a\u017Fide>|<!--"+strings.Repeat("y", worthLifting), "|"),
	[]string{
		"<a" + manyAttrs + ">", "<b" + manyAttrs + ">", "<font" + manyAttrs + ">", "<strike" + manyAttrs + ">", "<p><b" + manyAttrs + ">",
		strings.Repeat("<div>", 9), strings.Repeat("</div>", 9), strings.Repeat("<div>", 4), strings.Repeat("y", worthLifting),
	},
)

func tagsOf(names string) (tags []string) {
	for name := range strings.FieldsSeq(names) {
		tags = append(tags, "<"+name+">", "</"+name+">")
	}
	return tags
}

// A multiplier closes the formatting elements again and again, and has them copied.
var multipliers = []struct{ first, each string }{
	{"", "<p>x"}, {"</section>", "<p>x"}, {"</section>", "<li>x"}, {"</section><table>", "<col>x"}, {"", "<tr>x"}, {"</section>", "<button>"},
}

var soupContexts = []string{"", "", "", "", "div", "svg", "math", "table", "tr", "colgroup", "select", "template", "textarea", "title", "html", "noscript"}

// A recipe picks from those lists, a byte for each choice.
type recipe struct {
	before, row, after  []byte
	multiplier, context byte
}

func (r recipe) source() string {
	pick := func(choices []byte) (text string) {
		for _, choice := range choices[:min(len(choices), 24)] {
			text += modeSoup[int(choice)%len(modeSoup)]
		}
		return text
	}
	m := multipliers[int(r.multiplier)%len(multipliers)]
	return "<section>" + pick(r.before) + numbered(soupRows, pick(r.row)) + pick(r.after) + m.first + strings.Repeat(m.each, copyingTags)
}

func parts(root *html.Node) (count int) {
	for n := range root.Descendants() {
		if n.Type == html.ElementNode {
			count += 1 + len(n.Attr)
		}
	}
	return count
}

// requireInProportion loads source as a document if context is "". It leaves no free work,
// so that a short source shows what a long one would do.
func requireInProportion(t *testing.T, source, context string) {
	p := Parser{Noscript: context == "noscript", spent: htmlscan.FreeWork}
	load := p.Document
	switch element := Element(context); context {
	case "":
	case "noscript":
		source = "<noscript>" + source
	case "svg", "math":
		element.Namespace = context
		fallthrough
	default:
		load = func(source string) (*html.Node, error) { return p.Fragment(source, element) }
	}
	root, err := load(source)
	if err != nil && (context == "svg" || context == "math") && strings.Contains(source, "</html>") {
		return // the parser closes its own root there, and fails
	}
	require.NoError(t, err, "in %q: %q", context, source)
	require.LessOrEqual(t, parts(root), partsPerByte*len(source)+freeParts, "in %q: %q", context, source)
}

// requireCostCoversCopies is stricter: it finds a hole in the bound before that is large.
func requireCostCoversCopies(t *testing.T, source string) {
	root, err := html.Parse(strings.NewReader(source))
	if err != nil {
		return
	}
	var cost htmlscan.Cost
	for s := (htmlscan.Scanner{Source: source}); s.Next(); {
		cost.Add(&s)
	}
	const perTag = 3 // a td may imply a tbody and a tr, and the first tag html, head and body
	uncopied := perTag*(1+strings.Count(source, "<")) + strings.Count(source, " ")
	require.LessOrEqual(t, parts(root), uncopied+cost.Excess(0), "%q", source)
}

func (r recipe) check(t *testing.T) {
	source := r.source()
	requireCostCoversCopies(t, source)
	requireInProportion(t, source, soupContexts[int(r.context)%len(soupContexts)])
}

func TestSoupStaysInProportion(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	some := func(most int) []byte {
		choices := make([]byte, random.IntN(most+1))
		for i := range choices {
			choices[i] = byte(random.IntN(len(modeSoup)))
		}
		return choices
	}
	heavy := byte(slices.Index(modeSoup, "<p><b"+manyAttrs+">"))
	for range rounds(1500) {
		after := slices.Concat(some(3), []byte{heavy}, some(3))
		recipe{some(10), some(2), after, byte(random.Uint32()), byte(random.Uint32())}.check(t)
	}
}

func FuzzProportion(f *testing.F) {
	choose := func(texts ...string) (choices []byte) {
		for _, text := range texts {
			choices = append(choices, byte(slices.Index(modeSoup, text)))
		}
		return choices
	}
	heavy, divs, endDivs := "<b"+manyAttrs+">", strings.Repeat("<div>", 9), strings.Repeat("</div>", 9)
	f.Add(choose("<svg><desc>", "<br>", "</desc>", "<style>"), choose(), choose("<p>", heavy), byte(0), byte(0))
	f.Add(choose("<svg>", "<title>", "<style>", "<!--", "</style>"), choose("<b id=%d>"), choose(), byte(1), byte(0))
	f.Add(choose(), choose(divs, "<a id=%d>", endDivs, "x"), choose(), byte(1), byte(0))
	f.Add(choose("<b><b><b><b></b></b></b>", "<p>", heavy, "</p>", "</b>"), choose(), choose(), byte(1), byte(4))
	f.Add(choose("<table>"), choose("<td>", "<a id=%d>", "<div>", "x", "</div>", "</a>"), choose(heavy, "</b>"), byte(3), byte(5))
	f.Fuzz(func(t *testing.T, before, row, after []byte, multiplier, context byte) {
		recipe{before, row, after, multiplier, context}.check(t)
	})
}

// In each of these, a formatting element seems to be text or to be closed, but is copied.
func TestHiddenCopiesStayInProportion(t *testing.T) {
	attrs := " " + numbered(300, "a%d ")
	divs, endDivs := strings.Repeat("<div>", 9), strings.Repeat("</div>", 9)
	for name, c := range map[string]struct{ context, start string }{
		"markup taken for text":         {"", "<svg><desc><br></desc><style><p><b@>"},
		"after an empty foreignObject":  {"", "<svg><foreignObject/><style><p><b@>"},
		"in MathML":                     {"", "<math><mi><br></mi><style><p><b@>"},
		"in a fragment of SVG":          {"svg", "<foreignObject/><style><p><b@>"},
		"text taken for a comment":      {"", "<svg><title><style><!--</style><p><b@>"},
		"text taken for a value":        {"", "<svg><title><style><x y='</style><p><b@>"},
		"text taken for an end tag":     {"", "<p><b@><svg></p><style></b></style>"},
		"a comment taken for CDATA":     {"", "<svg><desc><section><![CDATA[><p><b@>"},
		"CDATA taken for a comment":     {"", "<svg><foreignObject><![CDATA[><!--]]><p><b@>"},
		"an svg that is ignored":        {"", "<template><col><svg><style><!--</style></template><p><b@>"},
		"the same in a column group":    {"colgroup", "<svg><style><!--</style><template><p><b@>"},
		"the end of a textarea":         {"textarea", "</textarea><p><b@>"},
		"the end of a title":            {"title", "</title><p><b@>"},
		"many links":                    {"", "<section>" + numbered(100, divs+"<a id=%d>"+endDivs+"x") + "</section>"},
		"an a in SVG":                   {"", "<section>" + numbered(100, divs+"<a id=%d>"+endDivs+"x<svg><a></a></svg>") + "</section>"},
		"an end tag for a fourth equal": {"", "<section><b><b><b><b></b></b></b><p><b@></p></b></section>"},
		"for one that was passed over":  {"", "<section><i><b><x><x><x><div></i></b></div><p><b@></p></b></section>"},
		"for a font in SVG":             {"", "<section><svg><font><desc><p><font@></p></font></svg></section>"},
		"for a name with a Kelvin sign": {"", "<p><strike@><svg><stri\u212Ae></strike></svg>"},
		"behind a marker that was left": {"", "<table><td><a@><table><td><object><td></td></object></td></table></a></td></table>"},
		"behind a desc that stays open": {"", "<section><b@><svg><desc><x/></desc></svg></b></x></desc></svg></section>"},
		"that the mode ignores":         {"", "<svg><html><desc><p><b@><table></table></b></p>"},
		"a huge column":                 {"", "<table><col" + numbered(5000, " a%d") + ">" + strings.Repeat("<col>", 5000) + "</table>"},
		"a token with many readings":    {"template", "<section>" + strings.Repeat("<![CDATA[", 2000) + "><p><b@>"},
		"in a noscript":                 {"noscript", "<svg><desc><br></desc><style><p><b@>"},
		"columns":                       {"", "<table><b@>" + strings.Repeat("<col>x", 300)},
	} {
		t.Run(name, func(t *testing.T) {
			source := strings.Replace(c.start, "@", attrs, 1) + strings.Repeat("<p>x", 600)
			requireCostCoversCopies(t, source)
			requireInProportion(t, source, c.context)
		})
	}
}

func TestALongValueIsNotCopiedIntoEveryBlock(t *testing.T) {
	const blocks = 10_000
	source := "<p><b title=" + strings.Repeat("y", 8000) + ">" + strings.Repeat("<p>x", blocks)
	p := Parser{spent: htmlscan.FreeWork}
	root, err := p.Document(source)
	require.NoError(t, err)
	require.Equal(t, 1+blocks, count(root, "p"))
	require.Less(t, count(root, "b")*8000, htmlscan.BytesPerCopy*len(source))
	require.Len(t, p.Warnings(), 1)
}

func TestPiecesAskTheParserWhatIsText(t *testing.T) {
	const deep = 600
	for _, markup := range []string{
		"<svg><desc><br></desc><style><g>a</g></style></svg>",
		"<svg><title><style><!--</style>a</title></svg>",
		"<svg><foreignObject><![CDATA[a>b<i>]]></foreignObject></svg><![CDATA[a><i>b</i>]]>",
		"<svg></svg><textarea><b x='</textarea>a'>",
		"<svg><desc><plaintext><b>a",
	} {
		source := strings.Repeat("<div>", deep) + strings.Repeat("</div>", deep) + markup
		root, _ := parse(t, source)
		root.FirstChild.LastChild.RemoveChild(root.FirstChild.LastChild.FirstChild)
		require.Equal(t, outline(plainParse(t, "<body>"+markup)), outline(root))
	}
}
