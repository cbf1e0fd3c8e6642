package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const header = "package p\n\nimport \"" + goqueryPath + "\"\n\n"

// enterModule changes to a new module with these files, in which testdata/goquery stands in for goquery.
func enterModule(t *testing.T, files map[string]string) {
	stub, err := os.ReadFile("testdata/goquery/goquery.go")
	require.NoError(t, err)
	t.Chdir(t.TempDir())
	files["go.mod"] = "module p\ngo 1.26\nrequire " + goqueryPath + " v1.14.0\nreplace " + goqueryPath + " => ./stub\n"
	files["stub/go.mod"], files["stub/goquery.go"] = "module "+goqueryPath+"\ngo 1.26\n", string(stub)
	for name, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o700))
		require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
	}
}

func read(t *testing.T, name string) string {
	text, err := os.ReadFile(name)
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func TestATypeErrorStopsAllWriting(t *testing.T) {
	const good = header + "var s *goquery.Selection\n"
	enterModule(t, map[string]string{"p.go": good, "q/q_test.go": "package q\n\nvar n int = missing\n"})
	err := run(new(strings.Builder), []string{"./..."}, false, "")
	assert.ErrorContains(t, err, "nothing was written: the packages do not type-check")
	assert.ErrorContains(t, err, "q_test.go:3:13: undefined: missing")
	assert.Equal(t, good, read(t, "p.go"))
}

func TestOutsideAModule(t *testing.T) {
	t.Chdir(t.TempDir())
	assert.ErrorContains(t, run(new(strings.Builder), []string{"./..."}, false, ""), "does not contain main module")
}

func TestDiffOnlyPrints(t *testing.T) {
	const source = header + "\n\nfunc f(s *goquery.Selection) { s.RemoveAttr(`a`) }\n"
	enterModule(t, map[string]string{"p.go": source})
	goMod := read(t, "go.mod")
	var out strings.Builder
	require.NoError(t, run(&out, []string{"./..."}, true, ""))
	assert.Contains(t, out.String(), "--- a/p.go\n+++ b/p.go\n")
	assert.Contains(t, out.String(), "\n+func f(s *domq.Selection) {")
	assert.Contains(t, out.String(), "\np.go:7: "+attributeOrder.sentence+" See docs/goquery.md#the-order-of-attributes\n")
	assert.Equal(t, source, read(t, "p.go"))
	assert.Equal(t, goMod, read(t, "go.mod"))
}

func TestWithoutACheckoutGoModIsLeftToTheUser(t *testing.T) {
	enterModule(t, map[string]string{"p.go": header + "var s *goquery.Selection\n"})
	assert.ErrorContains(t, run(new(strings.Builder), []string{"./..."}, false, "nowhere"), "go mod edit -replace "+domqPath)
	assert.Contains(t, read(t, "p.go"), "var s *domq.Selection")
}

func TestAFailedWritePutsTheOtherFilesBack(t *testing.T) {
	name := filepath.Join(t.TempDir(), "a.go")
	require.NoError(t, os.WriteFile(name, []byte("old"), 0o600))
	err := writeAll([]*file{
		{path: name, before: []byte("old"), after: []byte("new")},
		{path: t.TempDir(), after: []byte("a folder cannot be written")},
	})
	assert.ErrorContains(t, err, "put back")
	assert.Equal(t, "old", read(t, name))
}
