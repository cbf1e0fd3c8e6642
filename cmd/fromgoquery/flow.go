package main

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
)

// A flow sorts the code that handles goquery's values into groups, each of which moves
// to domq whole or stays whole. In a Colly callback,
//
//	row := e.DOM.Find("tr")
//	printRow(row)
//
// e.DOM cannot change its type, so it pins its group: the call of Find, the variable
// row, the function printRow, and whatever else is passed to printRow.
//
// A member of a group is an ast.Node, a declaration, or the name of a method.
type flow struct {
	*module
	links    map[any]any         // leads from a member towards the one that stands for its group
	pins     map[ast.Node]*kind  // code that cannot be rewritten, and why
	uses     []ast.Node          // the mentions of goquery's names
	isMoving map[any]bool        // by group; a group that only uses cascadia is absent
	holding  map[types.Type]bool // the answers of holds for named types
}

// A declaration identifies an object by its place, since each build of a package has objects of its own.
type declaration struct {
	file, name string
	line       int
}

// asAny joins the values that are passed on as any, since x.(*goquery.Selection) may yield any of them.
const asAny = "interface"

func newFlow(m *module) *flow {
	f := &flow{module: m, links: map[any]any{}, pins: map[ast.Node]*kind{}, isMoving: map[any]bool{}, holding: map[types.Type]bool{}}
	for _, file := range m.files {
		f.visit(file.pkg.TypesInfo, inspector.New([]*ast.File{file.syntax}).Root())
	}
	for _, use := range f.uses {
		f.isMoving[f.group(use)] = true
	}
	for pin := range f.pins {
		if _, usesGoquery := f.isMoving[f.group(pin)]; usesGoquery {
			f.isMoving[f.group(pin)] = false
		} else {
			delete(f.pins, pin)
		}
	}
	return f
}

func (f *flow) group(member any) any {
	if next, ok := f.links[member]; ok {
		f.links[member] = f.group(next)
		return f.links[member]
	}
	return member
}

func (f *flow) join(a, b any) {
	if a, b = f.group(a), f.group(b); a != b {
		f.links[a] = b
	}
}

// visit joins each node to those of its children that handle goquery's values, and
// reports whether the node does so itself. So x, y and z are one group after x = f(y, z).
func (f *flow) visit(info *types.Info, c inspector.Cursor) bool {
	n, hasHandlers := c.Node(), false
	for child := range c.Children() {
		if f.visit(info, child) {
			f.join(n, child.Node())
			hasHandlers = true
		}
	}
	if why := obstacle(info, c); why != nil {
		f.pins[n] = why
	}
	switch n := n.(type) {
	case *ast.Field, *ast.FieldList, *ast.FuncType, *ast.KeyValueExpr:
		return hasHandlers
	case *ast.ReturnStmt:
		f.join(n, enclosingFunction(c))
	case *ast.TypeAssertExpr, *ast.CaseClause:
		f.refer(n, info.Implicits[n]) // v, in switch v := x.(type)
		if hasHandlers {
			f.join(n, asAny)
		}
	case *ast.Ident:
		f.refer(n, info.Defs[n])
		f.refer(n, info.Uses[n])
	}
	e, ok := n.(ast.Expr)
	if !ok {
		return false
	}
	if wanted := wantedType(info, c); wanted != nil {
		if info.Types[e].IsNil() {
			return isMatcher(wanted)
		}
		f.convert(e, info.TypeOf(e), wanted)
	}
	if name := nameOf(info, e); name != "" && !strings.HasPrefix(name, "cascadia.") {
		f.uses = append(f.uses, n)
		return true
	}
	return f.holds(info.TypeOf(e))
}

// convert follows a value of type t into an interface, if that is what is wanted of it.
func (f *flow) convert(n ast.Node, t, wanted types.Type) {
	methods, ok := wanted.Underlying().(*types.Interface)
	if !ok || t == nil || isMatcher(wanted) {
		return
	}
	if methods.Empty() && f.holds(t) {
		f.join(n, asAny)
	}
	for method := range methods.Methods() {
		f.refer(n, method)
		if name := tableName(member(t, method.Name())); name != "" && rules[name].form != name {
			f.pins[n] = askedFor
		}
	}
}

// refer joins n to the declaration of an object that it uses, or pins n if that cannot be rewritten.
func (f *flow) refer(n ast.Node, object types.Object) {
	isMethod := false
	switch generic := object.(type) { // the Load of an atomic.Pointer[goquery.Document] serves any type
	case *types.Func:
		object, isMethod = generic.Origin(), generic.Signature().Recv() != nil
	case *types.Var:
		object = generic.Origin()
	}
	if object == nil || isFrom(object, goqueryPath) || rules[tableName(object)].form != "" || !f.holds(object.Type()) {
		return
	}
	if f.isForeign(object) {
		f.pins[n] = foreign
	}
	if isMethod {
		f.join(n, object.Name()) // an interface may call any method of this name
	}
	place := f.fset.PositionFor(object.Pos(), false)
	f.join(n, declaration{place.Filename, object.Name(), place.Line})
}

func (f *flow) isForeign(object types.Object) bool {
	return f.files[f.fset.PositionFor(object.Pos(), false).Filename] == nil
}

// holds reports whether t is a matcher or one of goquery's types, or is built from one. In another
// module's struct only an embedded field counts, so that Colly's e.DOM is pinned but e.Text is not.
func (f *flow) holds(t types.Type) bool {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if _, isKnown := f.holding[t]; !isKnown {
			f.holding[t] = false // ends the search in a type that contains itself
			f.holding[t] = isMatcher(t) || f.holds(t.Underlying()) || slices.ContainsFunc(slices.Collect(t.TypeArgs().Types()), f.holds)
		}
		return f.holding[t]
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(t.Fields()), func(field *types.Var) bool {
			return isFrom(field, goqueryPath) || (field.Embedded() || !f.isForeign(field)) && f.holds(field.Type())
		})
	case *types.Tuple:
		return slices.ContainsFunc(slices.Collect(t.Variables()), func(v *types.Var) bool { return f.holds(v.Type()) })
	case *types.Signature:
		return f.holds(t.Params()) || f.holds(t.Results())
	case *types.Map:
		return f.holds(t.Key()) || f.holds(t.Elem())
	case interface{ Elem() types.Type }:
		return f.holds(t.Elem())
	}
	return false
}
