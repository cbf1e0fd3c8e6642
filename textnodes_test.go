package domq_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func names(s *domq.Selection) []string {
	return domq.Map(s, func(_ int, n *domq.Selection) string { return n.NodeName() + "=" + n.NodeValue() + "=" + n.OuterHTML() })
}

func TestNodesThatAreNotElements(t *testing.T) {
	doc := parse(t, "<title>t</title><p>a&lt;<!--b--><i>c</i><script>1<2</script><textarea>d</textarea><svg><style>e</style></svg><template>f<!--g--></template>")
	assert.Equal(t, []string{"#text=a<=a&lt;", "#comment=b=<!--b-->", "i==<i>c</i>"}, names(doc.Find("p").Contents().Slice(0, 3)))
	assert.Equal(t, []string{"#text=1<2=1&lt;2"}, names(doc.Find("script").Contents()))
	assert.Equal(t, "#document", doc.NodeName())
	assert.Equal(t, "html", doc.Contents().NodeName())
	assert.Equal(t, "a<c", doc.Find("*").Reverse().TextNodes().Text())
	assert.Equal(t, 1, doc.Comments().Length())

	feed := parseXML(t, "<?pi?><r><title>a<![CDATA[<]]></title><!--b--></r>")
	assert.Equal(t, []string{"#text=a=a", "#text=<=<![CDATA[<]]>"}, names(feed.TextNodes()))
	feed.TextNodes().SetNodeValue("]]>").End().Comments().Remove()
	assert.Equal(t, "<?pi?><r><title>]]&gt;<![CDATA[]]]]><![CDATA[>]]></title></r>", render(t, feed))
}

func TestValuesAndNamesCannotSmuggleMarkup(t *testing.T) {
	const page = "<b>x</b><p>&lt;/script&gt;&lt;/style&gt;<!--c--></p><div><!--</textarea>--></div><u>&lt;!--&lt;script&gt;</u><script>1</script>"
	doc := fragment(t, page)
	feed := parseXML(t, "<r>a<!--c--><?pi?></r>")
	for i, failed := range []*domq.Selection{
		doc.Find("b, p").SetTagName("script"), doc.Find("p").SetTagName("STYLE"), doc.Find("div").SetTagName("textarea"),
		doc.Find("u").SetTagName("script"), doc.Find("b").SetTagName("br"), doc.Find("b").SetTagName("plaintext"),
		doc.Find("b").SetTagName("img src=x"), doc.Find("b").SetTagName("!--"), doc.Find("b").SetTagName(""),
		doc.Find("p").Contents().SetNodeValue("--><img>"), doc.Comments().SetNodeValue(">"),
		doc.Find("b, script").Contents().SetNodeValue("</script>"),
		feed.Comments().SetNodeValue("a--b"), feed.TextNodes().SetNodeValue("\x01"), feed.Find("r").Contents().SetNodeValue("img"),
		feed.Find("r").SetTagName("1"),
	} {
		require.Error(t, failed.Err(), i)
	}
	assert.Equal(t, page, doc.HTML())
	assert.Equal(t, "<r>a<!--c--><?pi?></r>", feed.HTML())
}

func TestSetTagName(t *testing.T) {
	doc := indexed(parse(t, "<body><b id=a>x<i>y</i></b><script><img></script><svg><g/></svg>"))
	assert.Equal(t, "a", doc.Find("b, script").SetTagName("STRONG").AttrOr("id", ""))
	doc.Find("g").SetTagName("clipPath")
	assert.Equal(t, 2, doc.Find("strong").Length())
	assert.Equal(t, `<strong id="a">x<i>y</i></strong><strong>&lt;img&gt;</strong><svg><clipPath></clipPath></svg>`, body(doc))

	feed := parseXML(t, `<r xmlns:a="u"><i/><a:j/></r>`)
	feed.Find("i").SetTagName("a:Item").Next().SetTagName("J")
	assert.Equal(t, []string{"J==<J/>"}, names(feed.Find("r > |*")))
}

func TestAttributesMayBeEditedInTheLoop(t *testing.T) {
	inputs := parse(t, "<input z=1 checked a=2><svg xlink:href=x viewBox=y>").Find("input, svg")
	var seen []string
	for _, s := range inputs.All() {
		for name, value := range s.Attributes() {
			seen = append(seen, name+"="+value)
			s.RemoveAttr(name)
		}
	}
	assert.Equal(t, []string{"z=1", "checked=", "a=2", "xlink:href=x", "viewBox=y"}, seen)
	assert.Equal(t, "<input><svg></svg>", inputs.Parent().HTML())
}

func TestOrder(t *testing.T) {
	doc := fragment(t, "<p>bb</p><p>c</p><p>aa</p>")
	sorted := doc.Find("p").SortFunc(func(a, b *domq.Selection) int { return len(a.Text()) - len(b.Text()) })
	assert.Equal(t, "cbbaa", sorted.Text())
	assert.Equal(t, "bbcaa", doc.Text())
	sorted.Reverse().AppendTo(doc.Selection)
	assert.Equal(t, "aabbc", doc.Text())
	require.Error(t, sorted.SortFunc(nil).Err())
}

func TestIndentedHTML(t *testing.T) {
	doc := parse(t, "<title>t</title><div>a <b>b</b>\n<p>c\n  <i>d</i></p><!--e--><a><ul><li>f</ul></a><pre> g\n<p></pre></div><svg><g><text> h</text></g></svg>")
	assert.Equal(t, `<!DOCTYPE html>
<html>
  <head>
    <title>t</title>
  </head>
  <body>
    <div>
      a <b>b</b>
      <p>c <i>d</i></p>
      <!--e-->
      <a>
        <ul>
          <li>f</li>
        </ul>
      </a>
      <pre> g
<p></p></pre>
    </div>
    <svg>
      <g>
        <text> h</text>
      </g>
    </svg>
  </body>
</html>`, doc.IndentedHTML())
	assert.Equal(t, "<r>\n  <i>a <b/></i>\n  <j>\n    <k> </k>\n  </j>\n</r>", parseXML(t, "<r> <i>a <b/></i><j><k> </k></j></r>").IndentedHTML())
}
