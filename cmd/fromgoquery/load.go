package main

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/build"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// A module holds the user's type-checked files, and the notes on them.
type module struct {
	root  string
	fset  *token.FileSet
	files map[string]*file // by absolute name
	notes []note
	hosts map[copied]*file // which file has each copy of a helper
}

type file struct {
	path          string
	before, after []byte
	syntax        *ast.File
	pkg           *packages.Package
}

// load reads the packages with their tests, and then the files that build constraints hide.
func load(patterns []string) (*module, error) {
	goMod, err := goCommand(".", "env", "GOMOD")
	if err != nil || filepath.Base(goMod) != "go.mod" {
		return nil, cmp.Or(err, errors.New("there is no go.mod in this folder or above it"))
	}
	m := &module{root: filepath.Dir(goMod), fset: token.NewFileSet(), files: map[string]*file{}, hosts: map[copied]*file{}}
	if err := m.add(nil, patterns...); err != nil {
		return nil, err
	}
	for _, pattern := range patterns {
		folder, recursive := strings.CutSuffix(pattern, "...")
		top, _ := filepath.Abs(folder)
		// A pattern that is an import path names no folder, and the walk ends at once.
		_ = filepath.WalkDir(top, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() && name != top && (!recursive || isOutsideModule(name)) {
				return filepath.SkipDir
			}
			if filepath.Ext(name) == ".go" && m.files[name] == nil && !isOutsideModule(name) {
				m.addHidden(name)
			}
			return nil
		})
	}
	return m, nil
}

// isOutsideModule reports whether "./..." leaves a file or folder out.
func isOutsideModule(name string) bool {
	base := filepath.Base(name)
	return base == "vendor" || base == "testdata" || base[0] == '.' || base[0] == '_' || exists(name, "go.mod")
}

// add loads packages, for another platform and tags if config is not nil, and keeps the files that are new to m.
func (m *module) add(config *build.Context, patterns ...string) error {
	settings := &packages.Config{Mode: packages.LoadSyntax | packages.NeedModule, Tests: true, Fset: m.fset}
	if config != nil {
		settings.Env = append(os.Environ(), "GOOS="+config.GOOS, "GOARCH="+config.GOARCH)
		settings.BuildFlags = []string{"-tags=" + strings.Join(config.BuildTags, ",")}
	}
	loaded, err := packages.Load(settings, patterns...)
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
	// A package comes twice, with its tests and without. The larger one knows all the names that are taken.
	slices.SortStableFunc(loaded, func(a, b *packages.Package) int { return len(b.Syntax) - len(a.Syntax) })
	for _, pkg := range loaded {
		for _, syntax := range pkg.Syntax {
			name := m.fset.File(syntax.FileStart).Name()
			isOurs := strings.HasPrefix(name, m.root+string(filepath.Separator)) && (pkg.Module == nil || pkg.Module.Main)
			if !isOurs || m.files[name] != nil || filepath.Ext(name) != ".go" || !slices.Contains(pkg.GoFiles, name) {
				continue
			}
			source, err := os.ReadFile(name)
			if err != nil {
				return err
			}
			m.files[name] = &file{path: name, before: source, syntax: syntax, pkg: pkg}
		}
	}
	return nil
}

var (
	// A file may use a selection without importing goquery, as in page.Title().Html().
	mayUseGoquery  = regexp.MustCompile(`goquery|\.\s*(Url|Nodes|Get|Size|Map|Union|Each\w+|\w*(Html|Filtered|Function|Matcher|Selection))\b`)
	constraintLine = regexp.MustCompile(`(?m)^//go:build .*`)
	constraintWord = regexp.MustCompile(`!?[\w.]+`)
	isNoTagToSet   = regexp.MustCompile(`^(!.*|go|build|go1.*|cgo|unix|linux|darwin|windows|\w+bsd|js|amd64|arm|arm64|386|wasm)$`)
	platforms      = []string{build.Default.GOOS + "/" + build.Default.GOARCH, "linux/amd64", "darwin/arm64", "windows/amd64", "freebsd/386", "js/wasm"}
)

// addHidden loads a file on the first platform that builds it, with the tags that it asks for.
func (m *module) addHidden(name string) {
	source, err := os.ReadFile(name)
	if err == nil && !mayUseGoquery.Match(source) {
		return
	}
	config := build.Default
	words := constraintWord.FindAllString(string(constraintLine.Find(source)), -1)
	config.BuildTags = slices.DeleteFunc(words, isNoTagToSet.MatchString)
	for _, platform := range platforms {
		config.GOOS, config.GOARCH, _ = strings.Cut(platform, "/")
		if builds, _ := config.MatchFile(filepath.Split(name)); builds {
			if slices.Contains(config.BuildTags, "ignore") || m.add(&config, filepath.Dir(name)) != nil {
				_ = m.add(nil, name) // it may be a program of its own, for "go run"
			}
			break
		}
	}
	if m.files[name] == nil {
		m.notes = append(m.notes, note{unreadFile, name, 1, 1})
	}
}
