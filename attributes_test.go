package domq_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"
)

func TestAttributeNames(t *testing.T) {
	doc := parse(t, `<p a=1 b=2 c=3></p><svg viewBox=v><use xlink:href=x></use></svg>`)
	doc.Find("p").SetAttr("@Click", "f").RemoveAttr("B")
	doc.Find("svg").SetAttr("viewbox", "w")
	doc.Find("use").SetAttr("xlink:href", "y")

	assert.Equal(t, `<p a="1" c="3" @click="f"></p><svg viewBox="v" viewbox="w"><use xlink:href="y"></use></svg>`, body(doc))
	assert.Equal(t, "y", doc.Find("use").AttrOr("xlink:href", ""))
	assert.Equal(t, "none", doc.Find("use").AttrOr("href", "none"))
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

func TestKeyThatAnotherLibraryDidNotFold(t *testing.T) {
	p := parse(t, "<p both=1>").Find("p")
	n := p.Node(0)
	n.Attr = append(n.Attr, html.Attribute{Key: "myKey", Val: "a"}, html.Attribute{Key: "Both", Val: "2"})

	assert.Equal(t, "a", p.AttrOr("myKey", ""))
	assert.Equal(t, []string{"a"}, p.Attrs("myKey"))
	p.SetAttr("myKey", "b").RemoveAttr("Both")
	assert.Equal(t, []html.Attribute{{Key: "myKey", Val: "b"}}, n.Attr)
	p.RemoveAttr("myKey")
	assert.Empty(t, n.Attr)
}
