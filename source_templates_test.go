package domq_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

// A standIn is a template whose code is replaced by marks of the same length, which the parser
// neither splits nor moves: words in a tag or a title, and elsewhere comments. So an edit of it
// shows what the same edit of the template should give.
type standIn struct {
	text string
	undo *strings.Replacer
}

var templateCode = regexp.MustCompile(`(?s)<\?.*?\?>|<%.*?%>|\{\{.*?\}\}+|\{%.*?%\}|\{#.*?#\}`)

func standInFor(template string) standIn {
	var text string
	var pairs []string
	takesNoComment := regexp.MustCompile(`<[a-z][^>]*$|<(title|textarea|script)[^<]*$`)
	for i, at := range templateCode.FindAllStringIndex(template, -1) {
		text += template[len(text):at[0]]
		opener, closer := "<?", ">"
		if takesNoComment.MatchString(text) {
			opener, closer = "~", "~"
		}
		mark := fmt.Sprintf("%s%0*d%s", opener, at[1]-at[0]-len(opener+closer), i, closer)
		pairs = append(pairs, mark, template[at[0]:at[1]])
		text += mark
	}
	return standIn{text + template[len(text):], strings.NewReplacer(pairs...)}
}

var templateEdits = []struct {
	name string
	edit func(s, other *domq.Selection)
}{
	{"AddClass", func(s, _ *domq.Selection) { s.AddClass("o") }},
	{"RemoveClass", func(s, _ *domq.Selection) { s.RemoveClass("row", "top", "shop") }},
	{"SetAttr", func(s, _ *domq.Selection) { s.SetAttr("data-x", "1") }},
	{"SetAttr href", func(s, _ *domq.Selection) { s.Filter("[href]").SetAttr("href", "/new") }},
	{"RemoveAttr", func(s, _ *domq.Selection) { s.RemoveAttr("href").RemoveAttr("src").RemoveAttr("id") }},
	{"SetTagName", func(s, _ *domq.Selection) { s.Filter("div, p, h1, h2, span, a").SetTagName("section") }},
	{"SetText", func(s, _ *domq.Selection) { s.Not("html, head, table, thead, tbody, tr").SetText("new text") }},
	{"SetHTML", func(s, _ *domq.Selection) { s.Not("html, head").SetHTML(string(childFor(s))) }},
	{"Append", func(s, _ *domq.Selection) { s.Not("html, head").Append(childFor(s)) }},
	{"Prepend", func(s, _ *domq.Selection) { s.Not("html").Prepend(childFor(s)) }},
	{"Before", func(s, _ *domq.Selection) { inner(s).Before(siblingFor(s)) }},
	{"After", func(s, _ *domq.Selection) { inner(s).After(siblingFor(s)) }},
	{"ReplaceWith", func(s, _ *domq.Selection) { inner(s).ReplaceWith(siblingFor(s)) }},
	{"Remove", func(s, _ *domq.Selection) { inner(s).Remove() }},
	{"Wrap", func(s, _ *domq.Selection) { s.Filter(movable).Wrap(domq.HTML("<span>")) }},
	{"WrapInner", func(s, _ *domq.Selection) { s.Filter("body, div, li, td, main").WrapInner(domq.HTML("<span>")) }},
	{"Unwrap", func(s, _ *domq.Selection) { s.Filter("div, a, section, main").Contents().Unwrap() }},
	{"move", func(s, other *domq.Selection) {
		outside := other.NotSelection(s.Find("*").AddBack())
		s.Filter(movable).InsertAfter(outside.Filter("div, ul, ol, form, nav"))
	}},
	{"move a row", func(s, _ *domq.Selection) { s.Filter("tr").InsertAfter(s.Next()) }},
}

const movable = "h1, h2, h3, ul, ol, table, img, input, div, button"

func inner(s *domq.Selection) *domq.Selection { return s.Not("html, head, body") }

func childFor(s *domq.Selection) domq.HTML {
	if s.Is("head, title, script, textarea, table, thead, tbody, tr, select") {
		return map[string]domq.HTML{
			"head": "<meta name=n>", "table": "<tbody><tr><td>n</td></tr></tbody>", "thead": "<tr><td>n</td></tr>",
			"tbody": "<tr><td>n</td></tr>", "tr": "<td>n</td>", "select": "<option>n</option>",
		}[s.TagName()]
	}
	return "<u>n</u>"
}

func siblingFor(s *domq.Selection) domq.HTML {
	if s.Is("title, meta, link, script") {
		return "<meta name=n>"
	}
	return childFor(s.Parent())
}

// byOffset returns the elements that have a tag.
func byOffset(doc *domq.Document) (offsets []int, elements map[int]*domq.Selection) {
	elements = map[int]*domq.Selection{}
	for _, s := range doc.Find("*").All() {
		if p, ok := s.Position(); ok {
			offsets, elements[p.Offset] = append(offsets, p.Offset), s
		}
	}
	return offsets, elements
}

func TestEditsOfTemplatesAreRightOrRefused(t *testing.T) {
	const seeds = 120
	names, err := filepath.Glob("testdata/templates/*")
	require.NoError(t, err)
	require.NotEmpty(t, names)
	withoutSpace := func(text string) string { return strings.Join(strings.Fields(text), "") }
	for _, name := range names {
		data, err := os.ReadFile(name)
		require.NoError(t, err)
		standIn, right := standInFor(string(data)), 0
		for seed := range uint64(seeds) {
			r := rand.New(rand.NewPCG(seed, 0))
			doc, model := withSource(t, string(data)), withSource(t, standIn.text)
			_, elements := byOffset(doc)
			offsets, modelElements := byOffset(model)
			steps := fmt.Sprint(name, ", seed ", seed)
			for range 1 + r.IntN(3) {
				e, at, other := templateEdits[r.IntN(len(templateEdits))], offsets[r.IntN(len(offsets))], offsets[r.IntN(len(offsets))]
				if elements[at] != nil && elements[other] != nil { // or else the parser has ignored its tag
					e.edit(elements[at], elements[other])
					e.edit(modelElements[at], modelElements[other])
					steps += fmt.Sprintf(", %s on %.20q", e.name, data[at:])
				}
			}
			var got strings.Builder
			if err := doc.RenderSource(&got); err != nil {
				require.Regexp(t, `line \d+: `, err, steps)
				continue
			}
			right++
			require.Equal(t, withoutSpace(standIn.undo.Replace(saved(t, model))), withoutSpace(got.String()), steps)
		}
		assert.Greater(t, right, seeds*2/3, "too many edits of %s are refused", name)
	}
}

func TestNewRowsStayOnTheirSideOfALoop(t *testing.T) {
	doc := withSource(t, "<table><tbody>{{range .}}<tr id=e></tr>{{end}}</tbody></table>")
	row := func(id string) domq.HTML { return domq.HTML(`<tr id="` + id + `"></tr>`) }
	doc.Find("tbody").Prepend(row("1")).Append(row("4"))
	doc.Find("#e").Before(row("2")).After(row("3"))
	doc.Find("#4").After(row("5"))
	want := "<table><tbody>" + row("1") + "{{range .}}" + row("2") + "<tr id=e></tr>" + row("3") + "{{end}}" + row("4") + row("5") + "</tbody></table>"
	assert.Equal(t, string(want), saved(t, doc))
}
