package compat

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/andybalholm/cascadia"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq/sizzle"
)

// reasonsInCode returns the first block of constants in departures.go.
func reasonsInCode(t *testing.T) (reasons []string) {
	file, err := parser.ParseFile(token.NewFileSet(), "departures.go", nil, 0)
	require.NoError(t, err)
	for _, spec := range file.Decls[1].(*ast.GenDecl).Specs {
		reason, err := strconv.Unquote(spec.(*ast.ValueSpec).Values[0].(*ast.BasicLit).Value)
		require.NoError(t, err)
		reasons = append(reasons, reason)
	}
	return reasons
}

func readFile(t *testing.T, name string) string {
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func TestManualHasAnExampleOfEachReason(t *testing.T) {
	row := regexp.MustCompile("(?m)^\\| (.+) \\| `(.+)` \\| `(.+)` \\| (\\d) \\| (\\d) \\|$")
	var documented []string
	for _, cells := range row.FindAllStringSubmatch(readFile(t, "../docs/differential.md"), -1) {
		reason, root, selector := cells[1], parse(t, cells[2]), cells[3]
		documented = append(documented, reason)
		assert.Equal(t, cells[4], strconv.Itoa(len(sizzle.MustCompile(selector).Select(root))), reason)
		assert.Equal(t, cells[5], strconv.Itoa(len(cascadia.MustCompile(selector).MatchAll(root))), reason)
		list, err := Compare(root, selector)
		require.NoError(t, err)
		require.Len(t, list, 1, reason)
		assert.Equal(t, Difference{list[0].Node, cells[4] > cells[5], reason}, list[0])
	}
	assert.Equal(t, reasonsInCode(t), documented)
}

func TestManualShowsATestThatRuns(t *testing.T) {
	source := readFile(t, "manual_test.go")
	assert.Contains(t, readFile(t, "../docs/differential.md"), "```go\n"+source[strings.Index(source, "func "):]+"```")
}
