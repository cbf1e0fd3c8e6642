package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A project is the module of the working directory, or all modules of its workspace.
type project struct {
	ctx      context.Context // ends when the user interrupts the command
	workFile string          // the path of go.work, or ""
	modules  []*module
	fset     *token.FileSet
	files    map[string]*file // by path
	builds   []build          // those that type-check before the move, and so must after it
	notes    []note

	namedFolders map[string]bool
	namedTrees   []string // the folders that were named as in "./folder/..."
}

// A module is what "go list -m" says of one.
type module struct{ Path, Dir, GoMod, GoVersion string }

// A file is a Go file of the project.
type file struct {
	path    string
	module  *module
	isNamed bool   // its package was named on the command line, so the file may change
	content []byte // with "\n" for "\r\n"
	syntax  *ast.File
	pkg     *packages.Package // nil if no build has given the file types
}

// A build is one way to compile some packages.
type build struct{ patterns, flags, env []string }

// load reads all files of the project, since a package that was not named may use one that was.
func load(ctx context.Context, patterns []string) (*project, error) {
	p := &project{ctx: ctx, fset: token.NewFileSet(), files: map[string]*file{}, namedFolders: map[string]bool{}}
	named, err := p.typeCheck(build{patterns: patterns}, packages.NeedName|packages.NeedFiles|packages.NeedModule, nil)
	if err != nil {
		return nil, err
	}
	if err := faultsOf(named); err != nil {
		return nil, err
	}
	for _, pkg := range named {
		if pkg.Module != nil && pkg.Module.Main {
			p.namedFolders[pkg.Dir] = true
		}
	}
	if len(p.namedFolders) == 0 {
		return nil, errors.New("no package of a main module matches " + strings.Join(patterns, " "))
	}
	for _, pattern := range patterns {
		if folder, isTree := strings.CutSuffix(pattern, "/..."); isTree {
			folder, _ = filepath.Abs(folder)
			p.namedTrees = append(p.namedTrees, folder)
		}
	}
	if err := p.findModules(); err != nil {
		return nil, err
	}
	if err := p.addDefaultBuild(patterns); err != nil {
		return nil, err
	}
	return p, p.addHiddenFiles()
}

func (p *project) findModules() error {
	workFile, err := p.runGo("", nil, "env", "GOWORK")
	if err != nil {
		return err
	}
	if name := strings.TrimSpace(string(workFile)); name != "off" {
		p.workFile = name
	}
	list, err := p.runGo("", nil, "list", "-m", "-json")
	for decoder := json.NewDecoder(bytes.NewReader(list)); err == nil && decoder.More(); {
		m := new(module)
		err = decoder.Decode(m)
		p.modules = append(p.modules, m)
	}
	return err
}

// addDefaultBuild adds the packages of every module. Only those that were named must type-check.
func (p *project) addDefaultBuild(patterns []string) error {
	all := build{patterns: slices.Clone(patterns)}
	for _, m := range p.modules {
		all.patterns = append(all.patterns, m.Dir+"/...")
	}
	loaded, err := p.typeCheck(all, packages.LoadSyntax, nil)
	if err != nil {
		return err
	}
	var named, sound []*packages.Package
	isBroken := map[string]bool{} // by folder
	for _, pkg := range loaded {
		isBroken[pkg.Dir] = isBroken[pkg.Dir] || pkg.IllTyped
		if p.isNamed(pkg.Dir) {
			named = append(named, pkg)
		}
	}
	if err := faultsOf(named); err != nil {
		return err
	}
	var folders []string
	for _, pkg := range loaded {
		if !isBroken[pkg.Dir] && p.moduleOf(pkg.Dir) != nil {
			sound, folders = append(sound, pkg), append(folders, pkg.Dir)
		}
	}
	slices.Sort(folders)
	return p.add(build{patterns: slices.Compact(folders)}, sound)
}

