package source

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/decode"
	"github.com/go-domq/domq/internal/markup/htmlparse"
	"github.com/go-domq/domq/internal/markup/xmlparse"
)

// load reads data as XML if it has a declaration, and else as HTML.
func load(t *testing.T, data string) *Source {
	in := Input{Data: data, XML: strings.HasPrefix(data, "<?xml")}
	in.Parse = func(text string) (*html.Node, error) {
		if in.XML {
			root, _, err := xmlparse.Document(text, xmlparse.Options{})
			return root, err
		}
		return new(htmlparse.Parser).Document(text)
	}
	var err error
	in.Decoded, err = decode.Decode(data, decode.Hints{XML: in.XML})
	require.NoError(t, err)
	root, err := in.Parse(in.Decoded.Text)
	require.NoError(t, err)
	return New(root, in)
}

func named(s *Source, name string) []*html.Node {
	all := slices.Collect(dom.Elements(s.records[0].node))
	return slices.DeleteFunc(all, func(n *html.Node) bool { return n.Data != name })
}

// offsets returns the position of each element of a name, or -1.
func offsets(s *Source, name string) (found []int) {
	for _, n := range named(s, name) {
		offset, _, _, ok := s.Position(n)
		if !ok {
			offset = -1
		}
		found = append(found, offset)
	}
	return found
}

func TestPosition(t *testing.T) {
	for _, c := range []struct {
		why, data, name string
		want            []int
	}{
		{"tags in text are none", "<script><i></script><!--<i>--><i>", "i", []int{30}},
		{"a style in SVG holds tags", "<svg><style><g/></style><![CDATA[<g>]]><g>", "g", []int{12, 39}},
		{"an implied element has no tag", "<table><td></table><table><tr>", "tr", []int{-1, 26}},
		{"nor has a body that began before its tag", "a<body>", "body", []int{-1}},
		{"a copy has the tag of its original", "<p><b>1<b>2</b><p>3", "b", []int{3, 7, 3}},
		{"offsets count the bytes of the input", "<meta charset=latin1>\xe9<i>", "i", []int{22}},
		{"an entity's element has no tag", "<?xml version='1.0'?><!DOCTYPE r [<!ENTITY e '<i/>'>]><r>&e;<i/></r>", "i", []int{-1, 60}},
	} {
		assert.Equal(t, c.want, offsets(load(t, c.data), c.name), c.why)
	}
}

func TestLinesAndColumns(t *testing.T) {
	s := load(t, "a\r\nb\ré<i>")
	_, line, column, _ := s.Position(named(s, "i")[0])
	assert.Equal(t, []int{3, 2}, []int{line, column})
}

// With a number of its own in each font, the parser would copy more than three of them.
func TestPositionsOfAFontLeftOpenInEachParagraph(t *testing.T) {
	const row = "<p><font size=2>text"
	found := offsets(load(t, strings.Repeat(row, 6)), "font")
	assert.NotContains(t, found, -1)
	assert.Equal(t, 5*len(row)+len("<p>"), found[len(found)-1])
}

// The page is parsed in pieces, and its fonts are copied differently once they have numbers.
func TestPositionsOfBlocksInAGuestBook(t *testing.T) {
	var page strings.Builder
	var want []int
	for i := range 600 {
		want = append(want, page.Len())
		fmt.Fprintf(&page, "<div><p><font color=%d face=Arial size=2>name<p>town<p>date<p>greeting", i)
	}
	assert.Equal(t, want, offsets(load(t, page.String()), "div"))
}

func TestExtents(t *testing.T) {
	const page = "<!doctype html>\n<title>t</title> a</x>b<pre>\r\nc</pre><ul><li>d<li>e</li></ul><table>f<td>g</table></body>\n"
	s := load(t, page)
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
