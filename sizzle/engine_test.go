package sizzle

import (
	"errors"
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

func TestCacheIsBoundedUnderConcurrentUse(t *testing.T) {
	e := NewEngine(WithCacheSize(8))
	var wg sync.WaitGroup
	for range 4 {
		wg.Go(func() {
			for i := range 200 {
				text := fmt.Sprintf(".c%d", i%30)
				s, err := e.Compile(text)
				assert.NoError(t, err)
				assert.Equal(t, text, s.String())
			}
		})
	}
	wg.Wait()
	assert.LessOrEqual(t, len(e.cache.selectors), 8)
	assert.Same(t, MustCompile("a.b"), MustCompile("a.b"))
}

func TestCustomPseudoClasses(t *testing.T) {
	e := NewEngine(
		WithPseudo("Named", func(name string) (func(*html.Node) bool, error) {
			if name == "" {
				return nil, errors.New("needs a name")
			}
			return func(n *html.Node) bool { return n.Data == name }, nil
		}),
		WithPseudo("has", func(text string) (func(*html.Node) bool, error) {
			return func(*html.Node) bool { return text == "> > x" }, nil
		}),
		WithPseudo("broken", nil),
	)
	p := &html.Node{Type: html.ElementNode, Data: "p"}
	for selector, want := range map[string]bool{`:named("p")`: true, ":not(:NAMED(p))": false, ":has(> > x)": true} {
		s, err := e.Compile(selector)
		require.NoError(t, err)
		assert.Equal(t, want, s.Match(p), selector)
	}
	for selector, says := range map[string]string{"a:named": "offset 1: :named: needs a name", ":nmaed(p)": "did you mean :named?", ":broken": "without a function"} {
		_, err := e.Compile(selector)
		assert.ErrorContains(t, err, says)
	}
	_, err := Compile(":named(p)")
	assert.ErrorContains(t, err, "unknown pseudo-class", "there is no global registry")
}
