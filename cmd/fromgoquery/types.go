package main

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

const (
	goqueryPath  = "github.com/PuerkitoBio/goquery"
	cascadiaPath = "github.com/andybalholm/cascadia"
	domqPath     = "github.com/go-domq/domq"
)

func isFrom(object types.Object, path string) bool {
	return object != nil && object.Pkg() != nil && object.Pkg().Path() == path
}

// tableName returns an object's key in rules, such as "Find" or "goquery.Single", or "".
func tableName(object types.Object) string {
	switch {
	case !isFrom(object, goqueryPath) && !isFrom(object, cascadiaPath):
		return ""
	case object.Parent() != nil || isFrom(object, cascadiaPath):
		return object.Pkg().Name() + "." + object.Name()
	}
	return object.Name()
}

// nameOf returns the tableName of what an expression names, or "".
func nameOf(info *types.Info, e ast.Node) string {
	if member, ok := e.(*ast.SelectorExpr); ok {
		e = member.Sel
	}
	name, _ := e.(*ast.Ident)
	return tableName(info.Uses[name])
}

// typeName returns the tableName of the type that t is or points to, or "".
func typeName(t types.Type) string {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if t, ok := types.Unalias(t).(*types.Named); ok {
		return tableName(t.Obj())
	}
	return ""
}

// isSelection reports whether t is, or points to, goquery's Selection or Document.
func isSelection(t types.Type) bool {
	return typeName(t) == "goquery.Selection" || typeName(t) == "goquery.Document"
}

// member returns the exported field or method of t that has a name, or nil.
func member(t types.Type, name string) types.Object {
	object, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
	return object
}

// isMatcher reports whether t can serve as a goquery.Matcher.
func isMatcher(t types.Type) bool { return member(t, "MatchAll") != nil && member(t, "Filter") != nil }

// wantedType returns the type that the value at c is assigned to, passed as, returned as or compared with, or nil.
func wantedType(info *types.Info, c inspector.Cursor) types.Type {
	switch place, i := c.ParentEdge(); place {
	case edge.CallExpr_Args:
		return partType(info.TypeOf(c.Parent().Node().(*ast.CallExpr).Fun), i)
	case edge.CompositeLit_Elts:
		return partType(info.TypeOf(c.Parent().Node().(ast.Expr)), i)
	case edge.KeyValueExpr_Value:
		key, _ := c.Parent().Node().(*ast.KeyValueExpr).Key.(*ast.Ident)
		if field, ok := info.Uses[key].(*types.Var); ok && field.IsField() {
			return field.Type()
		}
		return wantedType(info, c.Parent())
	case edge.ReturnStmt_Results:
		return info.TypeOf(enclosingFunction(c.Parent())).(*types.Signature).Results().At(i).Type()
	case edge.AssignStmt_Rhs:
		return info.TypeOf(c.Parent().Node().(*ast.AssignStmt).Lhs[i])
	case edge.ValueSpec_Values:
		return info.TypeOf(c.Parent().Node().(*ast.ValueSpec).Names[i])
	case edge.BinaryExpr_X:
		return info.TypeOf(c.Parent().Node().(*ast.BinaryExpr).Y)
	case edge.BinaryExpr_Y:
		return info.TypeOf(c.Parent().Node().(*ast.BinaryExpr).X)
	}
	return nil
}

// partType returns the type of a function's parameter i, a struct's field i or a list's elements.
// Any other t is the target of a conversion, and is returned itself.
func partType(t types.Type, i int) types.Type {
	switch whole := t.Underlying().(type) {
	case *types.Signature:
		if last := whole.Params().Len() - 1; whole.Variadic() && i >= last {
			return partType(whole.Params().At(last).Type(), i)
		} else if i <= last {
			return whole.Params().At(i).Type()
		}
	case *types.Struct:
		if i < whole.NumFields() {
			return whole.Field(i).Type()
		}
	case interface{ Elem() types.Type }:
		return whole.Elem()
	}
	return t
}

// enclosingFunction returns the function literal that c is in, or else the name of its function.
func enclosingFunction(c inspector.Cursor) ast.Expr {
	switch n := c.Node().(type) {
	case *ast.FuncLit:
		return n
	case *ast.FuncDecl:
		return n.Name
	}
	return enclosingFunction(c.Parent())
}

func isTopLevel(object types.Object) bool {
	return object != nil && object.Pkg() != nil && object.Parent() == object.Pkg().Scope()
}

// holders knows which types hold goquery's values.
type holders struct {
	canChange func(types.Object) bool
	holding   map[types.Type]bool // the answers of holds for named types
}

func newHolders(p *project) holders {
	return holders{func(object types.Object) bool { return p.fileAt(object.Pos()).canChange() }, map[types.Type]bool{}}
}

// holds reports whether t is a matcher or one of goquery's types, or is built from one. In another
// module's struct only an embedded field counts, so that Colly's e.DOM is pinned but e.Text is not.
func (h holders) holds(t types.Type) bool {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if _, isKnown := h.holding[t]; !isKnown {
			h.holding[t] = false // ends the search in a type that contains itself
			h.holding[t] = isMatcher(t) || h.holds(t.Underlying()) || slices.ContainsFunc(slices.Collect(t.TypeArgs().Types()), h.holds)
		}
		return h.holding[t]
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(t.Fields()), func(field *types.Var) bool {
			return isFrom(field, goqueryPath) || (field.Embedded() || h.canChange(field)) && h.holds(field.Type())
		})
	case *types.Tuple:
		return slices.ContainsFunc(slices.Collect(t.Variables()), func(v *types.Var) bool { return h.holds(v.Type()) })
	case *types.Signature:
		return h.holds(t.Params()) || h.holds(t.Results())
	case *types.Map:
		return h.holds(t.Key()) || h.holds(t.Elem())
	case interface{ Elem() types.Type }:
		return h.holds(t.Elem())
	}
	return false
}
