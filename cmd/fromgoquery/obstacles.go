package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// obstacle returns why the code at c cannot be rewritten, or nil.
func obstacle(info *types.Info, c inspector.Cursor) *kind {
	n, ok := c.Node().(ast.Expr)
	if !ok {
		return nil
	}
	place, _ := c.ParentEdge()
	name := nameOf(info, n)
	switch {
	case place == edge.SelectorExpr_Sel:
	case name == "Nodes" || name == "Url":
		if isWritten(info, c) {
			return fieldWrite
		}
	case strings.Contains(rules[name].form, "$"):
		method, ok := n.(*ast.SelectorExpr)
		isOfType := ok && info.Types[method.X].IsType() // (*goquery.Selection).Html
		if isOfType || place != edge.CallExpr_Fun && valueForms[name] == "" {
			return functionValue
		}
	case info.Types[n].IsValue() && isMatcher(info.TypeOf(n)):
		// A matcher can become a string if all that the code does with it is to hand it on.
		isCustom := rules[typeName(info.TypeOf(n))].form != "string"
		if isCustom || place == edge.SelectorExpr_X || place == edge.CallExpr_Fun || place == edge.TypeAssertExpr_X {
			return customMatcher
		}
	}
	return nil
}

var changesItsArgument = regexp.MustCompile(`^(copy|clear|sort\.\w+|slices\.(Sort\w*|Reverse))$`)

// isWritten reports whether the code writes to the field at c in a way that has no rewrite:
// in any way but s.Nodes = list, Selection{Nodes: list}, doc.Url = u and doc.Url, err = f().
func isWritten(info *types.Info, c inspector.Cursor) bool {
	n := c.Node()
	switch parent := c.Parent().Node().(type) {
	case *ast.IndexExpr, *ast.SliceExpr: // but seen[s.Nodes[0]] = true only reads
		return parent.Pos() == n.Pos() && isWritten(info, c.Parent())
	case *ast.SelectorExpr: // domq's URL method returns a copy
		return nameOf(info, n) == "Url" && isWritten(info, c.Parent())
	case *ast.UnaryExpr:
		return parent.Op == token.AND
	case *ast.KeyValueExpr:
		return parent.Key == n && nameOf(info, n) == "Url"
	case *ast.AssignStmt:
		hasForm := nameOf(info, n) != "" && parent.Lhs[0] == n && len(parent.Rhs) == 1
		return n.Pos() < parent.TokPos && (!hasForm || len(parent.Lhs) > 1 && nameOf(info, n) == "Nodes")
	case *ast.CallExpr:
		return changesItsArgument.MatchString(types.ExprString(parent.Fun)) && parent.Args[0] == n
	}
	return false
}
