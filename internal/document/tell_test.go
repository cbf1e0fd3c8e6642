package document

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
)

func TestATableOfIDsHearsOfAnotherDocumentsEdits(t *testing.T) {
	h, nodes := load(t, "a", "<p><b id=b></b></p><i></i>")
	withID := func(id string) []*html.Node {
		found, ok := h.WithID(id, h.Root)
		require.True(t, ok)
		return found
	}
	for range 20 { // searches between edits, which build the table
		h.Index()
		h.WithID("b", h.Root)
		h.SawAttributes()
	}
	other, inOther := load(t, "b", "<q id=q></q>")
	appendTo(t, other, inOther["body"], h, nodes["p"])
	assert.Empty(t, withID("b"))

	restructure(t, other, func(e *edit.Edit) {
		e.Insert(edit.AtEnd, []*html.Node{nodes["body"]}, []edit.Content{{Nodes: []*html.Node{inOther["q"]}}})
	})
	other.ChangeAttributes([]*html.Node{nodes["i"]}, func(n *html.Node) { dom.SetAttr(n, "id", "i") })
	assert.Equal(t, []*html.Node{inOther["q"]}, withID("q"))
	assert.Equal(t, []*html.Node{nodes["i"]}, withID("i"))
}
