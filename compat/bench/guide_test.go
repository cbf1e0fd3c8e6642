package main

import (
	"errors"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/PuerkitoBio/goquery"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func readGuide(t *testing.T) string {
	guide, err := os.ReadFile("../../docs/goquery.md")
	require.NoError(t, err)
	return string(guide)
}

// exportedNames lists goquery's constants, types, functions and methods, and the fields of a document.
// It reads the source, since reflection sees only methods and fields.
func exportedNames(t *testing.T) (names []string) {
	folder, err := exec.Command("go", "list", "-f", "{{.Dir}}", "github.com/PuerkitoBio/goquery").Output()
	require.NoError(t, err)
	for _, name := range must(filepath.Glob(filepath.Join(strings.TrimSpace(string(folder)), "*.go"))) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		require.NoError(t, err)
		for declared := range file.Scope.Objects { //nolint:staticcheck // the top level needs no type checker
			if token.IsExported(declared) && !strings.HasSuffix(name, "_test.go") {
				names = append(names, declared)
			}
		}
	}
	for method := range reflect.TypeFor[*goquery.Document]().Methods() {
		names = append(names, method.Name)
	}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[goquery.Document]()) {
		if field.IsExported() {
			names = append(names, field.Name)
		}
	}
	require.Subset(t, names, []string{"ToEnd", "Matcher", "NewDocumentFromReader", "Find", "Nodes"})
	return names
}

func TestGuideHasAllOfGoquery(t *testing.T) {
	names := exportedNames(t)
	_, table, _ := strings.Cut(readGuide(t), "## Names")
	firstCells := strings.Join(regexp.MustCompile(`(?m)^\|[^|]*`).FindAllString(table, -1), "")
	for _, name := range names {
		assert.Regexp(t, "`(goquery\\.)?"+name+"[`(]", firstCells)
	}
}

func TestGuideSaysWhatToWriteWithoutCascadiaRules(t *testing.T) {
	theirs, doc := parseBoth(`<table><tr><td>Tea<td>b</table>`)
	row := doc.Find("tr")
	assert.Equal(t, "Teab", theirs.Find("tr").Find("tr td").Text())
	assert.Empty(t, row.Find("tr td").Text())
	assert.Equal(t, "Teab", row.Find(":is(tr td)").Text())

	assert.Equal(t, "Teab", theirs.Find("tr:has(tr td)").Text())
	assert.Empty(t, doc.Find("tr:has(tr td)").Text())
	assert.Equal(t, theirs.Find("td:contains(tea)").Text(), doc.Find("td:icontains(tea)").Text())
}

func TestOnlyDomqWrapsAReadersError(t *testing.T) {
	broken := errors.New("broken")
	_, theirs := goquery.NewDocumentFromReader(iotest.ErrReader(broken))
	_, ours := domq.Parse(iotest.ErrReader(broken))
	assert.Same(t, broken, theirs)
	assert.NotEqual(t, broken, ours)
	assert.ErrorIs(t, ours, broken)
}
