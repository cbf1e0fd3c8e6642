package domq_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

func TestTextsOfSeveralElements(t *testing.T) {
	items := parse(t, "<li title=a> 1 <b>2</b>\n3<br>4<li>5").Find("li")

	assert.Equal(t, []string{"1 2 3\n4", "5"}, items.Texts())
	assert.Equal(t, []string{"1 2 3\n4", "5"}, items.CleanTexts())
	assert.Empty(t, items.Find("none").CleanTexts())
	assert.Equal(t, "1 2 3\n4\n5", items.InnerText())
	assert.Equal(t, "1 3 4\n5", items.OwnText())
	assert.Equal(t, []string{"a"}, items.Attrs("TITLE"))
}

func TestEveryElementMatchesItsOwnCleanText(t *testing.T) {
	tags := strings.Fields("div p b pre code h2 q button details summary textarea select option table td svg text template script br img nobr li")
	attributes := []string{
		"", "", "", "hidden", "open", "style=text-transform:uppercase", "style=text-transform:lowercase", "style=text-transform:capitalize",
		"style=text-transform:none", "style=white-space:pre", "style=white-space:pre-line", "style=display:inline-block", "style=float:left",
	}
	texts := []string{"Tea", " time ", "straße", "İı", "ΟΔΟΣ", "\n", "&nbsp;", "&shy;", "(", `"'\`, ""}
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 2))
		var page strings.Builder
		for range 12 {
			fmt.Fprintf(&page, "<%s %s>%s%s", pick(r, tags...), pick(r, attributes...), pick(r, texts...), pick(r, texts...))
			fmt.Fprintf(&page, "</%s>%s", pick(r, tags...), pick(r, texts...))
		}
		doc := parse(t, page.String())
		for _, s := range doc.Find("*").AddSelection(doc.Find("template").Contents().Filter("*")).All() {
			require.True(t, s.Is(":text-is("+sizzle.Quote(s.CleanText())+")"), "seed %d: %q of %s", seed, s.CleanText(), s.OuterHTML())
		}
	}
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

func TestNextTextUntil(t *testing.T) {
	for _, c := range []struct{ markup, until, want string }{
		{"<h2 id=a>A</h2>bare <b>bold</b><p>one</p> tail <h2>B</h2>more", "h2", "bare bold\n\none\n\ntail"},
		{"<b id=a>By:</b>&nbsp;Ann <!--c--><i> Lee </i><br>1980", "br", "Ann Lee"},
		{"<b id=a>By:</b>x<br>y<ul><li>1<li>2</ul>", "h2", "x\ny\n1\n2"},
		{"<b id=a></b>x<br>y", "", "x\ny"},
		{"<b id=a></b><br>y", "br", ""},
		{"x<b id=a>y</b>", "br", ""},
		{"<b id=a></b>x<script>s</script><i hidden>h</i><template>t</template>y", "br", "xy"},
		{"<details hidden><b id=a></b>x <i>y</i></details>z", "br", "x y"},
		{"<pre><b id=a></b>x  <i>y\nz</i></pre>", "br", "x  y\nz"},
		{"<table><tr><th id=a>k<td>1<td>2<th>l</table>", "th", "1\t2"},
		{"<b id=a></b>x<div>y<h2>B</h2></div>z", "h2", "x\ny\nB\nz"},
		{"<b id=a></b>x<div>y<h2>B</h2></div>z", "h2, :has(h2)", "x"},
		{"<hr id=a>x<hr>y<hr>z", "hr:last", "x\ny"},
	} {
		doc := parse(t, c.markup)
		assert.Equal(t, c.want, doc.Find("#a").NextTextUntil(c.until), c.markup)
		assert.NoError(t, doc.Err())
	}
	assert.Equal(t, "x y", parseXML(t, "<r><a/> x <!--c--><b>y</b><a/>z</r>").Find("a").NextTextUntil("a"))
	assert.Equal(t, "x y", domq.Fragment("<b></b>x <i>y</i><br>").NextTextUntil("br"))
	assert.Empty(t, domq.Fragment("<b>").NextTextUntil("br"))

	doc := parse(t, "<b></b>x")
	assert.Empty(t, doc.NextTextUntil("br")+doc.Find("none").NextTextUntil("br")+doc.Find("b").NextTextUntil("[["))
	assert.Error(t, doc.Err())
}
