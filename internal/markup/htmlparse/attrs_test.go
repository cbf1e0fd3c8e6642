package htmlparse

import (
	"runtime"
	"strings"
	"testing"
	"unsafe"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/htmlscan"
	"github.com/go-domq/domq/internal/markup/serialize"
)

func TestWhichAttributesAreLifted(t *testing.T) {
	many := "<img " + numbered(maxLiftedAttrs+1, "a%d ") + ">"
	for _, c := range []struct{ source, parserGets, want string }{
		{`<img SRC=/x/ alt='"' hidden title = "">`, "<img>", `<img src="/x/" alt="&quot;" hidden="" title="">`},
		{`<a title=t href="?a&amp;amp;b"></a>`, `<a §="1"></a>`, `<a title="t" href="?a&amp;amp;b"></a>`},
		{`<a title=t href="?a&copy=1" id=i></a>`, `<a §="1" href="?a&copy=1"></a>`, `<a title="t" href="?a&amp;copy=1" id="i"></a>`},
		{"<img id=i alt='a\r\nb' x\x00='&lt;'>", "<img alt='a\r\nb' x\x00='&lt;'>", "<img id=\"i\" alt=\"a\nb\" x\uFFFD=\"&lt;\">"},
		{`<form id=f><input name=n type="text"></form>`, `<form §0="1"><input §0="" type="text"></form>`, `<form id="f"><input name="n" type="text"></form>`},
		{`<svg id=i viewbox="0"><path d="M0"/><path d=M1/></svg>`, `<svg viewbox="0"><path/><path></svg>`,
			`<svg id="i" viewBox="0"><path d="M0"></path><path d="M1/"></path></svg>`},

		// These tags stay whole.
		{`<img id=1 ID=2>`, "", `<img id="1">`},
		{`<input name=n type=text>`, "", `<input name="n" type="text">`},
		{`<b id=i></b>`, "", `<b id="i"></b>`},
		{`<a alt="&lt;" id=i title="&gt;"></a>`, "", `<a alt="&lt;" id="i" title="&gt;"></a>`},
		{many, "", "<img" + numbered(maxLiftedAttrs+1, ` a%d=""`) + ">"},
	} {
		m := newMarker(c.source, allMarks, true)
		m.rewrite(htmlscan.Scanner{})
		if c.parserGets == "" {
			c.parserGets = c.source
		}
		assert.Equal(t, c.parserGets, strings.ReplaceAll(string(m.text), string(m.sign), "§"))

		root, _ := parse(t, c.source)
		got, err := serialize.Inner(root.FirstChild.LastChild, serialize.Options{})
		require.NoError(t, err)
		assert.Equal(t, c.want, got)
	}
}

func TestElementsShareNoAttributes(t *testing.T) {
	root, _ := parse(t, "<p id=1><a id=2 title=3>x<p id=4>copied<img id=5><img id=6>")
	var ids []string
	for n := range dom.Elements(root) {
		if len(n.Attr) > 0 {
			ids = append(ids, n.Attr[0].Val)
			n.Attr[0].Val = "changed"
			n.Attr = append(n.Attr, html.Attribute{Key: "id", Val: "appended"})
		}
	}
	assert.Equal(t, []string{"1", "2", "4", "2", "5", "6"}, ids)
}

func TestAKeptValueHoldsOnlyItsOwnTag(t *testing.T) {
	root, _ := parse(t, "<body>"+numbered(3, `<img alt="too long to share a block of memory: %d">`))
	first := root.FirstChild.LastChild.FirstChild
	kept := first.Attr[0].Val
	neighbour := weak.Make(unsafe.StringData(first.NextSibling.Attr[0].Val))
	runtime.GC()
	assert.Nil(t, neighbour.Value())
	assert.Equal(t, "too long to share a block of memory: 0", kept)
}