// add keeps those files of a build that have no types yet.
func (p *project) add(b build, loaded []*packages.Package) error {
	p.builds = append(p.builds, b)
	for _, pkg := range loaded {
		if strings.HasSuffix(pkg.ID, ".test") { // the main package of a test is the go command's
			continue
		}
		for _, syntax := range pkg.Syntax {
			name := p.fset.File(syntax.FileStart).Name()
			isFromCgo := !slices.Contains(pkg.GoFiles, name)
			if known := p.files[name]; isFromCgo || known != nil && known.pkg != nil {
				continue
			}
			f, err := p.addFile(name)
			if err != nil {
				return err
			}
			f.syntax, f.pkg = syntax, pkg
		}
	}
	return nil
}

func (p *project) addFile(name string) (*file, error) {
	text, err := os.ReadFile(name)
	folder := filepath.Dir(name)
	p.files[name] = &file{path: name, module: p.moduleOf(folder), isNamed: p.isNamed(folder), content: withLF(text)}
	return p.files[name], err
}

// typeCheck loads a build with its tests. The overlay, which may be nil, has texts that stand in for files.
func (p *project) typeCheck(b build, mode packages.LoadMode, overlay map[string][]byte) ([]*packages.Package, error) {
	return packages.Load(&packages.Config{
		Context: p.ctx, Mode: mode, Tests: true, Fset: p.fset, Overlay: overlay,
		BuildFlags: b.flags, Env: append(os.Environ(), b.env...),
		ParseFile: func(fset *token.FileSet, name string, text []byte) (*ast.File, error) {
			return parser.ParseFile(fset, name, withLF(text), parser.ParseComments|parser.SkipObjectResolution)
		},
	}, b.patterns...)
}

// faultsOf returns the errors in some packages and in those that they import, or nil.
func faultsOf(loaded []*packages.Package) error {
	var faults []string
	for pkg := range packages.Postorder(loaded) {
		for _, fault := range pkg.Errors {
			if fault.Kind != packages.ListError || len(pkg.TypeErrors) == 0 { // the go command repeats type errors
				faults = append(faults, fault.Error())
			}
		}
	}
	if len(faults) == 0 {
		return nil
	}
	slices.Sort(faults)
	return fmt.Errorf("the packages do not type-check:\n%s", strings.Join(slices.Compact(faults), "\n"))
}

// isNamed also knows the folders that the go command leaves out of "./..." because build tags hide all their files.
func (p *project) isNamed(folder string) bool {
	return p.namedFolders[folder] || p.isNamedModule(p.moduleOf(folder)) &&
		slices.ContainsFunc(p.namedTrees, func(tree string) bool { return isWithin(folder, tree) })
}

// isNamedModule reports whether any package of m was named.
func (p *project) isNamedModule(m *module) bool {
	for folder := range p.namedFolders {
		if p.moduleOf(folder) == m {
			return true
		}
	}
	return false
}

// moduleOf returns the innermost module that has a folder, or nil.
func (p *project) moduleOf(folder string) (innermost *module) {
	for _, m := range p.modules {
		if isWithin(folder, m.Dir) && (innermost == nil || len(m.Dir) > len(innermost.Dir)) {
			innermost = m
		}
	}
	return innermost
}

func isWithin(name, folder string) bool {
	short, err := filepath.Rel(folder, name)
	return err == nil && filepath.IsLocal(short)
}

func (p *project) fileAt(pos token.Pos) *file {
	return p.files[p.fset.PositionFor(pos, false).Filename]
}

// canChange reports whether the command may rewrite f, which may be nil.
func (f *file) canChange() bool { return f != nil && f.isNamed && f.pkg != nil }

// importPath returns the path of the package in f's folder.
func (f *file) importPath() string {
	return f.module.Path + filepath.ToSlash(strings.TrimPrefix(filepath.Dir(f.path), f.module.Dir))
}

func (f *file) imports(path string) bool {
	return slices.ContainsFunc(f.syntax.Imports, func(spec *ast.ImportSpec) bool { return pathOf(spec) == path })
}

func pathOf(spec *ast.ImportSpec) string { return strings.Trim(spec.Path.Value, "\"`") }
