package source

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/load/decode"
)

func TestCommonWords(t *testing.T) {
	assert.Equal(t, []int{0, -1, 2, 4, -1, 5}, commonWords(strings.Fields("a b c d e f"), strings.Fields("a x c e y f")))
	long := strings.Fields(strings.Repeat("w ", 2000))
	places := commonWords(slices.Concat([]string{"a", "b"}, long, []string{"c", "z"}), slices.Concat([]string{"a", "x"}, long, []string{"y", "z"}))
	assert.Equal(t, []int{0, -1, -1}, places[:3], "beyond the bound, only the ends are kept")
	assert.Equal(t, 2003, places[2003])
}

func TestExtents(t *testing.T) {
	const page = "<!doctype html>\n<title>t</title> a</x>b<pre>\r\nc</pre><ul><li>d<li>e</li></ul><table>f<td>g</table></body>\n"
	parse := func(text string) (*html.Node, error) { return html.Parse(strings.NewReader(text)) }
	root, err := parse(page)
	require.NoError(t, err)
	s := New(root, Input{Data: page, Decoded: decode.Text(page), Parse: parse})
	s.analyse()
	extents := map[string]string{}
	for _, r := range s.records {
		extents[r.data] += page[r.extent.start:r.extent.end]
	}
	for data, want := range map[string]string{
		"head": "<title>t</title> ", "ab": "a</x>b", "c": "c", "li": "<li>d<li>e</li>", "tbody": "<td>g", "table": "<table>f<td>g</table>", "f": "", "\n": "\n",
	} {
		assert.Equal(t, want, extents[data], data)
	}
}
