package main

import (
	_ "embed"
	"go/build"
	"go/types"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

var (
	//go:embed internal/domqutil/domqutil.go
	helperSource string
	// inHelper matches the names in a helper that depend on where it is copied to.
	inHelper    = regexp.MustCompile(`\b(domq|sizzle|html|http|io|strings|url)\.|\b(RenderHTML|JoinText|TextOptions)\b`)
	importPaths = map[string]string{
		"domq": domqPath, "sizzle": domqPath + "/sizzle", "html": "golang.org/x/net/html",
		"http": "net/http", "url": "net/url", "io": "io", "math": "math", "strings": "strings",
	}
)

// copied identifies the copy of a helper in a package.
type copied struct{ folder, pkg, name string }

// name returns what "#key" of a form is called in this file, and sees to the import or the helper.
func (r *rewriter) name(key string) string {
	importPath, isImport := importPaths[key]
	for attempt := 1; ; attempt++ {
		name := key
		if attempt > 1 {
			name += strconv.Itoa(attempt)
		}
		if r.isTaken(name, importPath) {
			continue
		}
		if isImport {
			r.imports[importPath] = name
			return name
		}
		place := copied{filepath.Dir(r.path), r.syntax.Name.Name, name}
		if r.hosts[place] == nil {
			r.hosts[place] = r.file
			r.copyHelper(key, name)
		}
		if host := r.hosts[place]; host == r.file || host.builds() <= r.builds() && host.builds() != someBuilds {
			return name
		}
	}
}

// isTaken reports whether name already means something other than the package at importPath.
func (r *rewriter) isTaken(name, importPath string) bool {
	// Only helpers use these imports, so no local variable can hide them.
	isForHelpers := importPath != "" && importPath != domqPath && importPath != "math"
	scope := r.info.Scopes[r.syntax]
	_, object := scope.LookupParent(name, 0)
	if imported, ok := object.(*types.PkgName); object != nil && (!ok || imported.Imported().Path() != importPath) {
		return true
	}
	return !isForHelpers && declaresInside(scope, name)
}

func declaresInside(scope *types.Scope, name string) bool {
	for inner := range scope.Children() {
		if inner.Lookup(name) != nil || declaresInside(inner, name) {
			return true
		}
	}
	return false
}

// copyHelper appends a declaration of package domqutil to the file, under a name.
func (r *rewriter) copyHelper(key, name string) {
	exported := strings.ToUpper(key[:1]) + key[1:]
	_, rest, _ := strings.Cut(strings.ReplaceAll(helperSource, "\r", ""), "\n// "+exported+" ")
	declaration, _, _ := strings.Cut("// "+name+" "+rest, "\n\n")
	declaration = inHelper.ReplaceAllStringFunc(declaration, func(found string) string {
		if imported, ok := strings.CutSuffix(found, "."); ok {
			return r.name(imported) + "."
		}
		return r.name(strings.ToLower(found[:1]) + found[1:])
	})
	r.helpers += "\n" + strings.Replace(declaration, " "+exported+"(", " "+name+"(", 1) + "\n"
}

// The builds that have a file, from the most to the fewest.
const (
	allBuilds = iota
	testBuilds
	someBuilds
)

func (f *file) builds() int {
	nowhere := build.Context{GOOS: "none", GOARCH: "none"}
	if isPortable, _ := nowhere.MatchFile(filepath.Split(f.path)); !isPortable || constraintLine.Match(f.before) {
		return someBuilds
	}
	if strings.HasSuffix(f.path, "_test.go") {
		return testBuilds
	}
	return allBuilds
}
