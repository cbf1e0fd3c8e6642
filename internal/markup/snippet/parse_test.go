package snippet_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

// insertions are the ways to insert markup. Each returns the nodes that it made.
var insertions = map[string]func(markup string) *domq.Selection{
	"Fragment": domq.Fragment,
	"Append": func(markup string) *domq.Selection {
		return domq.Fragment("<div>").Append(domq.HTML(markup)).Contents()
	},
	"Append, to a table": func(markup string) *domq.Selection {
		return domq.Fragment("<table>").Append(domq.HTML(markup)).Contents()
	},
	"SetHTML":            func(markup string) *domq.Selection { return domq.Fragment("<div>").SetHTML(markup).Contents() },
	"SetHTML of a tbody": func(markup string) *domq.Selection { return domq.Fragment("<tbody>").SetHTML(markup).Contents() },
}

func TestPartsOfATable(t *testing.T) {
	for markup, want := range map[string]string{
		"<tr><td>a</td></tr><tfoot><tr><td>sum</td></tr></tfoot>": "<tbody><tr><td>a</td></tr></tbody><tfoot><tr><td>sum</td></tr></tfoot>",
		"<td>a</td></tr><tr><td>b</td>":                           "<tr><td>a</td></tr><tr><td>b</td></tr>",
		"<tr><td>a</td></tr><p>note</p>":                          "<tr><td>a</td></tr><p>note</p>",
		"<tr><td>a</td></tr></table><p>after</p>":                 "<tr><td>a</td></tr><p>after</p>",
		"<tr></tr></table><tr></tr>":                              "<tr></tr><tr></tr>",
		"before<td>a":                                             "before<td>a</td>",
		"<script></script><tr><td>a":                              "<script></script><tr><td>a</td></tr>",
		"<!--<td>--><p>a":                                         "<!--<td>--><p>a</p>",
		// jQuery loses nothing of these.
		"<tr><td>a</td></tr></table>": "<tr><td>a</td></tr>",
		"</tr><td>a":                  "<td>a</td>",
		"<b>a</b><td>b":               "<b>a</b>b",
	} {
		for name, insert := range insertions {
			if name == "SetHTML of a tbody" && strings.HasPrefix(markup, "<b>") {
				continue // there it is innerHTML
			}
			got := domq.Map(insert(markup), func(_ int, s *domq.Selection) string { return s.OuterHTML() })
			assert.Equal(t, want, strings.Join(got, ""), "%s: %s", name, markup)
		}
	}
}

// contentOf counts the elements by name, and the characters of the text.
func contentOf(s *domq.Selection) map[string]int {
	counts := map[string]int{}
	var add func(n *html.Node)
	add = func(n *html.Node) {
		if n.Type == html.ElementNode {
			counts["<"+n.Data+">"]++
		}
		for _, c := range n.Data {
			if n.Type == html.TextNode {
				counts[string(c)]++
			}
		}
		for child := range n.ChildNodes() {
			add(child)
		}
	}
	for _, n := range s.Nodes() {
		add(n)
	}
	return counts
}

func TestInsertingKeepsWhatParseFragmentKeeps(t *testing.T) {
	parts := strings.Fields("<tr> <td> <th> <tbody> <thead> <tfoot> <caption> <colgroup> <col>")
	tokens := append(strings.Fields(`</tr> </td> </tbody> </caption> </colgroup> <table> </table> <p> </p> <b> </b> <div> </div> <form>
		<input> <select> <option> <meta> <script>S</script> <template> </template> <svg> <!--<td>--> 1 2 3 4 5`), parts...)
	r := rand.New(rand.NewPCG(1, 2))
	rounds := 1500
	if testing.Short() {
		rounds = 300
	}
	for range rounds {
		pieces := []string{parts[r.IntN(len(parts))]}
		for range r.IntN(8) {
			pieces = append(pieces, tokens[r.IntN(len(tokens))])
		}
		markup := []string{"", "", "0", "<meta>", "<style></style>"}[r.IntN(5)] + strings.Join(pieces, "")
		whole, err := domq.ParseFragment(markup)
		require.NoError(t, err)
		want := contentOf(whole.Selection)
		for name, insert := range insertions {
			got := contentOf(insert(markup))
			for part, count := range want {
				written := min(count, strings.Count(markup, part)) // and not just implied, as a tbody may be
				require.GreaterOrEqual(t, got[part], written, "%s loses %s of %s", name, part, markup)
			}
		}
	}
}

func TestSettingAnElementsOwnHTMLGivesTheSameTree(t *testing.T) {
	for _, page := range []string{
		`<head id=h><link><style>a</style><script>write("<link><td>")</script><noscript><link></noscript></head><body id=b>x`,
		"<script></script><frameset><frame><noframes><link></noframes></frameset>",
		"<table><form><tr><input type=hidden><td><script></script></td></tr></form></table>",
		"<table><script></script><tr><style></style><td>a</table><template><link><td>b</template><svg><style>c</style></svg>",
	} {
		doc, err := domq.ParseString(page)
		require.NoError(t, err)
		want := doc.HTML() + doc.Text()
		for i := range doc.Find("*").Length() {
			element := doc.Find("*").Eq(i)
			require.NoError(t, element.SetHTML(element.HTML()).Err())
			require.Equal(t, want, doc.HTML()+doc.Text(), element)
		}
	}
}

func TestALoneTagMakesItsElement(t *testing.T) {
	for name := range strings.FieldsSeq("body head html frame frameset image td col title plaintext keygen isindex") {
		for _, markup := range []string{"<" + name + ">", "<" + strings.ToUpper(name) + " />"} {
			assert.Equal(t, "["+name+"]", domq.Fragment(markup).String(), markup)
			assert.Equal(t, name, domq.Fragment("<b>").Wrap(domq.HTML(markup)).Parent().TagName(), markup)
		}
	}
	assert.Equal(t, "body", domq.Fragment("<body></body>").TagName())
	assert.Equal(t, "img", domq.Fragment("<image src=a>").TagName())
	assert.Empty(t, domq.Fragment("<div>").Append(domq.HTML("<body/>")).HTML())
}
