package document

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
)

func TestTheTableOfIDs(t *testing.T) {
	h, nodes := load(t, "a", "<p><b id=b></b></p><i></i>"+strings.Repeat("<u id=many></u>", maxSameID+2))
	knows := func(id string) bool {
		_, ok := h.WithID(id, h.Root)
		return ok
	}
	for range 2 * searchesToPayOff {
		h.Index()
		require.False(t, knows("b"), "a document that is only read has no table")
	}
	h.ChangeAttributes([]*html.Node{nodes["i"]}, func(n *html.Node) { dom.SetAttr(n, "id", "i") })
	h.Index()
	for range searchesToPayOff - 1 {
		require.False(t, knows("b"))
	}
	require.True(t, knows("b"))
	assert.True(t, knows("absent"))
	assert.False(t, knows("many"))

	other, inOther := load(t, "b", "<q></q>")
	appendTo(t, other, inOther["q"], h, nodes["p"])
	restructure(t, other, func(e *edit.Edit) { e.Remove(nodes["i"]) })
	assert.Equal(t, idTable{"many": nil}, *h.ids.Load(), "what has left is not kept alive")

	appendTo(t, other, nodes["body"], other, nodes["p"])
	found, _ := h.WithID("b", nodes["body"])
	assert.Equal(t, []*html.Node{nodes["b"]}, found)
	found, _ = h.WithID("b", nodes["head"])
	assert.Empty(t, found)

	h.Expose(nil)
	assert.False(t, knows("b"))
}
