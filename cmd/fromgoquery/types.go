package main

import (
	"go/ast"
	"go/types"
	"slices"
)

const (
	goqueryPath  = "github.com/PuerkitoBio/goquery"
	cascadiaPath = "github.com/andybalholm/cascadia"
	domqPath     = "github.com/go-domq/domq"

	// maxTypeDepth ends the search in a type that contains itself, such as "type step func() step".
	maxTypeDepth = 8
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

// named returns the object of the type that t is or points to, or nil.
func named(t types.Type) types.Object {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if t, ok := types.Unalias(t).(*types.Named); ok {
		return t.Obj()
	}
	return nil
}

// underlying returns the underlying type of t, or of what t points to.
func underlying(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	return t.Underlying()
}

// isMatcher reports whether t can serve as a goquery.Matcher.
func isMatcher(t types.Type) bool {
	if named(t) == nil {
		return false
	}
	matchAll, _, _ := types.LookupFieldOrMethod(t, true, nil, "MatchAll")
	filter, _, _ := types.LookupFieldOrMethod(t, true, nil, "Filter")
	return matchAll != nil && filter != nil
}

// holdsGoquery reports whether t is a matcher or one of goquery's types, or is built from one.
// A struct or an interface is not: each of its fields and methods counts on its own.
func holdsGoquery(t types.Type, depth int) bool {
	holds := func(part types.Type) bool { return depth > 0 && holdsGoquery(part, depth-1) }
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return isFrom(t.Obj(), goqueryPath) || isMatcher(t) || holds(t.Underlying()) || slices.ContainsFunc(slices.Collect(t.TypeArgs().Types()), holds)
	case *types.Signature:
		return holds(t.Params()) || holds(t.Results())
	case *types.Tuple:
		return slices.ContainsFunc(slices.Collect(t.Variables()), func(v *types.Var) bool { return holds(v.Type()) })
	case *types.Map:
		return holds(t.Key()) || holds(t.Elem())
	case interface{ Elem() types.Type }:
		return holds(t.Elem())
	}
	return false
}

// embeddedFields returns the fields that a selector passes without naming them: Document, in page.Find.
func embeddedFields(selection *types.Selection) (fields []*types.Var) {
	if selection == nil {
		return nil
	}
	t, path := selection.Recv(), selection.Index()
	for _, index := range path[:len(path)-1] {
		field := underlying(t).(*types.Struct).Field(index)
		fields = append(fields, field)
		t = field.Type()
	}
	return fields
}
