package domq_test

import (
	"fmt"
	"io"
	"math"
	"net/url"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

func TestFragment(t *testing.T) {
	for markup, want := range map[string]string{
		"\n <tr><td>a</tr>\n":   "<tr><td>a</td></tr>",
		"<td>a<td>b":            "<td>a</td><td>b</td>",
		"<option>a":             "<option>a</option>",
		"x <a title=t href=h> ": `x <a title="t" href="h"> </a>`,
		"<title>t</title>":      "<title>t</title>",
		"":                      "",
	} {
		assert.Equal(t, want, domq.Fragment("<div>").Append(domq.Fragment(markup)).HTML())
	}
}

func TestIndexFollowsEdits(t *testing.T) {
	items := parse(t, strings.Repeat("<p>", 100)).Find("p")
	for i, item := range items.All() {
		require.Equal(t, i, item.Index())
	}
	items.First().Remove()
	assert.Equal(t, 98, items.Last().Index())
	other := parse(t, "<body>")
	other.Find("body").Append(items.Eq(1))
	assert.Equal(t, 97, items.Last().Index())
}

func TestString(t *testing.T) {
	doc := parse(t, "<p id=intro class=' lead'>x<!--y--><b id class='c d'></b>"+strings.Repeat("<a></a>", 14))
	for want, s := range map[string]*domq.Selection{
		"[p#intro.lead a a … 12 more]": doc.Find("p, a"),
		"[#text #comment b.c.d]":       doc.Find("p").Contents().Slice(0, 3),
		"[#document]":                  doc.Selection,
		"[]":                           nil,
	} {
		assert.Equal(t, want, fmt.Sprint(s))
	}
	failed := doc.Find("p[")
	assert.Contains(t, failed.String(), failed.Err().Error())
}

func TestPath(t *testing.T) {
	doc := parse(t, `<div id=dup><p class="md:w-1/2 1"></p><p></p></div><div id=dup><p></p><p id="a b"><o:p></o:p></p></div>`+
		`<svg><clipPath/><html/></svg>`+strings.Repeat("<b><i></i>", 80))
	for _, s := range doc.Find("*").All() {
		assert.Equal(t, s.Nodes(), doc.Find(s.Path()).Nodes(), s.Path())
	}
	assert.Equal(t, `p.md\:w-1\/2`, doc.Find("p").Path())
	assert.Empty(t, doc.Find("p").Clone().Path())
	assert.Empty(t, doc.Path())
}

func TestErrorTravelsDownItsChain(t *testing.T) {
	doc := parse(t, "<p>a")
	failed := doc.Find("none").Filter("p:frist")
	later := failed.End().Add("p").AddSelection(doc.Find("p")).Find("[").AddClass("x").Parent()

	var bad *sizzle.SyntaxError
	require.ErrorAs(t, later.Err(), &bad)
	assert.Equal(t, "p:frist", bad.Selector)
	assert.False(t, later.Exists())
	assert.Equal(t, failed.Err(), doc.Err())
	assert.NoError(t, doc.Find("p").Err(), "other chains go on")
	assert.Equal(t, failed.Err(), doc.Find("p").Append(failed).Err(), "an argument's error is not swallowed")
	assert.Equal(t, failed.Err(), doc.Find("p").NotSelection(failed).Err())
	assert.Equal(t, "<p>a</p>", body(doc))
}

func TestAChainKeepsItsDocumentsErrorsAndEngine(t *testing.T) {
	type sel = *domq.Selection
	for name, goOn := range map[string]func(p sel) sel{
		"in a Fragment":    func(p sel) sel { return p.AppendTo(domq.Fragment("<div>")) },
		"in a second one":  func(p sel) sel { return p.PrependTo(domq.Fragment("<div>")).Clone().AppendTo(domq.Fragment("<div>")) },
		"in a raw tree":    func(p sel) sel { return p.AppendTo(domq.FromNodes(domq.Fragment("<div>").Node(0))) },
		"added to one":     func(p sel) sel { return domq.Fragment("<div>").AddSelection(p) },
		"in other's stead": func(p sel) sel { return p.ReplaceAll(parse(t, "<i>", domq.WithEngine(keeper)).Find("i")) },
	} {
		for _, fail := range []func(sel){func(s sel) { s.Find("[[").Text() }, func(s sel) { s.IndexIn("[[") }} {
			doc := parse(t, "<p><b></b></p>", domq.WithEngine(keeper))
			chain := goOn(doc.Find("p"))
			assert.Equal(t, 1, chain.Find("b:kept").Length(), name)
			require.NoError(t, doc.Err(), name)
			fail(chain)
			assert.Error(t, doc.Err(), name)
		}
	}
}

func TestEveryMethodReportsABadSelector(t *testing.T) {
	for _, name := range []string{
		"Add", "AddBack", "IndexIn", "Find", "Filter", "Not", "Has", "Closest", "Is", "Parent", "Parents", "Children", "Siblings",
		"Next", "NextAll", "Prev", "PrevAll", "ParentsUntil", "NextUntil", "PrevUntil", "Unwrap", "Remove", "Detach",
	} {
		for _, start := range []string{"i", "none"} {
			doc := parse(t, "<p><i></i></p>")
			reflect.ValueOf(doc.Find(start)).MethodByName(name).Call([]reflect.Value{reflect.ValueOf(":nope")})
			require.ErrorContains(t, doc.Err(), ":nope", name)
			assert.Equal(t, "<p><i></i></p>", body(doc), name)
		}
	}
}

func oddSelections(t *testing.T) []*domq.Selection {
	doc := parse(t, "<!--c--><p style=a:b>t<!--d--><br><template><b></b></template><input type=radio name=r><option>")
	return []*domq.Selection{
		nil, {}, doc.Selection, doc.Contents(), doc.Find("p").Contents(), doc.Find("*"), doc.Find("["), doc.Find("*").Clone(),
		doc.Find("template").Contents(), domq.Fragment("x<tr>"), domq.FromNodes(nil, &html.Node{}, &html.Node{Type: html.ElementNode}),
	}
}

func TestNoMethodPanics(t *testing.T) {
	count := len(oddSelections(t))
	for method := range reflect.TypeFor[*domq.Selection]().Methods() {
		for receiver := range count {
			for variant := range count {
				odd := oddSelections(t)
				args := []reflect.Value{reflect.ValueOf(odd[receiver])}
				for i := 1; i < method.Type.NumIn(); i++ {
					in := method.Type.In(i)
					if in.Kind() == reflect.Slice {
						in = in.Elem()
					}
					args = append(args, oddArgument(in, variant, odd))
				}
				require.NotPanics(t, func() { method.Func.Call(args) }, "%s on %d with %d", method.Name, receiver, variant)
			}
		}
	}
}

func oddArgument(of reflect.Type, variant int, odd []*domq.Selection) reflect.Value {
	switch of.Kind() {
	case reflect.Int:
		return reflect.ValueOf([]int{0, -1, 99, math.MinInt, math.MaxInt}[variant%5])
	case reflect.String:
		return reflect.ValueOf([]string{"", "*", ":first", "<td>\x00\xff", "checked", "+ *"}[variant%6])
	}
	if reflect.TypeOf(odd[variant]).AssignableTo(of) {
		return reflect.ValueOf(odd[variant])
	}
	return reflect.Zero(of)
}

func TestNilDocumentsAndContent(t *testing.T) {
	for _, doc := range []*domq.Document{nil, {}} {
		assert.NoError(t, doc.Err())
		assert.Nil(t, doc.URL())
		assert.Empty(t, doc.Encoding())
		assert.Empty(t, doc.Warnings())
		assert.Empty(t, render(t, doc))
		assert.Equal(t, "<p></p>", domq.Fragment("<p>").Append(doc, nil).OuterHTML())
	}
}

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
