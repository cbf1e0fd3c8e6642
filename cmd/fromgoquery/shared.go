package main

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/packages"
)

// shared has, by name, what the named packages declare for other files to use and what handles goquery's values:
// functions, types, variables, methods and fields. In a file without types, a name is all there is to go by.
type shared struct {
	*project
	objects map[string][]types.Object
}

func sharedNames(p *project) shared {
	s, h := shared{p, map[string][]types.Object{}}, newHolders(p)
	for _, f := range p.files {
		if !f.canChange() {
			continue
		}
		ast.Inspect(f.syntax, func(n ast.Node) bool {
			name, _ := n.(*ast.Ident)
			object := f.pkg.TypesInfo.Defs[name]
			isMember := object != nil && object.Parent() == nil
			if (isMember || isTopLevel(object)) && h.holds(object.Type()) {
				s.objects[name.Name] = append(s.objects[name.Name], object)
			}
			return true
		})
	}
	return s
}

// mentionedIn returns the objects that f may use, or declare once more for another build.
func (s shared) mentionedIn(f *file) (mentioned []types.Object) {
	ast.Inspect(f.syntax, func(n ast.Node) bool {
		if name, ok := n.(*ast.Ident); ok {
			for _, object := range s.objects[name.Name] {
				home := s.fileAt(object.Pos()).importPath()
				if home == f.importPath() || object.Exported() && f.imports(home) {
					mentioned = append(mentioned, object)
				}
			}
		}
		return true
	})
	return mentioned
}

// dependsOnNamed reports whether pkg imports a package that was named, directly or not.
func (p *project) dependsOnNamed(pkg *packages.Package) bool {
	isNamed := func(imported *packages.Package) bool { return p.namedFolders[imported.Dir] }
	return slices.ContainsFunc(slices.Collect(packages.Postorder([]*packages.Package{pkg})), isNamed)
}
