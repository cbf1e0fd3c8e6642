package compat

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// A generator makes trees and selectors as lists of pieces, so that a failing
// case can be shrunk by dropping pieces.
type generator struct {
	*rand.Rand
	vocabulary
}

// A vocabulary is what trees and selectors are made of. It is small, so that
// most selectors match something.
type vocabulary struct {
	head       string   // put at the start of some trees
	markup     []string // put between the tags; each closes what it opens
	containers []string // start tags, without the angle brackets
	attributes []string
	tags       []string // type selectors
	simples    []string // other simple selectors
	names      []string // of attribute selectors
	values     []string // of attribute selectors
	comments   bool     // whether some compounds have a comment inside
}

// plain has nothing on which cascadia departs from browsers. Its few names make
// long selectors match, which tests the combinators hardest.
var plain = vocabulary{
	markup:     []string{"t", "<!--c-->"},
	containers: []string{"div", "div", "span", "section", "ul", "x-y"},
	attributes: []string{"class=a", "class='b a'", "class='ab\nb'", "id=i", "id=j", "k=v", "k=v-w", "k='w v'", "k=V", "k"},
	tags:       []string{"div", "div", "DIV", "span", "section", "ul", "x-y"},
	simples:    []string{".a", ".b", ".ab", "#i", "#j", "[id=i]", ":has(#j)", "[k]", "[K]", "[k='']", ":root", ":empty"},
	names:      []string{"k"},
	values:     []string{"v", "'w'", `\76 `, `"w v"`},
}

// full has the rest of CSS Selectors 3, and the extensions that both engines know.
var full = vocabulary{
	head: "<meta http-equiv=Content-Language content=fr>",
	markup: []string{
		"tea", "Tea ", " ", "&nbsp;", "<!--c-->", "<p> </p>", "<br>", "ΟΣ",
		"<link href=a>", "<area href=a>", "<meta http-equiv=Content-Language content=fr>",
		"<input>", "<input type=TEXT disabled>", "<input type=text checked>", "<input type=checkbox checked>",
		"<input type=radio name=r checked>", "<input type=RADIO name=r checked>", "<input type=radio name=r>",
		"<input type=radio name=R checked>", "<input type=radio checked>", "<input type=radio name=r checked form=i>",
		"<textarea>tea</textarea>", "<option>t</option>", "<option selected></option>",
		"<select><option>a<option>b</select>", "<select disabled><optgroup><option>a</select>",
		"<select><option disabled>a<option>b</select>", "<select><option selected>a<option selected>b</select>",
		"<select><optgroup disabled><option>a</optgroup><option>b</select>", "<select size=2><option>a</select>",
		"<select multiple><option selected>a<option>b<option selected>c</select>",
		"<select><datalist><option>a</datalist><option>b</select>", "<select><datalist><option selected>a</datalist><option>b</select>",
		"<select><optgroup disabled><div><option>a</div></optgroup><div><option>b</select>",
		"<select><optgroup><div><optgroup disabled><option selected>a</div></optgroup><option>b</select>",
		"<table><thead><tr><th>Tea<th></thead><tr><td align=LEFT>a<td> <td><tr><td></table>",
		"<table><form><tr><td><input type=radio name=r checked></form></table>",
		"<svg viewBox='0 0 1 1'><clipPath id=i /><a xlink:href=a><text xml:lang=fr lang=en>tea</text></a><a href=a /></svg>",
		"<svg lang=en><link href=a /><input type=TEXT disabled /><template><a></a></template></svg>",
		"<math lang=fr><mi>t</mi><a href=a></a></math>",
	},
	containers: []string{
		"div", "div", "span", "ul", "x-y", "a", "a href=a", "button", "form", "form id=i", "menuitem",
		"fieldset", "fieldset disabled", "legend", "datalist", "template", "table><tr><td", "svg><foreignObject",
	},
	attributes: []string{
		"class=a", "class='b a'", "class=A", "id=i", "id=é", "k=v", "k=v-w", "k='w  v'", "k=V", "k=É", "k=' '", "k",
		"lang=en", "lang=EN-gb", "lang=fr", "lang=''", "xml:lang=fr", "type=Text", "disabled",
	},
	tags: []string{
		"div", "DIV", `\64 iv`, "span", "a", "A", "p", "td", "tr", "input", "option", "select", "fieldset", "form",
		"template", "svg", "SVG", "clipPath", "clippath", "foreignObject",
	},
	simples: []string{
		".a", ".A", `.\62 `, "#i", "#é", "[k]", "[ K ]", "[href]", "[viewBox]", "[viewbox]", `[xlink\:href]`, "[lang]",
		":root", ":empty", ":EMPTY", ":link", ":visited", ":hover", ":active", ":focus", ":target",
		":lang(en)", ":lang(EN-GB)", ":lang( fr )", ":lang(e)", ":enabled", ":disabled", ":checked", ":checked",
		":input", ":contains(tea)", ":contains('Tea')", ":contains( tea )", ":containsOwn(TEA)", ":matches(^t)", ":matchesOwn(a$)",
		"[k!=v]", "[disabled!=disabled]", "[type!=text]", "[k=v i]", "[k='é' i]", "[href#=^a]", "[href#=a ]", "[viewBox#=1 ]",
		":containsOwn(ος)", ":contains(οσ)", ":contains( 'Tea' )", ":contains(/*c*/tea)", ":matches(/*c*/t)", "[k=v/*c*/]",
	},
	names:  []string{"k", "k", "type", "lang", "href", "align", "viewBox"},
	values: []string{"v", "'w'", `\76 `, `"w  v"`, "''", "' '", "a", "text", "EN", "left", "'0'"},

	comments: true,
}

