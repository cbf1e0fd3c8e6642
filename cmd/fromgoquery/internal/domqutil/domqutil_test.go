package domqutil

import (
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

// The tests in compat/bench compare every helper with goquery. These are the corners.

func parse(t *testing.T, page string) *domq.Document {
	doc, err := NewDocumentFromString(page)
	require.NoError(t, err)
	return doc
}

func TestInnerHTMLReportsOnlyItsOwnError(t *testing.T) {
	doc := parse(t, "<p><br></p><p>other")
	require.Error(t, doc.Find("::-moz-placeholder").Err())
	markup, err := InnerHTML(doc.Find("p"))
	assert.NoError(t, err)
	assert.Equal(t, "<br/>", markup)

	doc.Find("br").Node(0).AppendChild(&html.Node{Type: html.TextNode, Data: "a br cannot hold this"})
	_, err = InnerHTML(doc.Find("p"))
	assert.Error(t, err)
}

func TestAddSelectionHasEachNodeOnce(t *testing.T) {
	doc := parse(t, "<b>1</b><i>2</i>")
	assert.Equal(t, "21", AddSelection(doc.Find("i"), doc.Find("b, i")).Text())
	assert.Equal(t, "2", AddSelection(doc.Find("i"), nil).Text())
}

func TestSetDocumentURLKeepsTheTree(t *testing.T) {
	doc := parse(t, "<a href=tea></a>")
	link := doc.Find("a")
	SetDocumentURL(doc, &url.URL{Scheme: "https", Host: "example.com"})
	assert.Equal(t, "https://example.com/tea", doc.Find("a").AbsURL("href"))
	assert.True(t, doc.Find("a").IsSelection(link))
}

func TestASumKeepsItsDocumentAndItsEnd(t *testing.T) {
	doc := parse(t, "<p><b>Tea</b></p><i>2</i>")
	sum := AddSelection(doc.Find("i"), doc.Find("p"))
	assert.Equal(t, "2", sum.End().Text())
	assert.Equal(t, "Tea", sum.Find("body p b:contains(TEA)").Text())
	assert.False(t, sum.Is("["))
	assert.Error(t, doc.Err())
}

func TestEachLineOfKeepTurnsOneBehaviourOff(t *testing.T) {
	all := keep
	defer func() { keep = all }()
	behaviours := func() [3]bool {
		doc, err := NewDocumentFromReader(strings.NewReader("<p>caf\xe9</p><template><b></b></template>"))
		require.NoError(t, err)
		return [3]bool{doc.Find("p").Text() == "caf\xe9", doc.Find("p:contains(CAF)").Exists(), doc.Find("b").Exists()}
	}
	for i, line := range []*bool{&keep.bytesAsTheyAre, &keep.cascadiaRules, &keep.templates} {
		want := [3]bool{true, true, true}
		keep = all
		*line, want[i] = false, false
		assert.Equal(t, want, behaviours())
	}
}

func TestAnElementPutIntoItselfMakesNoCycle(t *testing.T) {
	doc := parse(t, "<p><b>1</b></p>")
	p := doc.Find("p")
	Append(doc.Find("b"), p)
	assert.Equal(t, "1", p.Text())
}

func TestSelectionsThatNoLoadStartedKeepCascadiaRules(t *testing.T) {
	root, err := html.Parse(strings.NewReader("<template><p>Tea</p></template>"))
	require.NoError(t, err)
	for _, s := range []*domq.Selection{
		FromNodes(root),
		AddSelection(FromNodes(), FromNodes(root)),
		AddSelection(AddSelection(new(domq.Selection), nil), parse(t, "<p>Tea").Selection),
	} {
		assert.Equal(t, "Tea", s.Find("p:contains(TEA)").Text())
	}
}
