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
		isCalled := place == edge.CallExpr_Fun && isPlain(info, c.Parent().Node().(*ast.CallExpr))
		if !isCalled && (valueForms[name] == "" || isMethodOfType(info, n)) {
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

// isPlain reports whether a form can take a call apart.
func isPlain(info *types.Info, call *ast.CallExpr) bool {
	if len(call.Args) == 1 {
		if _, isSpread := info.TypeOf(call.Args[0]).(*types.Tuple); isSpread { // s.SetAttr(nameAndValue())
			return false
		}
	}
	return !isMethodOfType(info, call.Fun)
}

// isMethodOfType reports whether n is like (*goquery.Selection).Html.
func isMethodOfType(info *types.Info, n ast.Node) bool {
	method, ok := n.(*ast.SelectorExpr)
	return ok && info.Types[method.X].IsType()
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
