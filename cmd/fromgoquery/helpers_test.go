package main

import (
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func namesIn(t *testing.T, text string) (names []string) {
	syntax, err := parser.ParseFile(token.NewFileSet(), "", text, 0)
	require.NoError(t, err)
	for _, d := range syntax.Decls {
		names = append(names, declaredBy(d)...)
	}
	return names
}

func TestOnlyTheHelpersInUseAreCopied(t *testing.T) {
	texts, _ := rewritten(t, map[string]string{"p.go": header + "func f(s *goquery.Selection) { s.RemoveAttr(`a`) }\n"})
	assert.Equal(t, []string{"RemoveAttr", "eachElement", "attrIndex", "removeAttr"}, namesIn(t, texts["domqutil.go"]))
	assert.Contains(t, texts["domqutil.go"], "\n// RemoveAttr is ")
}

func TestHelpersThatAModuleHasAreKept(t *testing.T) {
	const own = "// InnerHTML was edited.\nfunc InnerHTML(any) (string, error) { return strings.ToLower(\"\"), nil }\n"
	texts, _ := rewritten(t, map[string]string{
		"p.go":                      header + "func f(s *goquery.Selection) { s.Html(); s.RemoveAttr(`a`) }\n",
		utilFolder + "/domqutil.go": "package domqutil\n\nimport \"strings\"\n\n" + own,
		utilFolder + "/more.go":     "package domqutil\n\nfunc removeAttr(any, string) {}\n",
	})
	assert.Contains(t, texts["domqutil.go"], own)
	assert.Equal(t, []string{"InnerHTML", "RemoveAttr", "eachElement"}, namesIn(t, texts["domqutil.go"]))
}

// A local variable with the name of a package would bring an unused import.
func TestEachHelperIsCopiedWithJustTheImportsThatItUses(t *testing.T) {
	helpers, _, imports := readHelpers()
	for _, h := range helpers {
		for _, name := range h.uses {
			if imports[name] != "" && h.names != nil {
				assert.True(t, strings.Contains(h.text, name+"."), "%s in %s", name, h.names)
			}
		}
	}
}
