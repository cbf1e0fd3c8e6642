package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func readGuide(t *testing.T) string {
	guide, err := os.ReadFile("../../docs/goquery.md")
	require.NoError(t, err)
	return string(guide)
}

// exportedFunctions reads goquery's source, since reflection sees only methods.
func exportedFunctions(t *testing.T) (names []string) {
	folder, err := exec.Command("go", "list", "-f", "{{.Dir}}", "github.com/PuerkitoBio/goquery").Output()
	require.NoError(t, err)
	for _, name := range must(filepath.Glob(filepath.Join(strings.TrimSpace(string(folder)), "*.go"))) {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, 0)
		require.NoError(t, err)
		for _, declaration := range file.Decls {
			f, ok := declaration.(*ast.FuncDecl)
			if ok && f.Recv == nil && f.Name.IsExported() && !strings.HasSuffix(name, "_test.go") {
				names = append(names, f.Name.Name)
			}
		}
	}
	return names
}

func TestGuideHasAllOfGoquery(t *testing.T) {
	names := exportedFunctions(t)
	require.Contains(t, names, "NewDocumentFromReader")
	for method := range reflect.TypeFor[*goquery.Document]().Methods() {
		names = append(names, method.Name)
	}
	_, table, _ := strings.Cut(readGuide(t), "## Names")
	firstCells := strings.Join(regexp.MustCompile(`(?m)^\|[^|]*`).FindAllString(table, -1), "")
	for _, name := range names {
		assert.Regexp(t, "`(goquery\\.)?"+name+"[`(]", firstCells)
	}
}
