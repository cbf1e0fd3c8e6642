package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"path/filepath"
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
	*facts
	holders
	links    map[any]any          // leads from a member towards the one that stands for its group
	pins     map[ast.Node]*kind   // code that cannot be rewritten, and why
	remarks  map[ast.Node][]*kind // values whose methods an interface calls, and how those may answer otherwise
	uses     []ast.Node           // the mentions of goquery's names
	isMoving map[any]bool         // by group; a group that only uses cascadia is absent

	// x.(*goquery.Selection) may yield any value that was passed on as any.
	passedAsAny, assertions []ast.Node
}

// A declaration identifies an object by its place, since each build of a package has objects of its own.
// At the top level the place is the package, so the versions of a function for several builds are one.
type declaration struct {
	place, name string
	line        int
}

func (p *project) declarationOf(object types.Object) declaration {
	if isTopLevel(object) {
		return declaration{place: object.Pkg().Path(), name: object.Name()}
	}
	position := p.fset.PositionFor(object.Pos(), false)
	return declaration{position.Filename, object.Name(), position.Line}
}

// newFlow fails if moving the named packages would break another module of the workspace.
func newFlow(p *project) (*flow, error) {
	f := &flow{facts: newFacts(p), holders: newHolders(p), links: map[any]any{}, pins: map[ast.Node]*kind{}, remarks: map[ast.Node][]*kind{}, isMoving: map[any]bool{}}
	shared := sharedNames(p)
	for _, file := range p.files {
		switch {
		case file.pkg == nil:
			for _, object := range shared.mentionedIn(file) {
				f.refer(file.syntax, object)
				f.pins[file.syntax] = unreadFile
			}
		case file.isNamed || p.dependsOnNamed(file.pkg):
			f.visit(file.pkg.TypesInfo, inspector.New([]*ast.File{file.syntax}).Root())
		}
	}
	if len(f.assertions) > 0 {
		for _, n := range slices.Concat(f.passedAsAny, f.assertions) {
			f.join(n, f.assertions[0])
		}
	}
	for _, use := range f.uses {
		if p.fileAt(use.Pos()).canChange() {
			f.isMoving[f.group(use)] = true
		}
	}
	return f, f.applyPins()
}

func (f *flow) applyPins() error {
	var inOtherModules []ast.Node
	for pin := range f.pins {
		switch _, usesGoquery := f.isMoving[f.group(pin)]; {
		case !usesGoquery:
			delete(f.pins, pin)
		case !f.isNamedModule(f.fileAt(pin.Pos()).module):
			inOtherModules = append(inOtherModules, pin)
		default:
			f.isMoving[f.group(pin)] = false
		}
	}
	var broken []string
	for _, pin := range inOtherModules {
		if f.isMoving[f.group(pin)] {
			broken = append(broken, filepath.Join(relative(f.fileAt(pin.Pos()).module.Dir), "..."))
		}
	}
	if slices.Sort(broken); len(broken) > 0 {
		return fmt.Errorf("other modules of the workspace share selections with these packages, and would break. Name them too: ./%s",
			strings.Join(slices.Compact(broken), " ./"))
	}
	return nil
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
			f.assertions = append(f.assertions, n)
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
		f.convert(info, e, wanted)
	}
	if name := nameOf(info, e); name != "" && !strings.HasPrefix(name, "cascadia.") {
		f.uses = append(f.uses, n)
		return true
	}
	return f.holds(info.TypeOf(e))
}

// convert follows the value of n into an interface, if that is what is wanted of it.
func (f *flow) convert(info *types.Info, n ast.Expr, wanted types.Type) {
	t := info.TypeOf(n)
	methods, ok := wanted.Underlying().(*types.Interface)
	if !ok || t == nil || isMatcher(wanted) {
		return
	}
	if methods.Empty() && f.holds(t) {
		f.passedAsAny = append(f.passedAsAny, n)
	}
	for method := range methods.Methods() {
		f.refer(n, method)
		name := tableName(member(t, method.Name()))
		switch {
		case name == "":
		case rules[name].form != name:
			f.pins[n] = askedFor
		default:
			s := site{facts: f.facts, name: name, receiver: f.profileOf(info, n).now}
			f.remarks[n] = append(f.remarks[n], s.kinds(member(t, name).Type())...)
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
	if !f.fileAt(n.Pos()).canChange() {
		f.pins[n] = notNamed
	} else if !f.fileAt(object.Pos()).canChange() {
		f.pins[n] = foreign
	}
	if isMethod {
		f.join(n, object.Name()) // an interface may call any method of this name
	}
	f.join(n, f.declarationOf(object))
}
