package compat

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

// The matcher's shortcuts must agree with the plain definitions, in whatever
// order elements are tested.
func TestShortcutsAgreeWithDefinitions(t *testing.T) {
	t.Parallel()
	for seed := range uint64(amount(150)) {
		g := newGenerator(seed, plain)
		var markup strings.Builder
		for _, piece := range g.tree() {
			markup.WriteString(piece + g.pick("", "", "", "a", "b", "ab", "Ba", "c", " ", "&nbsp;a", "<br>"))
		}
		for _, prepare := range modes {
			doc, err := domq.ParseString(markup.String())
			require.NoError(t, err)
			prepare(doc)
			for range 10 {
				needle := g.pick("ab", "aab", "abab", "bac", "tabc", "babBa")
				phrase := g.pick("a b", " a", "b ", "a a b", "ba a")
				relative := g.pick("", "> ", "+ ", "~ ") + strings.ReplaceAll(strings.Join(g.selector(), ""), ", ", " ")
				for selector, holds := range map[string]func(*domq.Selection) bool{
					":contains(" + needle + ")":  func(s *domq.Selection) bool { return strings.Contains(s.Text(), needle) },
					":icontains(" + needle + ")": func(s *domq.Selection) bool { return strings.Contains(spaced(s, "br"), strings.ToLower(needle)) },
					":icontains(" + phrase + ")": func(s *domq.Selection) bool { return strings.Contains(spaced(s, blocks), phrase) },
					":text-is(" + phrase + ")": func(s *domq.Selection) bool {
						return slices.Equal(strings.Fields(s.CleanText()), strings.Fields(phrase))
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

const blocks = "br, html, body, div, p, ul, li, section"

// spaced returns the text in lower case, with a space around each of gaps and no
// two spaces in a row.
func spaced(s *domq.Selection, gaps string) string {
	clone := s.Clone()
	clone.Find(gaps).Before(domq.Text(" ")).After(domq.Text(" "))
	return spaces.ReplaceAllString(strings.ToLower(clone.Text()), " ")
}

var spaces = regexp.MustCompile(`[\s\x{a0}]+`)
