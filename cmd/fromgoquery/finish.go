package main

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/astutil"
)

// rewrite returns the files that change, each with its new text, and gathers the notes.
func (m *module) rewrite() (changed []*file, err error) {
	flow := newFlow(m)
	// The files that are always built go first, so that the others can use their helpers.
	widestFirst := func(a, b *file) int { return cmp.Or(cmp.Compare(a.builds(), b.builds()), cmp.Compare(a.path, b.path)) }
	for _, f := range slices.SortedFunc(maps.Values(m.files), widestFirst) {
		r := &rewriter{flow: flow, file: f, info: f.pkg.TypesInfo, imports: map[string]string{}}
		text := r.span(f.syntax, f.syntax.FileStart, f.syntax.FileEnd)
		if err := r.finish(text + r.helpers); err != nil {
			return nil, fmt.Errorf("rewriting %s: %w", f.path, err)
		}
		m.notes = append(m.notes, r.marks...)
		if f.after != nil {
			changed = append(changed, f)
		}
	}
	if len(changed) > 0 {
		m.notes = append(m.notes, note{goVersion, filepath.Join(m.root, "go.mod"), 1, 1})
	}
	return changed, nil
}

// mark makes a note on n for each kind that is not nil, and returns text that finds the notes'
// lines in the new file: their numbers between NULs, which Go source cannot hold.
func (r *rewriter) mark(n ast.Node, kinds ...*kind) (marks string) {
	for _, k := range kinds {
		if k != nil {
			marks += fmt.Sprintf("\x00%d\x00", len(r.marks))
			line := r.fset.PositionFor(n.End(), false).Line
			r.marks = append(r.marks, note{k, r.path, line, line})
		}
	}
	return marks
}

// finish takes the marks out of the new text, mends its imports and formats it.
func (r *rewriter) finish(marked string) error {
	text, offsets := "", map[int]int{}
	for i, part := range strings.Split(marked, "\x00") {
		if number, _ := strconv.Atoi(part); i%2 == 1 {
			offsets[number] = len(text)
		} else {
			text += part
		}
	}
	if text == string(r.before) {
		return nil
	}
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, "", text, parser.ParseComments)
	if err != nil {
		return err
	}
	namesBefore := identifiers(syntax)
	r.mendImports(fset, syntax)
	var formatted bytes.Buffer
	if err := format.Node(&formatted, fset, syntax); err != nil {
		return err
	}
	if r.after, err = format.Source(formatted.Bytes()); err != nil {
		return err
	}
	// Only imports come and go, so a mark follows the same identifier, counted from the end.
	final, err := parser.ParseFile(fset, "", r.after, 0)
	if err != nil {
		return err
	}
	namesAfter := identifiers(final)
	for number, offset := range offsets {
		next, _ := slices.BinarySearch(namesBefore, syntax.FileStart+token.Pos(offset))
		r.marks[number].newLine = fset.PositionFor(namesAfter[next-1+len(namesAfter)-len(namesBefore)], false).Line
	}
	if ast.IsGenerated(syntax) {
		r.marks = append(r.marks, note{generated, r.path, 1, 1})
	}
	return nil
}

func identifiers(syntax *ast.File) (places []token.Pos) {
	for n := range ast.Preorder(syntax) {
		if _, ok := n.(*ast.Ident); ok {
			places = append(places, n.Pos())
		}
	}
	slices.Sort(places)
	return places
}

// mendImports adds the imports that the new text needs, and deletes those that the rewrite has left unused.
func (r *rewriter) mendImports(fset *token.FileSet, syntax *ast.File) {
	for _, spec := range slices.Clone(syntax.Imports) {
		importPath, name := strings.Trim(spec.Path.Value, "\"`"), ""
		if spec.Name != nil {
			name = spec.Name.Name
		}
		isUsed := astutil.UsesImport(syntax, importPath)
		if name == "." && importPath == goqueryPath { // UsesImport takes every such import for used
			isOfGoquery := func(id *ast.Ident) bool { return rules["goquery."+id.Name].form != "" }
			isUsed = slices.ContainsFunc(syntax.Unresolved, isOfGoquery) //nolint:staticcheck // the new text has no types yet
		}
		switch {
		case isUsed || !slices.Contains([]string{goqueryPath, cascadiaPath, "strings", "bytes"}, importPath):
		case importPath == goqueryPath && r.imports[domqPath] == "domq" && r.info.Scopes[r.syntax].Lookup("domq") == nil:
			spec.EndPos = spec.End() // domq takes goquery's place, and keeps its comment
			spec.Name, spec.Path.Value = nil, strconv.Quote(domqPath)
		default: // last, so that the new imports can find their group
			defer astutil.DeleteNamedImport(fset, syntax, name, importPath)
		}
	}
	for _, importPath := range slices.Sorted(maps.Keys(r.imports)) {
		name := r.imports[importPath]
		if name == path.Base(importPath) {
			name = ""
		}
		astutil.AddNamedImport(fset, syntax, name, importPath)
	}
}
