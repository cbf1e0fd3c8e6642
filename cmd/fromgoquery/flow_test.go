package main

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// declares returns a file with a function of this name that takes a selection.
func declares(name string) string {
	return header + "func " + name + "(s *goquery.Selection) { s.Size() }\n"
}

func TestWhichFilesAreRewritten(t *testing.T) {
	texts, notes := rewritten(t, map[string]string{
		"a_test.go":         declares("a"),
		"b.go":              declares("b"),
		"tagged.go":         "//go:build extra && !other\n\n" + declares("c"),
		"tool.go":           "//go:build ignore\n\n" + declares("b"),
		"broken.go":         "//go:build broken\n\n" + declares("d") + "var _ = missing\n",
		"other_plan9.go":    declares("e"),
		"unformatted.go":    "package   p\n",
		"testdata/not.go":   declares("f"),
		"e2e/all_hidden.go": "//go:build e2e\n\n" + declares("g"),
	})
	assert.ElementsMatch(t, []string{"a_test.go", "b.go", "tagged.go", "tool.go", "other_plan9.go", "all_hidden.go"}, slices.Collect(maps.Keys(texts)))
	assert.Equal(t, map[string][]*kind{"broken.go:1": {unreadFile}}, notes)
}

func TestVersionsOfAFunctionMoveOrStayTogether(t *testing.T) {
	files := map[string]string{
		"on.go":  "//go:build debug\n\n" + declares("trace"),
		"off.go": "//go:build !debug\n\n" + declares("trace"),
		"p.go":   header + "func f(s *goquery.Selection) { trace(s) }\n",
	}
	texts, _ := rewritten(t, maps.Clone(files))
	assert.Len(t, texts, 3)

	for _, obstacle := range []string{"s.Nodes[0] = nil", "missing()"} {
		files["on.go"] = "//go:build debug\n\n" + strings.Replace(declares("trace"), "s.Size()", obstacle, 1)
		texts, notes := rewritten(t, maps.Clone(files))
		assert.Empty(t, texts, obstacle)
		assert.Len(t, notes, 1, obstacle)
	}
}

func TestWhatACgoFileUsesStays(t *testing.T) {
	texts, notes := rewritten(t, map[string]string{
		"used.go":  header + "func title() *goquery.Selection { return nil }\n",
		"other.go": declares("other"),
		"c.go":     "package p\n\nimport \"C\"\n\nvar n = title().Size()\n",
		"free.go":  "package p\n\nimport \"C\"\n",
	})
	assert.Equal(t, []string{"other.go"}, slices.Collect(maps.Keys(texts)))
	assert.Equal(t, map[string][]*kind{"c.go:1": {unreadFile}}, notes)
}

func TestAFileForAnotherPlatformMovesWithWhatItUses(t *testing.T) {
	texts, notes := rewritten(t, map[string]string{
		"used.go":    header + "func title() *goquery.Selection { return nil }\n",
		"p_plan9.go": "package p\n\nvar n = title().Size()\n",
	})
	assert.Contains(t, texts["p_plan9.go"], "title().Length()")
	assert.Empty(t, notes)
}

func TestWhatAnUnnamedPackageUsesStays(t *testing.T) {
	texts, notes := rewritten(t, map[string]string{
		"a/used.go":   declares("Used"),
		"a/other.go":  declares("other"),
		"b/b.go":      "package b\n\nimport p \"p/a\"\n\nvar f = p.Used\n",
		"c/broken.go": "package c\n\nvar _ = missing\n",
		"d/d.go":      declares("unrelated"),
	}, "./a")
	assert.Equal(t, []string{"other.go"}, slices.Collect(maps.Keys(texts)))
	assert.Equal(t, map[string][]*kind{"b.go:1": {notNamed}}, notes)
}
