package table

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func parse(t *testing.T, markup string) *domq.Selection {
	t.Helper()
	doc, err := domq.ParseString(markup)
	require.NoError(t, err)
	return doc.Selection
}

func textsOf(rows [][]*Cell) (texts [][]string) {
	for _, row := range rows {
		var line []string
		for _, c := range row {
			line = append(line, c.Text())
		}
		texts = append(texts, line)
	}
	return texts
}

func TestGrid(t *testing.T) {
	for markup, want := range map[string][][]string{
		"":                                   nil,
		"<tr><th> a <td>b<br>c<tr><td>d<tr>": {{"a", "b\nc"}, {"d", ""}, {"", ""}},
		"<tr><td rowspan=2 colspan=2>a<td>b<tr><td>c<tr><td>d":                                                          {{"a", "a", "b"}, {"a", "a", "c"}, {"d", "", ""}},
		"<tr><td>a<td rowspan=0>b<tr><tr><td colspan=3>c<tbody><tr><td>d":                                               {{"a", "b", ""}, {"", "b", ""}, {"c", "b", "c"}, {"d", "", ""}},
		"<tfoot><tr><td>f<tbody><tr><td rowspan=9>b<thead><tr><td>h":                                                    {{"h"}, {"b"}, {"f"}},
		"<tr><td colspan=0 rowspan=-1>a<td colspan=' 2px'>b<tr><td colspan>":                                            {{"a", "b", "b"}, {"", "", ""}},
		"<tr><td>A<td>B<tr><td style=display:none>key<td>&nbsp;<td>&nbsp;5&nbsp;":                                       {{"A", "B"}, {"", "5"}},
		"<tr><td rowspan=2>a<td hidden rowspan=2>x<td>b<tr hidden><td>y<tr><td>c<tbody style='DISPLAY: None'><tr><td>z": {{"a", "b"}, {"a", "c"}},
		"<caption>c</caption><tr><td><table><tr><td>x<tr><td>y</table><td>b":                                            {{"x\ny", "b"}},
	} {
		got, err := Read(parse(t, "<details hidden style=visibility:hidden><table>"+markup).Find("table"))
		require.NoError(t, err)
		assert.Equal(t, want, textsOf(got.Rows), markup)
	}
}

func TestGridLimits(t *testing.T) {
	const wide = "<table><tr><td colspan=99999999999999999999>"
	got, err := Read(parse(t, wide).Find("table"))
	require.NoError(t, err)
	assert.Len(t, got.Rows[0], 1000)

	_, err = Read(parse(t, wide+strings.Repeat("<tr>", 5000)).Find("table"))
	require.ErrorContains(t, err, "limit")
	_, err = Read(parse(t, "<p>").Find("p"))
	require.ErrorContains(t, err, "<p>")
	_, err = Read(nil)
	require.ErrorContains(t, err, "empty")
}
