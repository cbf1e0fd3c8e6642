package domq_test

import (
	"fmt"
	"io"
	"net/url"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

// writers are the methods that edit, besides those whose name starts with Set.
var writers = strings.Fields(`AddClass After Append AppendTo Before Detach Empty Hide InsertAfter InsertBefore Prepend PrependTo
	Remove RemoveAttr RemoveClass ReplaceAll ReplaceWith ReplaceWithContents Show ToggleClass Unwrap Wrap WrapAll WrapInner`)

// readAll calls every other method of s, so that one which is added later is covered too.
// It returns the results that are plain values.
func readAll(s *domq.Selection, text string) (results []string) {
	methods := reflect.ValueOf(s)
	for method, bound := range methods.Methods() {
		if slices.Contains(writers, method.Name) || strings.HasPrefix(method.Name, "Set") || method.Name == "Node" || method.Name == "Nodes" {
			continue
		}
		var args []reflect.Value
		for in := range bound.Type().Ins() {
			args = append(args, argument(in, s, text))
		}
		call := bound.Call
		if bound.Type().IsVariadic() {
			call = bound.CallSlice
		}
		for _, result := range call(args) {
			if found, ok := result.Interface().(*domq.Selection); ok {
				result = reflect.ValueOf(found.Length())
			}
			if kind := result.Kind(); kind != reflect.Pointer && kind != reflect.Func {
				results = append(results, fmt.Sprint(method.Name, result))
			}
		}
	}
	return results
}

func argument(in reflect.Type, s *domq.Selection, text string) reflect.Value {
	for _, value := range []any{text, s} {
		if reflect.TypeOf(value) == in {
			return reflect.ValueOf(value)
		}
	}
	if in.Kind() != reflect.Func {
		return reflect.Zero(in)
	}
	return reflect.MakeFunc(in, func([]reflect.Value) (results []reflect.Value) {
		for out := range in.Outs() {
			results = append(results, reflect.Zero(out))
		}
		return results
	})
}

// The race detector is the main judge here.
func TestReadersShareADocument(t *testing.T) {
	page := "<form action=../to>" + strings.Repeat("<p class=a><input type=radio name=r checked><a href='../x y?é'>t</a>", 40) + "<select name=s><option>1"
	read := func(doc *domq.Document) (results []string) {
		for _, selector := range []string{"a", "form", "p:last", "input", "select"} {
			results = slices.Concat(results, readAll(doc.Find(selector), "href"), readAll(doc.Find(selector), ":checked"))
		}
		assert.NoError(t, doc.Render(io.Discard))
		assert.NoError(t, doc.RenderSource(io.Discard))
		clone := doc.Find("a:first").Clone().SetCSS("display", "flex").Hide()
		own := parse(t, "<p>").Find("p").Append(clone, doc.Find("select").Clone().SetVal("2")).Wrap(doc.Find("p"))
		return append(results, own.Find("a").Show().CSS("display"), clone.AbsURL("href"), fmt.Sprint(doc.URL(), doc.Warnings(), doc.Encoding()))
	}
	for _, base := range []string{"https://example.com/a/b?q=1", "file:///a/b?q=1", "ftp://example.com/a/", "app://host/a/b", "mailto:a@example.com", "about:blank"} {
		u, err := url.Parse(base)
		require.NoError(t, err)
		for _, load := range []func() *domq.Document{
			func() *domq.Document { return parse(t, page, domq.WithSource(), domq.WithURL(u)) },
			func() *domq.Document { return parse(t, "<base href='"+base+"'>"+page, domq.WithSource()) },
		} {
			want, doc := read(load()), load()
			doc.ResolveURL("https://example.com/") // the readers then share one base from the start
			var wg sync.WaitGroup
			for range 4 {
				wg.Go(func() {
					doc.ResolveURL("../x y")
					assert.Equal(t, want, read(doc), base)
					assert.NotNil(t, doc.Node(0))
				})
			}
			wg.Wait()
		}
	}
}
