package syntax

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSimpleSelectors(t *testing.T) {
	for selector, want := range map[string]Token{
		"*":                      {Kind: Tag},
		`*|a\:b`:                 {Kind: Tag, Name: "a:b", Namespace: AnyNamespace},
		`#\31 x`:                 {Kind: ID, Name: "1x"},
		".é":                     {Kind: Class, Name: "é"},
		`[ a ^= "b]" I ]`:        {Kind: Attr, Name: "a", Operator: "^=", Value: "b]", Flag: 'i'},
		"[a":                     {Kind: Attr, Name: "a", Unclosed: true},
		":NTH-child( -2n + 3 )":  {Kind: Child, Name: "nth-child", A: -2, B: 3, HasArgument: true},
		":last-of-type":          {Kind: Child, Name: "last-of-type", B: 1},
		":contains( a(b) )":      {Kind: Pseudo, Name: "contains", Value: " a(b) ", HasArgument: true},
		`:matches(^[)]\d(a|b)$)`: {Kind: Pseudo, Name: "matches", Value: `^[)]\d(a|b)$`, HasArgument: true},
		":before":                {Kind: Pseudo, Name: "before", PseudoElement: true},
	} {
		list, err := Tokenize(selector, nil)
		require.Nil(t, err, selector)
		want.Text = selector
		assert.Equal(t, List{{want}}, list)
	}
}

// outline writes the tokens of a list with a bar between them.
func outline(list List) string {
	var groups []string
	for _, tokens := range list {
		var texts []string
		for _, t := range tokens {
			if t.List != nil {
				t.Text = t.Name + "{" + outline(t.List) + "}"
			}
			texts = append(texts, t.Text)
		}
		groups = append(groups, strings.Join(texts, "|"))
	}
	return strings.Join(groups, ",")
}

func TestGroupsAndCombinators(t *testing.T) {
	for selector, want := range map[string]string{
		" ":                      "",
		"a  b>c/**/.d , ~ e +":   "a| |b|>|c|.d,~|e|+",
		":not(a, :has(> b))":     "not{a,has{>|b}}",
		":not('a b')":            "not{a| |b}",
		":nth-child(odd of a.b)": "nth-child{a|.b}",
	} {
		list, err := Tokenize(selector, nil)
		require.Nil(t, err, selector)
		assert.Equal(t, want, outline(list))
	}
}

func TestEscapeIsCSSEscape(t *testing.T) {
	for name, want := range map[string]string{
		"": "", "-": `\-`, "--": "--", "1a": `\31 a`, "-1": `-\31 `, "a1": "a1", "a b:é": `a\ b\:é`, "\x00\x7f\n": "\uFFFD\\7f \\a ",
	} {
		assert.Equal(t, want, Escape(name))
	}
}
