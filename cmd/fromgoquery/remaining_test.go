package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAPackageWhoseExportsChangeGetsOneNote(t *testing.T) {
	texts, notes := rewritten(t, map[string]string{
		"a/function.go":   declares("F") + "func G(*goquery.Document) {}\n",
		"a/second.go":     declares("H"),
		"b/field.go":      header + "type T struct{ Row *goquery.Selection }\n",
		"c/hidden.go":     header + "type T struct{ row *goquery.Selection }\ntype t struct{}\nfunc (t) M(*goquery.Selection) {}\nfunc New() T { return T{} }\n",
		"c/c_test.go":     declares("F"),
		"d/pinned.go":     header + "func F(s *goquery.Selection) { s.Nodes[0] = nil }\n",
		"internal/own.go": declares("F"),
	})
	assert.Equal(t, map[string][]*kind{"function.go:5": {exportedTypes}, "field.go:6": {exportedTypes}, "pinned.go:5": {fieldWrite}}, notes)
	assert.NotContains(t, texts["function.go"], "goquery")
}

func TestATemplateThatMayGetASelectionGetsANote(t *testing.T) {
	_, notes := rewritten(t, map[string]string{"p.go": header + `import "text/template"

func f(t *template.Template, s *goquery.Selection) {
	t.Execute(nil, s)
	t.Execute(nil, struct{ Rows []*goquery.Selection }{})
	t.Execute(nil, map[string]any{"row": s})
	t.Execute(nil, struct{ Count int }{s.Size()})
}
`})
	assert.Equal(t, map[string][]*kind{"p.go:8": {byName}, "p.go:9": {byName}, "p.go:10": {byName}}, notes)
}
