package domq_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

func TestIndexIsNeverStale(t *testing.T) {
	mark := func(n *html.Node) { n.Attr = append(n.Attr, html.Attribute{Key: "class", Val: "new"}) }
	// Each returns an edit to be made once the index has been built again.
	for name, prepare := range map[string]func(doc *domq.Document) func(){
		"Node": func(doc *domq.Document) func() {
			n := doc.Find("p").Node(0)
			return func() { mark(n) }
		},
		"a selection from before a move": func(doc *domq.Document) func() {
			moved := indexed(parse(t, "<b></b>")).Find("b")
			doc.Find("p").Append(moved)
			return func() { moved.AddClass("new") }
		},
		"a node from before a move": func(doc *domq.Document) func() {
			fragment := domq.Fragment("<b>")
			n := fragment.Node(0)
			fragment.AppendTo(doc.Find("p"))
			return func() { mark(n) }
		},
		"a node of the caller's": func(doc *domq.Document) func() {
			n := &html.Node{Type: html.ElementNode, Data: "b"}
			doc.Find("p").After(domq.FromNodes(n))
			return func() { mark(n) }
		},
		"a selection of two documents": func(doc *domq.Document) func() {
			both := parse(t, "").Find("none").AddSelection(doc.Find("p"))
			return func() { both.AddClass("new") }
		},
		"a node that a pseudo-class kept": func(doc *domq.Document) func() {
			doc.Find("p:kept")
			return func() { mark(kept) }
		},
	} {
		doc := indexed(parse(t, "<p></p>", domq.WithEngine(keeper)))
		edit := prepare(doc)
		assert.False(t, indexed(doc).Find(".new").Exists(), name)
		edit()
		assert.Equal(t, 1, doc.Find(".new").Length(), name)
	}
}

var (
	kept   *html.Node
	keeper = sizzle.NewEngine(sizzle.WithPseudo("kept", func(string) (func(*html.Node) bool, error) {
		return func(n *html.Node) bool { kept = n; return true }, nil
	}))
)
