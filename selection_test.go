package domq_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func TestFragment(t *testing.T) {
	for markup, want := range map[string]string{
		"\n <tr><td>a</tr>\n":   "<tr><td>a</td></tr>",
		"<td>a<td>b":            "<td>a</td><td>b</td>",
		"<option>a":             "<option>a</option>",
		"x <a title=t href=h> ": `x <a title="t" href="h"> </a>`,
		"<title>t</title>":      "<title>t</title>",
		"":                      "",
	} {
		assert.Equal(t, want, domq.Fragment("<div>").Append(domq.Fragment(markup)).HTML())
	}
}

func TestIndexFollowsEdits(t *testing.T) {
	items := parse(t, strings.Repeat("<p>", 100)).Find("p")
	for i, item := range items.All() {
		require.Equal(t, i, item.Index())
	}
	items.First().Remove()
	assert.Equal(t, 98, items.Last().Index())
	other := parse(t, "<body>")
	other.Find("body").Append(items.Eq(1))
	assert.Equal(t, 97, items.Last().Index())
}

func TestString(t *testing.T) {
	doc := parse(t, "<p id=intro class=' lead'>x<!--y--><b id class='c d'></b>"+strings.Repeat("<a></a>", 14))
	for want, s := range map[string]*domq.Selection{
		"[p#intro.lead a a … 12 more]": doc.Find("p, a"),
		"[#text #comment b.c.d]":       doc.Find("p").Contents().Slice(0, 3),
		"[#document]":                  doc.Selection,
		"[]":                           nil,
	} {
		assert.Equal(t, want, fmt.Sprint(s))
	}
	failed := doc.Find("p[")
	assert.Contains(t, failed.String(), failed.Err().Error())
}
