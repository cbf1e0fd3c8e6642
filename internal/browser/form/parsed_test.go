package form

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

func parseByTag(t *testing.T, page string) map[string]*html.Node {
	root, err := html.Parse(strings.NewReader(page))
	require.NoError(t, err)
	byTag := map[string]*html.Node{}
	for n := range dom.Elements(root) {
		byTag[n.Data] = n
	}
	return byTag
}

func TestAParsedOwnerLastsUntilTheTwoArePartedByAMove(t *testing.T) {
	for moved, lasts := range map[string]bool{"input": false, "p": false, "form": false, "div": false, "main": true, "br": true} {
		nodes := parseByTag(t, "<main><div><form></div><p><input><br></p></form></main>")
		NoteOwner(nodes["input"], nodes["form"])
		NoteMoved(nodes[moved])
		assert.Equal(t, lasts, new(State).Owner(nodes["input"]) == nodes["form"], moved)
	}
}

func TestAParsedFormAndItsCloneNeedNoGuess(t *testing.T) {
	nodes := parseByTag(t, "<table><form></form><tr><td><input></table>")
	controlsOfClone := func() []*html.Node { return new(State).Controls(Clone(nodes["table"]).FirstChild) }
	assert.Same(t, nodes["form"], new(State).Owner(nodes["input"]))
	assert.Len(t, controlsOfClone(), 1)

	NoteParsed(nodes["form"])
	assert.Nil(t, new(State).Owner(nodes["input"]))
	assert.Empty(t, controlsOfClone())
}
