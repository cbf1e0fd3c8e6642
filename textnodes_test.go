package domq_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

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
