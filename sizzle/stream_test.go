package sizzle

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

func TestEarlyLeavesOutTestsOfContent(t *testing.T) {
	root, err := html.Parse(strings.NewReader("<p class=a></p><p></p><div><i></i></div>"))
	require.NoError(t, err)
	for selector, want := range map[string]int{
		"p:has(a + b:last)": 2, "p:not(.a):contains(x)": 1, "div > :parent": 1, "p:not(.a, :empty), i": 3, "p:not(:not(:parent))": 2, "": 0,
	} {
		early, err := MustCompile(selector).Early()
		require.NoError(t, err, selector)
		assert.Len(t, early.MatchAll(root), want, selector)
	}
}

func TestEarlyRefusesWhatAStreamCannotKnow(t *testing.T) {
	for selector, want := range map[string]string{
		"p:last": ":last", "a + b": "+", "a, a ~ b": "~", "p:nth-child(2)": ":nth-child(2)", "p:has(+ a)": ":has(+ a)",
		"p:not(:first)": ":first", "a:has(b) c": "ancestor", "c:is(a:empty *)": "ancestor", ":checked": ":checked",
	} {
		_, err := MustCompile(selector).Early()
		var bad *SyntaxError
		require.ErrorAs(t, err, &bad, selector)
		assert.Contains(t, bad.Msg, want)
	}
}
