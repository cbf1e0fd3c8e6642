package vet

import (
	"errors"
	"fmt"
	"go/types"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis/analysistest"
	"golang.org/x/tools/go/packages"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

// One run checks all the packages, because most of its time goes to loading their imports.
func TestReports(t *testing.T) {
	require.NoError(t, Analyzer.Flags.Set("pseudo", "by-flag, :also"))
	t.Cleanup(func() { pseudoFlag = "" })
	var patterns []string
	for _, name := range strings.Fields("selectors tags shop custom importer indirect dynamic flagged") {
		patterns = append(patterns, domqPath+"/vet/testdata/"+name)
	}
	dir := ".."
	if testing.Short() {
		// It takes seconds to load the real library from source, so use a GOPATH with its outline.
		dir = t.TempDir()
		require.NoError(t, os.CopyFS(filepath.Join(dir, "src", domqPath), os.DirFS("testdata/outline")))
		require.NoError(t, os.CopyFS(filepath.Join(dir, "src", domqPath, "vet/testdata"), os.DirFS("testdata")))
	}
	analysistest.Run(t, dir, Analyzer, patterns...)
}

// exportedFunctions returns the functions and methods of domq and sizzle.
func exportedFunctions(t *testing.T) (all []*types.Func) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedTypes}, domqPath, domqPath+"/sizzle")
	require.NoError(t, err)
	require.Zero(t, packages.PrintErrors(loaded))
	for _, p := range loaded {
		for _, name := range p.Types.Scope().Names() {
			switch o := p.Types.Scope().Lookup(name).(type) {
			case *types.Func:
				all = append(all, o)
			case *types.TypeName:
				if named, ok := o.Type().(*types.Named); ok && o.Exported() {
					all = slices.AppendSeq(all, named.Methods())
				}
			}
		}
	}
	return slices.DeleteFunc(all, func(f *types.Func) bool { return !f.Exported() })
}

func TestEverySelectorParameterIsCovered(t *testing.T) {
	otherText := strings.Fields("attribute contentType fallback identifier key label link markup name names property s text value values")
	tried := 0
	for _, f := range exportedFunctions(t) {
		for i := range f.Signature().Params().Len() {
			param := f.Signature().Params().At(i)
			if strings.TrimPrefix(param.Type().String(), "[]") != "string" {
				continue
			}
			where := fmt.Sprintf("parameter %s of %s", param.Name(), f.FullName())
			assert.NotEqual(t, slices.Contains(otherText, param.Name()), isSelector(param),
				"%s: add it to isSelector if it is a selector, or else to otherText", where)
			if compiles, ok := compilesArgument(t, f, i); ok {
				assert.Equal(t, compiles, isSelector(param), where)
				tried++
			}
		}
	}
	assert.Greater(t, tried, 50)
}

// compilesArgument calls f, if it is a method of Selection or Document, with a bad selector
// for one parameter. So a selector cannot hide behind a name such as "value".
func compilesArgument(t *testing.T, f *types.Func, param int) (compiles, isMethod bool) {
	if receiver := f.Signature().Recv(); receiver == nil || f.Pkg().Path() != domqPath {
		return false, false
	}
	doc, err := domq.ParseString("<p>")
	require.NoError(t, err)
	method := reflect.ValueOf(doc).MethodByName(f.Name())
	require.True(t, method.IsValid(), f.FullName())
	var args []reflect.Value
	for in := range method.Type().Ins() {
		args = append(args, reflect.Zero(in))
	}
	args[param] = reflect.ValueOf("a:x")
	if method.Type().IsVariadic() && param < len(args)-1 {
		args = args[:len(args)-1]
	}
	method.Call(args)
	var syntaxError *sizzle.SyntaxError
	return errors.As(doc.Err(), &syntaxError), true
}

func TestTheLibraryDoesNotImportTools(t *testing.T) {
	config := &packages.Config{Mode: packages.NeedName | packages.NeedImports | packages.NeedDeps}
	loaded, err := packages.Load(config, domqPath, domqPath+"/sizzle", domqPath+"/extract", domqPath+"/compat", domqPath+"/cmd/domq")
	require.NoError(t, err)
	require.Zero(t, packages.PrintErrors(loaded))
	for p := range packages.Postorder(loaded) {
		assert.NotContains(t, p.PkgPath, "golang.org/x/tools")
	}
}
