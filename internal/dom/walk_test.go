package dom

import (
	"iter"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom/memo"
)

const walkedPage = `<div id=a>x<p id=b><i id=c></i></p><!----><template id=t><u id=u><s id=s></s></u></template><p id=d></div>`

func idsOf(nodes iter.Seq[*html.Node]) (ids string) {
	for n := range nodes {
		ids += AttrValue(n, "id")
	}
	return ids
}

func TestWalksKeepOutOfTemplates(t *testing.T) {
	ids := parseIDs(t, walkedPage)
	assert.Equal(t, "bctd", idsOf(Elements(ids["a"])))
	assert.Equal(t, "btd", idsOf(Children(ids["a"])))
	assert.Equal(t, "btd", idsOf(Siblings(ids["d"])))
	assert.Nil(t, FirstElement(ids["t"]))
	assert.Nil(t, Parent(ids["u"]))
	assert.Same(t, ids["t"], Root(ids["s"]))
	assert.True(t, Contains(ids["a"], ids["c"]))
	assert.False(t, Contains(ids["a"], ids["s"]))
	assert.False(t, Contains(ids["a"], ids["a"]))
}

func TestSiblings(t *testing.T) {
	ids := parseIDs(t, walkedPage)
	assert.Same(t, ids["t"], NextElement(ids["b"]))
	assert.Nil(t, PrevElement(ids["b"]))
	assert.True(t, FirstOfItsTag(ids["b"]))
	assert.False(t, FirstOfItsTag(ids["d"]))
}

func TestWalkerVisitsTwiceAndEntersTemplates(t *testing.T) {
	ids := parseIDs(t, walkedPage)
	var visits string
	for w := Walk(ids["a"]); w.Next(); {
		id := AttrValue(w.Node, "id")
		if w.Leaving {
			id = strings.ToUpper(id)
		}
		visits += id
		if id == "b" {
			w.Skip()
		}
	}
	assert.Equal(t, "abtusSUTdDA", visits)
}

func TestInheritedAsksEachAncestorOnce(t *testing.T) {
	ids := parseIDs(t, walkedPage)
	var known memo.Table
	var asked string
	isInA := func(n *html.Node) (answer, settled bool) {
		asked += AttrValue(n, "id")
		return true, n == ids["a"]
	}
	assert.True(t, Inherited(&known, 0, ids["c"], isInA))
	assert.True(t, Inherited(&known, 0, ids["d"], isInA))
	assert.False(t, Inherited(&known, 0, ids["s"], isInA))
	assert.Equal(t, "cbadsu", asked)
}
