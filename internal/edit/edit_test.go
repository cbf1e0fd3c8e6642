package edit

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/serialize"
	"github.com/go-domq/domq/internal/markup/snippet"
)

func markupOf(source string) []Content { return []Content{{Markup: snippet.Snippet{Markup: source}}} }

func TestEdits(t *testing.T) {
	const page = "<p>1<b>2</b></p><table><tbody></tbody></table><svg><foreignObject></foreignObject></svg><script></script>"
	type find = func(tags string) []*html.Node
	for _, c := range []struct {
		edit       func(*Edit, find)
		old, fresh string // how the page changes
		failure    string
	}{
		{func(e *Edit, f find) { e.Insert(Before, f("b"), markupOf("<i>")) }, "<b>", "<i></i><b>", ""},
		{func(e *Edit, f find) { e.Insert(After, f("p"), []Content{{Nodes: f("b")}}) }, "<b>2</b></p>", "</p><b>2</b>", ""},
		{func(e *Edit, f find) { e.Insert(AtEnd, f("table"), markupOf("<tr>")) }, "</tbody>", "<tr></tr></tbody>", ""},
		{
			func(e *Edit, f find) { e.Insert(AtStart, f("svg foreignObject"), markupOf("<clippath/>x")) },
			"<foreignObject>", "<clipPath></clipPath>x<foreignObject><clippath>x</clippath>", "",
		},
		{func(e *Edit, f find) { e.WrapAll(f("b"), &markupOf("<i><u>")[0]) }, "<b>2</b>", "<i><u><b>2</b></u></i>", ""},
		{func(e *Edit, f find) { e.Unwrap(f("b")[0]) }, "<b>2</b>", "2", ""},
		{func(e *Edit, f find) { e.SetText(f("p")[0], "<") }, "1<b>2</b>", "&lt;", ""},
		{func(e *Edit, f find) { e.SetHTML(f("tbody")[0], &snippet.Snippet{Markup: "<td>", Inner: true}) }, "</tbody>", "<td></td></tbody>", ""},
		{func(e *Edit, f find) { e.WrapInner(f("p")[0], &markupOf("<i>")[0]) }, "1<b>2</b>", "<i>1<b>2</b></i>", ""},
		{func(e *Edit, f find) { e.Insert(Instead, f("b"), []Content{{Nodes: f("b")}}) }, "", "", ""},
		{
			func(e *Edit, f find) {
				e.Insert(AtEnd, f("tbody foreignObject"), []Content{{Nodes: f("b")}, markupOf("x")[0], {Nodes: f("b")}})
			},
			"<b>2</b></p><table><tbody></tbody></table><svg><foreignObject>", "</p><table><tbody>x<b>2</b></tbody></table><svg><foreignObject>x<b>2</b>", "",
		},
		{func(e *Edit, f find) { e.Insert(AtEnd, f("p script"), markupOf("&lt;/script>")) }, "", "", "cannot hold"},
		{func(e *Edit, f find) { e.WrapAll(append(f("b"), f("p")...), &markupOf("<i>")[0]) }, "", "", "into itself"},
		{func(e *Edit, f find) { e.Insert(AtEnd, f("b"), []Content{{Nodes: f("p table")}}) }, "", "", "into itself"},
	} {
		root, err := html.Parse(strings.NewReader(page))
		require.NoError(t, err)
		var e Edit
		c.edit(&e, func(tags string) []*html.Node {
			return slices.DeleteFunc(slices.Collect(dom.Elements(root)), func(n *html.Node) bool { return !dom.HasWord(tags, n.Data) })
		})
		if err := e.Finish(); c.failure == "" {
			require.NoError(t, err)
		} else {
			require.ErrorContains(t, err, c.failure)
		}
		got, err := serialize.Inner(root.FirstChild.LastChild, serialize.Options{})
		require.NoError(t, err)
		assert.Equal(t, strings.Replace(page, c.old, c.fresh, 1), got)
	}
}