func newGenerator(seed uint64, v vocabulary) generator {
	return generator{rand.New(rand.NewPCG(seed, 0)), v}
}

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) tree() (pieces []string) {
	if g.IntN(8) == 0 {
		pieces = append(pieces, g.head)
	}
	var endTags []string
	for range 5 + g.IntN(120) {
		switch roll := g.IntN(20); {
		case roll < 4:
			pieces = append(pieces, g.pick(g.markup...))
		case roll < 12 && len(endTags) > 0:
			pieces = append(pieces, endTags[len(endTags)-1])
			endTags = endTags[:len(endTags)-1]
		default:
			start, end := g.container()
			pieces = append(pieces, start)
			endTags = append(endTags, end)
		}
	}
	return pieces
}

// container returns start tags, the last with random attributes, and their end tags.
func (g generator) container() (start, end string) {
	start = g.pick(g.containers...)
	for tag := range strings.SplitSeq(start, "><") {
		end = "</" + strings.Fields(tag)[0] + ">" + end
	}
	for range g.IntN(4) {
		start += " " + g.pick(g.attributes...)
	}
	return "<" + start + ">", end
}

func (g generator) simple() string {
	switch g.IntN(9) {
	case 0:
		return "[" + g.pick(g.names...) + g.pick("=", "~=", "|=", "^=", "$=", "*=") + g.pick(g.values...) + "]"
	case 1:
		return ":" + g.pick("first", "last", "only") + g.pick("-child", "-of-type")
	case 2:
		return ":not(" + g.pick(g.pick(g.tags...), g.simple(), g.simple()) + ")"
	case 3, 4:
		formula := g.pick("odd", "even", "n", "-N + 3", fmt.Sprint(g.IntN(7)), fmt.Sprintf("%dn%+d", g.IntN(7)-3, g.IntN(11)-4))
		return ":nth-" + g.pick("", "last-") + g.pick("child(", "of-type(") + formula + ")"
	}
	return g.pick(g.simples...)
}

// selector returns a selector of up to four compounds.
func (g generator) selector() (pieces []string) {
	for i := range 1 + g.IntN(4) {
		if i > 0 {
			pieces = append(pieces, g.pick(" ", " ", " > ", "+", " ~ ", ", "))
		}
		pieces = append(pieces, g.pick(g.pick(g.tags...), "*"))
		for range g.IntN(5) / 2 {
			if g.comments && g.IntN(30) == 0 {
				pieces = append(pieces, "/*c*/")
			}
			pieces = append(pieces, g.simple())
		}
	}
	return pieces
}

// anySelector adds to the kinds of selector those that are short enough to match
// rare elements, and those with a whole selector as an argument.
func (g generator) anySelector() []string {
	switch g.IntN(6) {
	case 0:
		return []string{g.pick("", "", g.pick(g.tags...)), g.simple()}
	case 1:
		return []string{g.simple(), g.pick(" ", ">", "+", "~"), g.pick(g.simple(), g.pick(g.tags...))}
	case 2:
		return slices.Concat([]string{g.pick(g.tags...), g.pick(":has(", ":has(", ":not(", ":haschild(")}, g.anySelector(), []string{")"})
	}
	return g.selector()
}

// shrink drops pieces for as long as what is left still fails.
func shrink(pieces []string, fails func(string) bool) string {
	for i := len(pieces) - 1; i >= 0; i-- {
		if smaller := slices.Delete(slices.Clone(pieces), i, i+1); fails(strings.Join(smaller, "")) {
			pieces, i = smaller, len(smaller)
		}
	}
	return strings.Join(pieces, "")
}

func TestShrink(t *testing.T) {
	fails := func(s string) bool { return strings.Contains(s, "b") && strings.Contains(s, "d") }
	assert.Equal(t, "bd", shrink([]string{"a", "b", "c", "d", "e"}, fails))
}
