package vet

import (
	"fmt"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/analysis"
	driver "golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/vet/testdata/kinds"
)

// A stand-in is right if extract refuses it with just those tags with which it refuses the real type.
func TestStandInsAreTreatedAsTheRealTypes(t *testing.T) {
	if testing.Short() {
		t.Skip("analyzes some thousand calls")
	}
	tags := []string{
		``, `find:"a"`, `find:"-"`, `find:"["`, `else:"["`, `attr:"id"`, `as:"html"`, `as:"json"`, `as:"js"`, `as:"x"`, `match:"a"`,
		`layout:"2006"`, `layout:"04:05"`, `decimal:","`, `as:"json" decimal:"."`, `as:"json" layout:"2006"`,
		`required:"true"`, `col:"A"`, `col:"-"`, `json:"-"`, `css:"a"`, `selector:"a" attr:"id"`,
	}
	source := `package p; import ("encoding/json"; "math/big"; "net"; "net/http"; "net/url"; "time"; "github.com/go-domq/domq"; ` +
		`"github.com/go-domq/domq/extract"; "github.com/go-domq/domq/vet/testdata/kinds")`
	var calls []string
	refused := map[string]bool{}
	for kind := range reflect.TypeOf(kinds.All).Fields() {
		for _, tag := range tags {
			item := reflect.StructOf([]reflect.StructField{{Name: "F", Type: kind.Type, Tag: reflect.StructTag(tag)}})
			for name, unmarshal := range unmarshalers {
				call := fmt.Sprintf("var _ = %s(nil, new([]struct{ F %s `%s` }))", strings.TrimPrefix(name, domqPath+"/"), kind.Type, tag)
				calls = append(calls, call)
				err := unmarshal(domq.Fragment(""), reflect.New(reflect.SliceOf(item)).Interface())
				refused[call] = strings.HasPrefix(fmt.Sprint(err), "extract: F")
			}
		}
	}

	file, err := filepath.Abs("testdata/generated/p.go")
	require.NoError(t, err)
	overlay := map[string][]byte{file: []byte(source + "\n" + strings.Join(calls, "\n"))}
	loaded, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Overlay: overlay}, "./testdata/generated")
	require.NoError(t, err)
	require.Zero(t, packages.PrintErrors(loaded))
	graph, err := driver.Analyze([]*analysis.Analyzer{Analyzer}, loaded, nil)
	require.NoError(t, err)

	reported := map[string]bool{}
	for _, d := range graph.Roots[0].Diagnostics {
		reported[calls[loaded[0].Fset.Position(d.Pos).Line-2]] = true
		assert.NotRegexp(t, `vet\.|Field\d|Probe`, d.Message, "a stand-in shows")
	}
	t.Logf("%d of %d calls are reported", len(reported), len(calls))
	assert.NotEmpty(t, reported)
	for _, call := range calls {
		assert.Equal(t, refused[call], reported[call], call)
	}
}
