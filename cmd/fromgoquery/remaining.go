package main

// This file finds the differences that no form or helper removes, and that a note must name.

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"
)

var (
	searchesDocument = regexp.MustCompile(`^(IndexSelector|IndexMatcher|(Add|` + strings.ReplaceAll(insertions+" "+wrappers, " ", "|") + `)(Matcher)?)$`)
	usesEnd          = regexp.MustCompile(`^(End|AndSelf|AddBack\w*)$`)
	testsReceiver    = regexp.MustCompile(`^(Filter|Not|Is|Closest|RemoveFiltered|AddBackFiltered)$`)
)

// kinds returns the ways in which the use of a name, which has this type, may answer otherwise in its new form.
func (s site) kinds(t types.Type) (kinds []*kind) {
	add := func(applies bool, k *kind) {
		if applies && k != nil && !slices.Contains(kinds, k) {
			kinds = append(kinds, k)
		}
	}
	add(s.call == nil && s.differs(), ownMethod)
	add(strings.HasPrefix(s.name, "goquery.Single"), single)
	add(s.receiver&fromNode != 0 && searchesDocument.MatchString(s.name), elementRoot)
	add(s.receiver&cloned != 0 && usesEnd.MatchString(s.name), endOfClone)
	add(s.receiver&hasText != 0 && s.name == "SetAttr", textAttribute)
	for _, k := range s.selectorKinds(t) {
		add(true, k)
	}
	return kinds
}

// selectorKinds judges each argument that is the text of a selector. For a matcher, that is where it is compiled.
func (s site) selectorKinds(t types.Type) (kinds []*kind) {
	signature, ok := t.(*types.Signature)
	if !ok {
		return nil
	}
	makesMatcher := strings.HasPrefix(s.name, "cascadia.") && strings.HasSuffix(s.name, "Compile") || s.name == "goquery.Single"
	meetsText := makesMatcher || s.name == "Find" || searchesDocument.MatchString(s.name) ||
		testsReceiver.MatchString(s.name) && s.receiver&(hasText|hasDocument) != 0
	for i := range signature.Params().Len() {
		if !makesMatcher && !strings.HasSuffix(strings.ToLower(signature.Params().At(i).Name()), "selector") {
			continue
		}
		for _, text := range s.texts(i) {
			if text != "" || s.name != "ContentsFiltered" {
				kinds = append(kinds, selectorKind(text, meetsText))
			}
		}
	}
	return kinds
}

var callsByName = regexp.MustCompile(`^\(\*(text|html)/template\.Template\)\.(Execute|ExecuteTemplate|Funcs)$|^\(reflect\.Value\)\.(Method|Field)ByName$`)

// mayCallByName reports whether call hands a selection that moves to a template, or looks up a name by reflection.
func (f *flow) mayCallByName(info *types.Info, call *ast.CallExpr) bool {
	callee := typeutil.StaticCallee(info, call)
	if callee == nil || !callsByName.MatchString(callee.FullName()) {
		return false
	}
	data := call.Args[len(call.Args)-1]
	if f.holds(info.TypeOf(data)) {
		return f.isMoving[f.group(data)]
	}
	mayHoldAnything := isFrom(callee, "reflect") || holdsInterface(info.TypeOf(data), map[types.Type]bool{})
	return mayHoldAnything && slices.ContainsFunc(f.passedAsAny, func(n ast.Node) bool {
		isInTest := strings.HasSuffix(f.fileAt(n.Pos()).path, "_test.go") // assertions take any
		return !isInTest && f.isMoving[f.group(n)]
	})
}

// holdsInterface reports whether a template could reach a value of any type in one of type t.
func holdsInterface(t types.Type, seen map[types.Type]bool) bool {
	if seen[t] {
		return false
	}
	seen[t] = true
	switch t := t.Underlying().(type) {
	case *types.Interface:
		return t.Empty()
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(t.Fields()), func(v *types.Var) bool { return v.Exported() && holdsInterface(v.Type(), seen) })
	case interface{ Elem() types.Type }:
		return holdsInterface(t.Elem(), seen)
	}
	return false
}

// isImportable reports whether another module could use what f declares.
func (f *file) isImportable() bool {
	isInternal := slices.Contains(strings.Split(f.importPath(), "/"), "internal")
	return f.syntax.Name.Name != "main" && !isInternal && !strings.HasSuffix(f.path, "_test.go")
}

// firstChangedExport returns the first exported name in file that gets domq's types, or nil.
func (f *flow) firstChangedExport(file *file) ast.Node {
	if !file.isImportable() {
		return nil
	}
	var found ast.Node
	inspector.New([]*ast.File{file.syntax}).Root().Inspect(nil, func(c inspector.Cursor) bool {
		switch n := c.Node().(type) {
		case *ast.BlockStmt:
			return false
		case *ast.FuncDecl:
			if n.Recv != nil && !ast.IsExported(freeNames(n.Recv.List[0].Type)[0]) {
				return false
			}
		case *ast.TypeSpec:
			if !n.Name.IsExported() {
				return false
			}
		case *ast.Ident:
			if object := file.pkg.TypesInfo.Defs[n]; found == nil && f.changesForImporters(object) {
				found = n
			}
		}
		return found == nil
	})
	return found
}

func (f *flow) changesForImporters(object types.Object) bool {
	if object == nil || !object.Exported() || object.Parent() != nil && !isTopLevel(object) {
		return false
	}
	return showsGoquery(object) && f.isMoving[f.group(f.declarationOf(object))]
}

// showsGoquery reports whether an importer has to do with goquery's types when it uses object.
// A struct does not count as a whole, since its exported fields do.
func showsGoquery(object types.Object) bool {
	t := object.Type()
	if _, isType := object.(*types.TypeName); isType {
		if named, ok := t.(*types.Named); ok {
			t = named.Underlying()
		}
		switch t.(type) {
		case *types.Struct, *types.Interface:
			return false
		}
	}
	return strings.Contains(types.TypeString(types.Unalias(t), nil), goqueryPath+".")
}
