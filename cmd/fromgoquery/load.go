package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A module holds the user's type-checked files, and the notes on them.
type module struct {
	*packages.Module
	fset    *token.FileSet
	files   map[string]*file // by absolute name
	skipped []string         // the files that cgo or a build constraint has kept out of files
	notes   []note
}

type file struct {
	path          string
	before, after []byte
	syntax        *ast.File
	pkg           *packages.Package
}

var (
	// A file may use a selection without importing goquery, as in page.Title().Html().
	mayUseGoquery = regexp.MustCompile(`goquery|\.\s*(Url|Nodes|Get|Size|Map|Union|Each\w+|\w*(Html|Filtered|Function|Matcher|Selection))\b`)
	constraint    = regexp.MustCompile(`(?m)^//go:build .*`)
	wantedTag     = regexp.MustCompile(`[ (]([\w.]+)`) // not one after "!"
)

// load reads the packages with their tests, and then each file that a build constraint hides, with the tags that it asks for.
func load(patterns []string) (*module, error) {
	m := &module{fset: token.NewFileSet(), files: map[string]*file{}}
	if err := m.add(nil, patterns...); err != nil {
		return nil, err
	}
	if m.Module == nil {
		return nil, errors.New("no package of a main module matches " + strings.Join(patterns, " "))
	}
	slices.Sort(m.skipped)
	for _, name := range slices.Compact(m.skipped) {
		source, err := os.ReadFile(name)
		if m.files[name] != nil || err == nil && !mayUseGoquery.Match(source) {
			continue
		}
		var tags []string
		for _, found := range wantedTag.FindAllSubmatch(constraint.Find(source), -1) {
			tags = append(tags, string(found[1]))
		}
		if slices.Contains(tags, "ignore") { // a program of its own, for "go run"
			_ = m.add(nil, name)
		} else {
			_ = m.add([]string{"-tags=" + strings.Join(tags, ",")}, filepath.Dir(name))
		}
		if m.files[name] == nil {
			m.notes = append(m.notes, note{unreadFile, name, 1, 1})
		}
	}
	return m, nil
}

// add type-checks packages, and keeps those of their files that are new to m.
func (m *module) add(buildFlags []string, patterns ...string) error {
	config := &packages.Config{Mode: packages.LoadSyntax | packages.NeedModule, Tests: true, Fset: m.fset, BuildFlags: buildFlags}
	loaded, err := packages.Load(config, patterns...)
	if err != nil {
		return err
	}
	var faults []string
	for pkg := range packages.Postorder(loaded) {
		for _, fault := range pkg.Errors {
			if fault.Kind != packages.ListError || len(pkg.TypeErrors) == 0 { // the go command repeats type errors
				faults = append(faults, fault.Error())
			}
		}
	}
	if len(faults) > 0 {
		slices.Sort(faults)
		return fmt.Errorf("the packages do not type-check:\n%s", strings.Join(slices.Compact(faults), "\n"))
	}
	for _, pkg := range loaded {
		if m.Module == nil && pkg.Module != nil && pkg.Module.Main {
			m.Module = pkg.Module
		}
		// A file that was named on its own has no module. The main package of a test is the go command's.
		if m.Module == nil || pkg.Module != nil && pkg.Module.Path != m.Path || strings.HasSuffix(pkg.ID, ".test") {
			continue
		}
		for _, name := range slices.Concat(pkg.GoFiles, pkg.IgnoredFiles) {
			if i := slices.Index(pkg.CompiledGoFiles, name); i < 0 {
				m.skipped = append(m.skipped, name)
			} else if m.files[name] == nil {
				source, err := os.ReadFile(name)
				if err != nil {
					return err
				}
				m.files[name] = &file{path: name, before: source, syntax: pkg.Syntax[i], pkg: pkg}
			}
		}
	}
	return nil
}
