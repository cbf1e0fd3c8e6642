package compat

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

// The matcher's shortcuts must agree with the plain definitions, in whatever
// order elements are tested.
func TestShortcutsAgreeWithDefinitions(t *testing.T) {
	t.Parallel()
	for seed := range uint64(150) {
		g := generator{rand.New(rand.NewPCG(seed, 1))}
		var markup strings.Builder
		for _, piece := range g.tree() {
			markup.WriteString(piece + g.pick("", "", "", "a", "b", "ab", "Ba", "c"))
		}
		for _, prepare := range modes {
			doc, err := domq.ParseString(markup.String())
			require.NoError(t, err)
			prepare(doc)
			for range 10 {
				needle := g.pick("ab", "aab", "abab", "bac", "tabc", "babBa")
				relative := g.pick("", "> ", "+ ", "~ ") + strings.ReplaceAll(strings.Join(g.selector(), ""), ", ", " ")
				for selector, holds := range map[string]func(*domq.Selection) bool{
					":contains(" + needle + ")": func(s *domq.Selection) bool { return strings.Contains(s.Text(), needle) },
					":icontains(" + needle + ")": func(s *domq.Selection) bool {
						return strings.Contains(strings.ToLower(s.Text()), strings.ToLower(needle))
					},
					":has(" + relative + ")": func(s *domq.Selection) bool { return s.Find(relative).Exists() },
				} {
					want := doc.Find("*").FilterFunc(func(_ int, s *domq.Selection) bool { return holds(s) })
					innermostFirst := doc.Find("*").Parents()
					for _, pair := range [][2]*domq.Selection{
						{want, doc.Find(selector)},
						{innermostFirst.FilterSelection(want), innermostFirst.Filter(selector)},
						{want.Find("span"), doc.Find(selector + " span")},
					} {
						require.Equal(t, describe(doc, pair[0]), describe(doc, pair[1]), "%s on %s", selector, &markup)
					}
				}
			}
			require.NoError(t, doc.Err())
		}
	}
}
