package domq_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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
