package main

import (
	"go/ast"
	"go/types"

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
// A member of a group is an ast.Node, a declaration, or the name of an interface's method.
type flow struct {
	*module
	links    map[any]any        // leads from a member towards the one that stands for its group
	pins     map[ast.Node]*kind // code that cannot be rewritten, and why
	uses     []ast.Node         // the mentions of goquery's names
	isMoving map[any]bool       // by group; a group that only uses cascadia is absent

	asAny, asserted []ast.Node      // the values that go into an interface, and those that come out of one
	foreignMethods  map[string]bool // the names by which another module may pass a selection to a method of ours
}

// A declaration identifies an object by its place, since each build of a package has objects of its own.
type declaration struct {
	file, name string
	line       int
}

func newFlow(m *module) *flow {
	f := &flow{module: m, links: map[any]any{}, pins: map[ast.Node]*kind{}, isMoving: map[any]bool{}, foreignMethods: map[string]bool{}}
	for _, file := range m.files {
		f.findForeignMethods(file.pkg.Types)
	}
	for _, file := range m.files {
		f.visit(file.pkg.TypesInfo, inspector.New([]*ast.File{file.syntax}).Root())
	}
	if len(f.asserted) > 0 { // x.(*goquery.Selection) may yield any value that was passed on as an interface
		for _, n := range append(f.asAny, f.asserted...) {
			f.join(n, f.asserted[0])
		}
	}
	for _, use := range f.uses {
		f.isMoving[f.group(use)] = true
	}
	for pin := range f.pins {
		if _, usesGoquery := f.isMoving[f.group(pin)]; !usesGoquery {
			delete(f.pins, pin)
			continue
		}
		f.isMoving[f.group(pin)] = false
	}
	return f
}

// findForeignMethods records the methods that the interfaces in pkg's imports ask for.
func (f *flow) findForeignMethods(pkg *types.Package) {
	for _, imported := range pkg.Imports() {
		for _, name := range imported.Scope().Names() {
			object := imported.Scope().Lookup(name)
			if methods, ok := object.Type().Underlying().(*types.Interface); ok && f.isForeign(object) {
				for method := range methods.Methods() {
					f.foreignMethods[method.Name()] = f.foreignMethods[method.Name()] || holdsGoquery(method.Type(), maxTypeDepth)
				}
			}
		}
	}
}

func (f *flow) isForeign(object types.Object) bool {
	return f.files[f.fset.PositionFor(object.Pos(), false).Filename] == nil
}

func (f *flow) moves(n ast.Node) bool { return f.isMoving[f.group(n)] }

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
func (f *flow) visit(info *types.Info, c inspector.Cursor) (handles bool) {
	n := c.Node()
	hasHandlers := false
	for child := range c.Children() {
		if f.visit(info, child) {
			hasHandlers = true
			if call, ok := n.(*ast.CallExpr); ok && takesAnyType(info, call) {
				f.asAny = append(f.asAny, child.Node())
			} else {
				f.join(n, child.Node())
			}
			if _, ok := n.(*ast.TypeAssertExpr); ok {
				f.asserted = append(f.asserted, n)
			}
		}
	}
	if why := obstacle(info, c); why != nil {
		f.pins[n] = why
	}
	switch n := n.(type) {
	case *ast.Field, *ast.FieldList, *ast.FuncType, *ast.StructType, *ast.KeyValueExpr:
		return hasHandlers
	case *ast.ReturnStmt:
		for function := range c.Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
			f.join(n, function.Node())
			break
		}
	case *ast.CompositeLit:
		if fields, ok := underlying(info.TypeOf(n)).(*types.Struct); ok && hasHandlers {
			for field := range fields.Fields() {
				f.refer(n, field)
			}
		}
	case *ast.Ident:
		if isFrom(info.Uses[n], goqueryPath) {
			f.uses = append(f.uses, n)
			return true
		}
		f.refer(n, info.Defs[n])
		f.refer(n, info.Uses[n])
	case *ast.SelectorExpr:
		for _, field := range embeddedFields(info.Selections[n]) {
			f.refer(n, field)
		}
		if isFrom(info.Uses[n.Sel], goqueryPath) {
			return true
		}
	}
	expression, ok := n.(ast.Expr)
	return ok && holdsGoquery(info.TypeOf(expression), maxTypeDepth)
}

// takesAnyType reports whether call is of a function like fmt.Println, whose arguments are not tied to each other.
func takesAnyType(info *types.Info, call *ast.CallExpr) bool {
	return !holdsGoquery(info.TypeOf(call.Fun), maxTypeDepth) && nameOf(info, call.Fun) == ""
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
	if object == nil || isFrom(object, goqueryPath) || rules[tableName(object)].form != "" || !holdsGoquery(object.Type(), maxTypeDepth) {
		return
	}
	if f.isForeign(object) || isMethod && f.foreignMethods[object.Name()] {
		f.pins[n] = foreign
	}
	if isMethod && !f.isForeign(object) {
		f.join(n, object.Name()) // an interface may call any method of this name
	}
	place := f.fset.PositionFor(object.Pos(), false)
	f.join(n, declaration{place.Filename, object.Name(), place.Line})
}
