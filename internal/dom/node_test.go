package dom

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

// parseIDs returns the elements of a page by their ids.
func parseIDs(t *testing.T, page string) map[string]*html.Node {
	root, err := html.Parse(strings.NewReader(page))
	require.NoError(t, err)
	ids := map[string]*html.Node{}
	for n := range root.Descendants() {
		ids[AttrValue(n, "id")] = n
	}
	return ids
}

func render(t *testing.T, n *html.Node) string {
	var b strings.Builder
	require.NoError(t, html.Render(&b, n))
	return b.String()
}

func TestNamespaces(t *testing.T) {
	for _, c := range []struct {
		namespace, name, tag string
		isXML, holdsHTML     bool
	}{
		{"", "a", "a", false, true},
		{XHTML, "a", "a", true, true},
		{NoNamespace, "a", "", true, true},
		{SVG, "a", "", false, false},
		{SVG, "foreignObject", "", false, true},
		{MathML, "mi", "", false, true},
		{MathML, "annotation-xml", "", false, false},
	} {
		n := &html.Node{Type: html.ElementNode, Namespace: c.namespace, Data: c.name}
		n.AppendChild(NewText("x"))
		assert.Equal(t, c.tag, Tag(n), c)
		assert.Equal(t, c.isXML, InXML(n.FirstChild), c)
		assert.Equal(t, c.holdsHTML, HoldsHTML(n), c)
	}
}

func TestAFragmentIsNoDocument(t *testing.T) {
	assert.False(t, IsDocument(NewFragment()))
	assert.True(t, IsDocument(&html.Node{Type: html.DocumentNode}))
}

func TestCloneSharesNothing(t *testing.T) {
	p := parseIDs(t, `<p id=p>a<template><b>c</b></template>`)["p"]
	want := render(t, p)
	clone := Clone(p)
	SetAttr(p, "id", "changed")
	Empty(p)
	assert.Nil(t, clone.Parent)
	assert.Equal(t, want, render(t, clone))
}

func TestMoveChildren(t *testing.T) {
	ids := parseIDs(t, `<p id=p><b id=b>1<br>2</b><i id=i></i>`)
	MoveChildren(ids["b"], ids["p"], ids["i"])
	Detach(ids["b"])
	assert.Equal(t, `<p id="p">1<br/>2<i id="i"></i></p>`, render(t, ids["p"]))
}

func TestNameCharacters(t *testing.T) {
	for r, want := range map[rune][2]bool{'é': {true, true}, '_': {true, true}, '-': {false, true}, '1': {false, true}, '×': {false, false}} {
		assert.Equal(t, want, [2]bool{IsNameStart(r), IsNameChar(r)}, "%c", r)
	}
}
