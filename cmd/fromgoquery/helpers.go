package main

import (
	"cmp"
	"embed"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/astutil"
)

// utilFolder is where a module gets its copy of package domqutil, as one file.
const utilFolder = "internal/domqutil"

//go:embed internal/domqutil/*.go
var utilFiles embed.FS

// utilOrder is the order of the copy. The first file has the comment of the package.
var utilOrder = strings.Fields("load read attributes select walk edit wrap")

// A helper is a declaration of package domqutil. A method counts as a part of its type.
//
// A module keeps the helpers that it has, whichever release copied them. So a helper that is to
// behave otherwise needs a new name. These are taken: AddLast, CloneDocument, FetchDocument,
// NotKeepingText, Parse, ParseWithOptions, SetURL, URLSetter and WithMatches.
type helper struct {
	names, uses []string
	text        string
}

// readHelpers returns all helpers, the text above the imports, and the paths of the imports by their names.
func readHelpers() (helpers []helper, heading string, imports map[string]string) {
	imports = map[string]string{}
	for _, name := range utilOrder {
		text, _ := fs.ReadFile(utilFiles, utilFolder+"/"+name+".go")
		text = withLF(text)
		syntax, _ := parser.ParseFile(token.NewFileSet(), "", text, parser.ParseComments)
		from := syntax.Name.End() - syntax.FileStart
		heading = cmp.Or(heading, string(text[:from]))
		for _, spec := range syntax.Imports {
			imports[path.Base(pathOf(spec))] = pathOf(spec)
		}
		for _, d := range syntax.Decls {
			to := d.End() - syntax.FileStart
			helpers = append(helpers, helper{declaredBy(d), freeNames(d), string(text[from:to])})
			from = to
		}
	}
	return helpers, heading, imports
}

func declaredBy(d ast.Decl) (names []string) {
	if function, ok := d.(*ast.FuncDecl); ok {
		if function.Recv != nil {
			return freeNames(function.Recv.List[0].Type)
		}
		return []string{function.Name.Name}
	}
	group, _ := d.(*ast.GenDecl)
	for _, spec := range cmp.Or(group, &ast.GenDecl{}).Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			names = append(names, spec.Name.Name)
		case *ast.ValueSpec:
			for _, name := range spec.Names {
				names = append(names, name.Name)
			}
		}
	}
	return names
}

// freeNames returns the identifiers in n, but not those after a dot.
func freeNames(n ast.Node) (names []string) {
	ast.Inspect(n, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			names = append(names, freeNames(n.X)...)
			return false
		case *ast.Ident:
			names = append(names, n.Name)
		}
		return true
	})
	return names
}

// addHelpers adds to m's copy of domqutil the wanted helpers that it lacks, and those that they use.
func (p *project) addHelpers(sources changes, m *module, wanted []string) error {
	helpers, heading, imports := readHelpers()
	target := filepath.Join(m.Dir, utilFolder, "domqutil.go")
	text, isPresent := heading, map[string]bool{}
	for _, f := range p.files {
		if filepath.Dir(f.path) != filepath.Dir(target) || strings.HasSuffix(f.path, "_test.go") {
			continue
		}
		if f.path == target {
			text = string(f.content)
		}
		for _, d := range f.syntax.Decls {
			for _, name := range declaredBy(d) {
				isPresent[name] = true
			}
		}
	}
	isAdded := make([]bool, len(helpers))
	for next := 0; next < len(wanted); next++ {
		for i, h := range helpers {
			if !isAdded[i] && !isPresent[wanted[next]] && slices.Contains(h.names, wanted[next]) {
				isAdded[i], wanted = true, append(wanted, h.uses...)
			}
		}
	}
	if !slices.Contains(isAdded, true) {
		return nil
	}
	var paths []string
	for i, h := range helpers {
		if isAdded[i] {
			text += h.text
			for _, name := range h.uses {
				paths = append(paths, imports[name])
			}
		}
	}
	var err error
	sources[target], err = withImports(text, slices.DeleteFunc(paths, func(path string) bool { return path == "" }))
	return err
}

// withImports returns a formatted file that imports these paths too.
func withImports(text string, paths []string) ([]byte, error) {
	if !strings.Contains(text, "\nimport ") { // AddImport would put all into one group
		var standard, others string
		for _, path := range slices.Compact(slices.Sorted(slices.Values(paths))) {
			if strings.Contains(path, ".") {
				others += "\"" + path + "\"\n"
			} else {
				standard += "\"" + path + "\"\n"
			}
		}
		if len(paths) > 0 {
			text = strings.Replace(text, "\npackage domqutil\n", "\npackage domqutil\nimport (\n"+standard+"\n"+others+")\n", 1)
		}
	}
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, "", text, parser.ParseComments)
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		astutil.AddImport(fset, syntax, path)
	}
	var formatted strings.Builder
	err = format.Node(&formatted, fset, syntax)
	return []byte(formatted.String()), err
}
