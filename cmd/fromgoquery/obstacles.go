package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
)

// obstacle returns why the code at c cannot be rewritten, or nil.
func obstacle(info *types.Info, c inspector.Cursor) *kind {
	n, ok := c.Node().(ast.Expr)
	if !ok {
		return nil
	}
	parent := c.Parent().Node()
	call, inCall := parent.(*ast.CallExpr)
	member, inMember := parent.(*ast.SelectorExpr)
	name := nameOf(info, n)
	switch {
	case inMember && member.Sel == n:
	case name == "Nodes" || name == "Url":
		if isWritten(info, c) {
			return fieldWrite
		}
	case strings.Contains(rules[name].form, "$") && (!inCall || call.Fun != n || isMethodExpression(info, n)):
		return functionValue
	case info.Types[n].IsValue() && isMatcher(info.TypeOf(n)):
		// A matcher can become a string if all that the code does with it is to hand it on.
		_, isCompared := parent.(*ast.BinaryExpr)
		_, isAsserted := parent.(*ast.TypeAssertExpr)
		isCustom := rules[tableName(named(info.TypeOf(n)))].form != "string"
		if isCustom || isCompared || isAsserted || inMember || inCall && (call.Fun == n || takesAnyType(info, call)) {
			return customMatcher
		}
	}
	return nil
}

var changesItsArgument = regexp.MustCompile(`^(copy|clear|sort\.\w+|slices\.(Sort\w*|Reverse))$`)

// isWritten reports whether the code writes to the field at c in a way that has no rewrite:
// in any way but s.Nodes = list, Selection{Nodes: list} and doc.Url = u.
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
		return n.Pos() < parent.TokPos && (nameOf(info, n) == "" || len(parent.Lhs) > 1)
	case *ast.CallExpr:
		return changesItsArgument.MatchString(types.ExprString(parent.Fun)) && parent.Args[0] == n
	}
	return false
}

// isMethodExpression reports whether e is like (*goquery.Selection).Text.
func isMethodExpression(info *types.Info, e ast.Expr) bool {
	member, ok := e.(*ast.SelectorExpr)
	return ok && info.Types[member.X].IsType()
}
