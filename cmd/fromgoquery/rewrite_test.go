package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// rewritten returns the new text of each file that changes, and the notes by "file:line".
func rewritten(t *testing.T, files map[string]string, patterns ...string) (texts map[string]string, notes map[string][]*kind) {
	enterModule(t, files)
	if patterns == nil {
		patterns = []string{"./..."}
	}
	m, err := load(t.Context(), patterns)
	require.NoError(t, err)
	changed, err := m.rewrite()
	require.NoError(t, err)
	texts, notes = map[string]string{}, map[string][]*kind{}
	for name, text := range changed {
		texts[filepath.Base(name)] = string(text)
	}
	for _, n := range m.notes {
		place := fmt.Sprint(filepath.Base(n.file), ":", n.newLine)
		notes[place] = append(notes[place], n.kind)
	}
	return texts, notes
}

func TestCommentsAndLayoutStay(t *testing.T) {
	want := read(t, "testdata/layout.after")
	before := read(t, "testdata/layout.before")
	for _, end := range []string{"\n", "\r\n"} {
		texts, _ := rewritten(t, map[string]string{"p.go": strings.ReplaceAll(before, "\n", end)})
		assert.Equal(t, want, texts["p.go"])
	}
}

func TestANoteFindsItsLineInTheFormattedFile(t *testing.T) {
	texts, notes := rewritten(t, map[string]string{
		"p.go": header + "\n\n\nfunc f(s *goquery.Selection) {\n\n\n\ns.Find(`[`); s.Find(`a`).\nFind(`:first`)\n\n\n\n}\n",
	})
	found := 0
	for i, line := range strings.Split(texts["p.go"], "\n") {
		if kinds := notes[fmt.Sprint("p.go:", i+1)]; kinds != nil {
			assert.Equal(t, map[*kind]string{badSelector: "s.Find(`[`)", nowMatches: "Find(`:first`)"}[kinds[0]], strings.TrimSpace(line))
			found++
		}
	}
	assert.Equal(t, 2, found)
}

func TestADotImportStaysOnlyWhereItIsUsed(t *testing.T) {
	const header = "package p\n\nimport . \"" + goqueryPath + "\"\n\nvar _ *Selection\n"
	texts, _ := rewritten(t, map[string]string{"moves.go": header, "both.go": header + "var markup = (*Selection).Html\n"})
	assert.NotContains(t, texts["moves.go"], goqueryPath)
	assert.Contains(t, texts["both.go"], goqueryPath)
}

func TestCodeWithoutGoqueryIsLeftAlone(t *testing.T) {
	texts, notes := rewritten(t, map[string]string{"p.go": `package p

type pair struct{ a, b any }

func two() (any, error) { return nil, nil }

func f[T ~func(int), S ~[]T](call T, list S, rest ...any) func() {
	var a, b = two()
	a, b = two()
	_, _ = a, b
	call(len(append([]byte(nil), "text"...)))
	_, _ = []*pair{{nil, 1}, {a: nil}}, [...]any{3: nil}
	_, _ = S{nil}, struct{}(struct{}{})
	_ = (func())(nil)
	switch x := a.(type) {
	case nil:
		_ = x
	}
	f(call, make(S, 1), rest...)
	return func() {}
}
`})
	assert.Empty(t, texts)
	assert.Empty(t, notes)
}
