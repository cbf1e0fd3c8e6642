package htmlparse

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/markup/serialize"
)

func TestContextFor(t *testing.T) {
	for source, want := range map[string]string{
		"<p>": "div", "<td>": "tr", "<td><tr>": "tbody", "<thead>": "table", "<col>": "colgroup", "<col><tr>": "table",
		"<!--c--><meta><script></script><tr>": "tbody", "<p><tr>": "div", "<table><tr>": "div", "<td><table><tr></table>": "tr",
	} {
		got, isPage := contextFor(source)
		assert.Equal(t, want, got, source)
		assert.False(t, isPage, source)
	}
}

func TestStandaloneWarnsOfAWholePage(t *testing.T) {
	var p Parser
	root, err := p.Standalone("<body>a")
	require.NoError(t, err)
	assert.Equal(t, "a", root.FirstChild.Data)
	assert.Len(t, p.Warnings(), 1)
}

func TestFragmentHeedsItsContext(t *testing.T) {
	const source = "<form><td>&amp;"
	for name, want := range map[string]string{
		"div": "<form>&amp;</form>", "head": "<form>&amp;</form>", "form": "&amp;", "textarea": "&lt;form&gt;&lt;td&gt;&amp;",
	} {
		root, err := new(Parser).Fragment(source, Element(name))
		require.NoError(t, err)
		got, err := serialize.Inner(root, serialize.Options{})
		require.NoError(t, err)
		assert.Equal(t, want, got, name)
	}
}

func TestEndTagOfTheContextIsText(t *testing.T) {
	for _, name := range []string{"textarea", "title", "style"} {
		source := "a</" + name + "><b>"
		root, err := new(Parser).Fragment(source, Element(name))
		require.NoError(t, err)
		assert.Equal(t, source, dom.Text(root))
		assert.Zero(t, count(root, "*"), name)
	}
}

func TestNoscriptLeavesTheHeadOpen(t *testing.T) {
	root, err := (&Parser{Noscript: true}).Document("<noscript><img></noscript><title>")
	require.NoError(t, err)
	head := dom.FirstElement(root.FirstChild)
	assert.Equal(t, []int{1, 1}, []int{count(head, "img"), count(head, "title")})
}
