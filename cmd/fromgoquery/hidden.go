package main

import (
	gobuild "go/build"
	"go/parser"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// addHiddenFiles adds the files that the default build has left out. Each that has to do with
// selections gets its types from a build that suits it, if there is one.
func (p *project) addHiddenFiles() error {
	for _, m := range p.modules {
		if err := p.addSyntaxOfRest(m); err != nil {
			return err
		}
	}
	// A file that gets types may declare a name that another hidden file uses, so this goes on until none is new.
	isTried := map[*file]bool{}
	for tried := -1; tried < len(isTried) && slices.ContainsFunc(p.sortedFiles(), lacksTypes); {
		tried = len(isTried)
		shared := sharedNames(p)
		for _, f := range p.sortedFiles() {
			isUntyped := lacksTypes(p.files[f.path]) // the build for an earlier file may have had this one too
			if !isUntyped || isTried[f] || !f.imports(goqueryPath) && len(shared.mentionedIn(f)) == 0 {
				continue
			}
			isTried[f] = true
			if err := p.addBuildFor(f); err != nil {
				return err
			}
		}
	}
	return p.ctx.Err()
}

func lacksTypes(f *file) bool { return f.pkg == nil }

func (p *project) sortedFiles() []*file {
	return slices.SortedFunc(maps.Values(p.files), func(a, b *file) int { return strings.Compare(a.path, b.path) })
}

// addSyntaxOfRest parses the files of m that the project lacks, in the folders that "./..." would visit.
func (p *project) addSyntaxOfRest(m *module) error {
	return filepath.WalkDir(m.Dir+string(filepath.Separator), func(name string, entry fs.DirEntry, err error) error {
		if err != nil || filepath.Clean(name) == m.Dir {
			return nil //nolint:nilerr // the go command cannot build what cannot be read
		}
		isIgnored := strings.HasPrefix(entry.Name(), ".") || strings.HasPrefix(entry.Name(), "_")
		if entry.IsDir() && (isIgnored || entry.Name() == "testdata" || entry.Name() == "vendor" || exists(name, "go.mod")) {
			return filepath.SkipDir
		}
		if entry.IsDir() || isIgnored || filepath.Ext(name) != ".go" || p.files[name] != nil || !exists(name) {
			return nil
		}
		f, err := p.addFile(name)
		if err == nil {
			f.syntax, _ = parser.ParseFile(p.fset, name, f.content, parser.SkipObjectResolution) // a part is better than nothing
		}
		return err
	})
}

func (p *project) addBuildFor(f *file) error {
	b, ok := buildFor(f)
	if !ok {
		return nil
	}
	if loaded, err := p.typeCheck(b, packages.LoadSyntax, nil); err == nil && faultsOf(loaded) == nil {
		return p.add(b, loaded)
	}
	return nil
}

var (
	constraint = regexp.MustCompile(`(?m)^//go:build .*`)
	wantedTag  = regexp.MustCompile(`[ (]([\w.]+)`) // not one after "!"
)

// platforms are those that a hidden file is tried with, after that of this machine.
var platforms = strings.Fields(`linux/amd64 windows/amd64 darwin/arm64 darwin/amd64 linux/arm64 linux/arm linux/386 windows/arm64
	windows/386 freebsd/amd64 netbsd/amd64 openbsd/amd64 solaris/amd64 plan9/amd64 js/wasm wasip1/wasm`)

// buildFor returns a build with the tags and the platform that f asks for.
func buildFor(f *file) (b build, ok bool) {
	if f.imports("C") { // the types would be those of the file that cgo makes of it
		return build{}, false
	}
	platformTags := strings.FieldsFunc(strings.Join(platforms, "/")+"/unix/cgo", func(r rune) bool { return r == '/' })
	context := gobuild.Default
	for _, found := range wantedTag.FindAllSubmatch(constraint.Find(f.content), -1) {
		if tag := string(found[1]); !slices.Contains(platformTags, tag) {
			context.BuildTags = append(context.BuildTags, tag)
		}
	}
	if slices.Contains(context.BuildTags, "ignore") { // a program of its own, for "go run"
		return build{patterns: []string{f.path}}, true
	}
	b = build{patterns: []string{filepath.Dir(f.path)}, flags: []string{"-tags=" + strings.Join(context.BuildTags, ",")}}
	if matches, _ := context.MatchFile(filepath.Split(f.path)); matches {
		return b, true
	}
	context.CgoEnabled = false
	for _, platform := range slices.Insert(slices.Clone(platforms), 0, context.GOOS+"/"+context.GOARCH) {
		context.GOOS, context.GOARCH, _ = strings.Cut(platform, "/")
		if matches, _ := context.MatchFile(filepath.Split(f.path)); matches {
			b.env = []string{"GOOS=" + context.GOOS, "GOARCH=" + context.GOARCH, "CGO_ENABLED=0"}
			return b, true
		}
	}
	return build{}, false
}
