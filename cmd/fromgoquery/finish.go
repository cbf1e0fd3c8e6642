package main

import (
	"bytes"
	"cmp"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/astutil"
)

var helperCall = regexp.MustCompile(`\bdomqutil\.(\w+)`)

// rewrite returns the new text of the sources that change, and gathers the notes.
func (p *project) rewrite() (changes, error) {
	flow, err := newFlow(p)
	if err != nil {
		return nil, err
	}
	flow.noteUnchangeable()
	sources, helpers, isExportNoted := changes{}, map[*module][]string{}, map[string]bool{}
	for _, f := range p.sortedFiles() {
		if !f.canChange() {
			continue
		}
		r := &rewriter{flow: flow, file: f, info: f.pkg.TypesInfo}
		if !isExportNoted[f.importPath()] {
			r.changedExport = flow.firstChangedExport(f)
			isExportNoted[f.importPath()] = r.changedExport != nil
		}
		text := r.span(f.syntax, f.syntax.FileStart, f.syntax.FileEnd)
		if noteMark.ReplaceAllString(text, "") == string(f.content) {
			continue
		}
		if sources[f.path], err = r.finish(text); err != nil {
			return nil, fmt.Errorf("rewriting %s: %w", f.path, err)
		}
		for _, found := range helperCall.FindAllStringSubmatch(text, -1) {
			helpers[f.module] = append(helpers[f.module], found[1])
		}
	}
	for m, wanted := range helpers {
		if err := p.addHelpers(sources, m, wanted); err != nil {
			return nil, fmt.Errorf("adding to %s: %w", utilFolder, err)
		}
	}
	return sources, nil
}

// noteUnchangeable makes one note for each file that the command cannot rewrite, if that keeps any code on goquery.
func (f *flow) noteUnchangeable() {
	isPinning := map[*file]bool{}
	for pin := range f.pins {
		isPinning[f.fileAt(pin.Pos())] = true
	}
	for _, file := range f.files {
		switch {
		case file.isNamed && file.pkg == nil && (isPinning[file] || file.imports(goqueryPath)):
			f.notes = append(f.notes, noteOnFile(unreadFile, file.path))
		case !file.isNamed && isPinning[file]:
			f.notes = append(f.notes, noteOnFile(notNamed, file.path))
		}
	}
}

// A noteMark is a comment that carries the number of a note through gofmt, to find its line in the new file.
var noteMark = regexp.MustCompile(`/\*␞(\d+)\*/`)

// mark makes a note on n for each kind that is not nil, and returns their marks.
func (r *rewriter) mark(n ast.Node, kinds ...*kind) (marks string) {
	for _, k := range kinds {
		if k != nil {
			marks += fmt.Sprintf("/*␞%d*/", len(r.notes))
			line := r.fset.PositionFor(n.End(), false).Line
			r.notes = append(r.notes, note{k, r.path, line, line})
		}
	}
	return marks
}

// finish mends the imports of the new text, formats it and takes the marks out.
func (r *rewriter) finish(text string) ([]byte, error) {
	fset := token.NewFileSet()
	syntax, err := parser.ParseFile(fset, "", text, parser.ParseComments)
	if err != nil {
		return nil, err
	}
	mendImports(fset, syntax, r.module.Path+"/"+utilFolder)
	var marked bytes.Buffer
	if err := format.Node(&marked, fset, syntax); err != nil {
		return nil, err
	}
	for i, line := range strings.Split(marked.String(), "\n") {
		for _, found := range noteMark.FindAllStringSubmatch(line, -1) {
			number, _ := strconv.Atoi(found[1])
			r.notes[number].newLine = i + 1
		}
	}
	return format.Source(noteMark.ReplaceAll(marked.Bytes(), nil))
}

// mendImports adds the imports that the new text needs, and deletes those that the rewrite has left unused.
func mendImports(fset *token.FileSet, syntax *ast.File, utilPath string) {
	needs := map[string]bool{}
	for _, name := range syntax.Unresolved { //nolint:staticcheck // the new text has no types yet
		needs[name.Name] = true
		needs["."] = needs["."] || rules["goquery."+name.Name].form != ""
	}
	for _, spec := range slices.Clone(syntax.Imports) {
		importPath, alias := pathOf(spec), ""
		if spec.Name != nil {
			alias = spec.Name.Name
		}
		switch {
		case needs[cmp.Or(alias, path.Base(importPath))], alias == "." && importPath != goqueryPath:
		case importPath == goqueryPath && needs["domq"] && !astutil.UsesImport(syntax, domqPath):
			spec.EndPos = spec.End() // domq takes goquery's place, and keeps its comment
			spec.Name, spec.Path.Value = nil, strconv.Quote(domqPath)
		case slices.Contains([]string{goqueryPath, cascadiaPath, "strings", "bytes"}, importPath):
			defer astutil.DeleteNamedImport(fset, syntax, alias, importPath) // last, so that the new imports can find their group
		}
	}
	for _, importPath := range []string{domqPath, utilPath} {
		if needs[path.Base(importPath)] {
			astutil.AddImport(fset, syntax, importPath)
		}
	}
}
