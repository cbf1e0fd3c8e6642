package domq_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
)

func noMatch(t *testing.T, s *domq.Selection) *domq.NoMatchError {
	t.Helper()
	var err *domq.NoMatchError
	require.ErrorAs(t, s.Require().Err(), &err)
	return err
}

func TestRequirePassesNodesAndErrorsOn(t *testing.T) {
	doc, err := domq.ParseString("<p>")
	require.NoError(t, err)
	found := doc.Find("p")
	assert.Same(t, found, found.Require())
	require.NoError(t, doc.Err())

	missing := doc.Find("table").Require()
	require.EqualError(t, missing.Find("td").Err(), `domq: Find("table") found nothing`)
	assert.Equal(t, missing.Err(), doc.Err())

	failed := doc.Find("p[")
	assert.Same(t, failed, failed.Require())

	for _, empty := range []*domq.Selection{nil, {}, domq.FromNodes().Find("p"), domq.Fragment("")} {
		assert.EqualError(t, empty.Require().Err(), "domq: the selection is empty")
	}
}

func TestRequireNamesTheStep(t *testing.T) {
	doc, err := domq.ParseString("<div><p></p></div>")
	require.NoError(t, err)
	p := doc.Find("p")
	for want, s := range map[string]*domq.Selection{
		`Find("table")`:              doc.Find("table").Find("td").First().Parent("tr"),
		`Find("b")`:                  doc.Find("table").Add("p").Find("b"),
		`Find("i")`:                  doc.Find("i").Find("b").End(),
		`Eq(-2)`:                     p.Eq(-2),
		`Slice(1)`:                   p.Slice(1),
		`Slice(0, -1)`:               p.Slice(0, -1),
		`Not("p")`:                   p.Not("p"),
		`Children()`:                 p.Children(),
		`Parents("table", "ul")`:     p.Parents("table", "ul"),
		`ParentsUntil("div")`:        p.ParentsUntil("div"),
		`ParentsUntil("html", "b")`:  p.ParentsUntil("html", "b"),
		`NextUntilSelection(…, "b")`: p.NextUntilSelection(p, "b"),
		`FilterFunc(…)`:              p.FilterFunc(func(int, *domq.Selection) bool { return false }),
		`End()`:                      doc.End(),
	} {
		assert.Equal(t, want, noMatch(t, s).Step)
	}
}

// A method that is added later must record its call too.
func TestRequireNamesEveryMethod(t *testing.T) {
	selectionType := reflect.TypeFor[*domq.Selection]()
	emptied := map[string]bool{}
	for method := range selectionType.Methods() {
		if method.Type.NumOut() != 1 || method.Type.Out(0) != selectionType {
			continue
		}
		for _, all := range []bool{false, true} {
			for _, markup := range []string{"<p>", "<p></p><p></p>"} {
				s := domq.Fragment(markup).Slice(0)
				selector, other := "table", new(domq.Selection)
				if all {
					selector, other = "*", s
				}
				arguments := []reflect.Value{reflect.ValueOf(s)}
				for i := 1; i < method.Type.NumIn(); i++ {
					argument := reflect.New(method.Type.In(i)).Elem()
					for _, value := range []any{selector, 7, other, func(int, *domq.Selection) bool { return all }} {
						if reflect.TypeOf(value) == argument.Type() {
							argument.Set(reflect.ValueOf(value))
						}
					}
					arguments = append(arguments, argument)
				}
				if method.Type.IsVariadic() {
					arguments = arguments[:len(arguments)-1]
				}
				result, _ := reflect.TypeAssert[*domq.Selection](method.Func.Call(arguments)[0])
				if !result.Exists() && result.Err() == nil {
					emptied[method.Name] = true
					step := noMatch(t, result).Step
					assert.True(t, strings.HasPrefix(step, method.Name+"("), "%s is named %q", method.Name, step)
				}
			}
		}
	}
	assert.GreaterOrEqual(t, len(emptied), 39)
}

func TestRequireSuggestsForEachKindOfSearch(t *testing.T) {
	doc, err := domq.ParseString(`<main><ul class=cart-items><li class=first><li class=second><b class=price></b></ul></main><p class=prize>`)
	require.NoError(t, err)
	require.EqualError(t, doc.Find("main ul.cart-item").First().Require().Err(),
		`domq: Find("main ul.cart-item") found nothing: "main ul" finds 1; did you mean "main ul.cart-items"?`)

	items := doc.Find("li")
	for _, test := range []struct {
		s    *domq.Selection
		want string
	}{
		{items.Find(".prise"), ".price"},
		{items.Has(".prise"), ".price"},
		{items.Filter("ul > .secnd"), "ul > .second"},
		{items.Closest("#cart-items"), ".cart-items"},
		{items.Parent(".cart-item"), ".cart-items"},
		{items.Next("b", ".secnd"), "b, .second"},
		{items.NextUntil("p", ".secnd"), ".second"},
		{items.Next(".frst"), ""},               // .first is there, but follows no item
		{items.Parent().Children("#price"), ""}, // .price is no child
		{items.Not("li"), ""},
	} {
		err := noMatch(t, test.s)
		assert.Equal(t, test.want, err.Suggestion, err.Step)
	}
	assert.Contains(t, noMatch(t, items.Find("li")).Hint, "Filter")
}

func TestRequireHintsForCallsThatAreNoSearch(t *testing.T) {
	doc, err := domq.ParseString(`<div id=app></div><noscript><img></noscript><template><p></template><script></script>`)
	require.NoError(t, err)
	assert.Contains(t, noMatch(t, doc.Find("noscript").Children()).Hint, "WithNoscript")
	assert.Contains(t, noMatch(t, doc.Find("template").Children("b", "p")).Hint, "WithTemplates")
	assert.Contains(t, noMatch(t, doc.Find("template").Children("b")).Hint, "JavaScript")
	assert.Contains(t, noMatch(t, doc.Find("#app").Contents()).Hint, "JavaScript")
	assert.EqualError(t, domq.Fragment("<p>").Children().Require().Err(), "domq: Children() found nothing")
}

func TestATrialNeverReachesTheDocumentsError(t *testing.T) {
	for step, chain := range map[string]func(*domq.Document) *domq.Selection{
		`Find("*|dc\\:creator > a")`: func(d *domq.Document) *domq.Selection { return d.Find(`*|dc\:creator > a`) },
		`Children("p::before")`:      func(d *domq.Document) *domq.Selection { return d.Find("p").Children("p::before") },
		// The template's content cannot be written as markup.
		`Find("b")`: func(d *domq.Document) *domq.Selection {
			d.Find("template").Contents().Node(0).FirstChild.Data = "</style><b>"
			return d.Find("b")
		},
	} {
		doc, err := domq.ParseString("<p></p><template><style>a{}</style></template>")
		require.NoError(t, err)
		failure := noMatch(t, chain(doc))
		assert.Equal(t, step, failure.Step)
		assert.Same(t, failure, doc.Err())
	}
}

func TestRequireAllocatesNothingForAChainThatFinds(t *testing.T) {
	found := domq.Fragment("<p>")
	assert.Zero(t, testing.AllocsPerRun(10, func() { found.Require() }))
	assert.LessOrEqual(t, reflect.TypeFor[domq.Selection]().Size(), 7*reflect.TypeFor[uintptr]().Size())
}
