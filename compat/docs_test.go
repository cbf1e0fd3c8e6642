package compat

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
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
