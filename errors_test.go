package domq_test

import (
	"math"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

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
