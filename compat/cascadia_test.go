package compat

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/andybalholm/cascadia"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

// amount returns how many seeds or pages a test takes: all, or a twentieth under -short.
func amount(all int) int {
	if testing.Short() {
		return all / 20
	}
	return all
}

// A comparison is one tree, ready for Compare and for Find in both modes.
type comparison struct {
	cascadiaRules bool
	root          *html.Node
	elements      []*html.Node      // those outside templates
	all           []*domq.Selection // the same elements, of a document that is walked, one with an index, and one that is edited
	reasons       map[string]int    // how many differences each has explained
}

var engines = map[bool]*sizzle.Engine{false: sizzle.NewEngine(), true: sizzle.NewEngine(sizzle.WithCascadiaRules())}

func newComparison(t *testing.T, markup string, cascadiaRules bool) comparison {
	c := comparison{cascadiaRules: cascadiaRules, root: parse(t, markup), reasons: map[string]int{}}
	c.elements = sizzle.MustCompile("*").Select(c.root)
	for _, prepare := range []func(*domq.Document){modes["walking"], modes["indexed"], modes["indexed"]} {
		doc, err := domq.ParseString(markup, domq.WithEngine(engines[cascadiaRules]))
		require.NoError(t, err)
		prepare(doc)
		c.all = append(c.all, doc.Find("*"))
	}
	return c
}

func parse(t *testing.T, markup string) *html.Node {
	doc, err := domq.ParseString(markup)
	require.NoError(t, err)
	return doc.Node(0)
}

// fault describes what is wrong with the answers for a selector, or is "". The search starts
// from the element at a position, or from the document if that is -1.
func (c comparison) fault(selector string, from int, checkModel bool) string {
	theirs, err := cascadia.Compile(selector)
	if err != nil || from >= len(c.elements) {
		return "" // shrinking made nonsense
	}
	ours, err := engines[c.cascadiaRules].Compile(selector)
	if err != nil {
		return err.Error()
	}
	scope, s := c.root, subject{selector, c.cascadiaRules}
	if from >= 0 {
		scope = c.elements[from]
	}
	found := ours.Select(scope)
	if checkModel {
		return misprediction(scope, s, found, theirs)
	}
	for _, d := range differences(scope, s, found, theirs) {
		if d.Reason == "" {
			return fmt.Sprintf("no reason for %s %v, InDomq %t", d.Node.Data, d.Node.Attr, d.InDomq)
		}
		c.reasons[d.Reason]++
	}
	// The other ways to search must agree with Select, wherever they follow the same rule.
	if isLoneName := sizzle.Escape(selector) == selector; !isLoneName && (from < 0 || c.cascadiaRules) {
		if !slices.Equal(found, slices.DeleteFunc(ours.MatchAll(scope), func(n *html.Node) bool { return n == scope })) {
			return "MatchAll differs from Select"
		}
		if !slices.Equal(found, ours.Filter(sizzle.MustCompile("*").Select(scope))) {
			return "Filter differs from Select"
		}
	}
	c.all[2].First().ToggleClass("edited") // so that ids come from the document's table, not from an index
	for _, all := range c.all {
		start := all.End()
		if from >= 0 {
			start = all.Eq(from)
		}
		got := domq.Map(start.Find(selector), func(_ int, s *domq.Selection) *html.Node { return c.elements[all.IndexOf(s)] })
		if !slices.Equal(found, got) {
			return "Find differs from Select"
		}
	}
	return ""
}

// misprediction holds the model to both engines on every element below scope. That also
// finds what Compare cannot: a place where domq makes cascadia's mistake.
func misprediction(scope *html.Node, s subject, found []*html.Node, theirs cascadia.Matcher) string {
	predict := s.model()
	for n := range scope.Descendants() {
		v := predict(n, scope)
		if v.browser != slices.Contains(found, n) || v.cascadia != theirs.Match(n) || v.browser != v.cascadia && v.reason == "" {
			return fmt.Sprintf("the model says %+v for %s %v below %q", v, n.Data, n.Attr, scope.Data)
		}
	}
	return ""
}

// compareOnTree tries selectors on one generated tree, and returns the reasons that it met.
func compareOnTree(t *testing.T, seed uint64, v vocabulary, selectors int, cascadiaRules bool) map[string]int {
	g := newGenerator(seed, v)
	tree := g.tree()
	c := newComparison(t, strings.Join(tree, ""), cascadiaRules)
	for i := range selectors {
		pieces := g.anySelector()
		_, err := cascadia.Compile(strings.Join(pieces, ""))
		require.NoError(t, err)
		from := -1
		if i%2 == 1 {
			from = g.IntN(1 + g.IntN(len(c.elements))) // early elements have more below them
		}
		fault := func(c comparison, selector string) string { return c.fault(selector, from, i%8 < 2) }
		if fault(c, strings.Join(pieces, "")) == "" {
			continue
		}
		selector := shrink(pieces, func(s string) bool { return fault(c, s) != "" })
		markup := shrink(tree, func(m string) bool { return fault(newComparison(t, m, cascadiaRules), selector) != "" })
		require.Failf(t, fault(newComparison(t, markup, cascadiaRules), selector), "seed %d: %s\nfrom element %d of %s", seed, selector, from, markup)
	}
	return c.reasons
}

var moreSeeds = flag.Int("seeds", 1, "multiplies the number of random trees that are compared with cascadia")

// compareOnTrees returns how often each reason was met on so many trees.
func compareOnTrees(t *testing.T, trees int, v vocabulary, cascadiaRules bool) map[string]int {
	met := map[string]int{}
	for seed := range uint64(amount(trees) * *moreSeeds) {
		for reason, count := range compareOnTree(t, seed, v, 200, cascadiaRules) {
			met[reason] += count
		}
	}
	t.Log(met)
	return met
}

func TestAgainstCascadiaOnPlainTrees(t *testing.T) {
	t.Parallel()
	assert.Equal(t, []string{outsideScope}, slices.Collect(maps.Keys(compareOnTrees(t, 200, plain, false))))
	assert.Empty(t, compareOnTrees(t, 200, plain, true), "with its rules")
}

func TestAgainstCascadia(t *testing.T) {
	t.Parallel()
	met := compareOnTrees(t, 400, full, false)
	if !testing.Short() {
		for _, reason := range reasonsInCode() {
			assert.Positive(t, met[reason], "the generator never meets %q", reason)
		}
	}
}

func TestAgainstCascadiaWithItsRules(t *testing.T) {
	t.Parallel()
	met := compareOnTrees(t, 200, full, true)
	assert.NotEmpty(t, met)
	for _, reason := range removedByCascadiaRules {
		assert.NotContains(t, met, reason)
	}
}

// vocabularyOf returns the names and values of a page, each as often as the page uses it.
func vocabularyOf(root *html.Node) vocabulary {
	const longestValue = 40
	v := vocabulary{values: []string{"''"}, names: []string{"id"}}
	for n := range root.Descendants() {
		if n.Type != html.ElementNode {
			continue
		}
		v.tags = append(v.tags, sizzle.Escape(n.Data))
		v.simples = append(v.simples, pageStates[len(v.tags)%len(pageStates)])
		for _, a := range n.Attr {
			name, value := sizzle.Escape(a.Key), a.Val[:min(len(a.Val), longestValue)]
			v.names = append(v.names, name)
			v.values = append(v.values, sizzle.Quote(strings.ToValidUTF8(value, "")))
			v.simples = append(v.simples, "["+name+"]", "["+name+"="+sizzle.Quote(strings.ToLower(a.Val))+"]")
			for word := range strings.FieldsSeq(a.Val) {
				if format, ok := wordSelectors[a.Key]; ok {
					v.simples = append(v.simples, fmt.Sprintf(format, sizzle.Escape(word)))
				}
			}
		}
	}
	return v
}

var (
	pageStates    = []string{":empty", ":link", ":checked", ":enabled", ":disabled", ":lang(en)", ":root"}
	wordSelectors = map[string]string{"class": ".%s", "id": "#%s", "lang": ":lang(%s)"}
)

var selectorsPerPage = flag.Int("selectors", 30, "how many selectors to compare with cascadia on each real page")

func TestAgainstCascadiaOnRealPages(t *testing.T) {
	t.Parallel()
	met, refused := map[string]int{}, 0
	for i, name := range realPages(t) {
		root := parse(t, readPage(t, name))
		g := newGenerator(uint64(i), vocabularyOf(root))
		for range *selectorsPerPage {
			selector := strings.Join(g.anySelector(), "")
			list, err := Compare(root, selector)
			if err != nil { // as for the class --1
				require.NotErrorAs(t, err, new(*sizzle.SyntaxError))
				refused++
			}
			for _, d := range list {
				require.NotEmpty(t, d.Reason, "%s on %s %v in %s", selector, d.Node.Data, d.Node.Attr, name)
				met[d.Reason]++
			}
		}
	}
	t.Logf("cascadia refused %d selectors; differences: %v", refused, met)
	assert.Positive(t, met[spaceIsContent])
	assert.Less(t, refused, *selectorsPerPage)
}

func FuzzAgainstCascadia(f *testing.F) {
	f.Add(uint64(1 << 40))
	f.Fuzz(func(t *testing.T, seed uint64) { compareOnTree(t, seed, full, 40, seed%2 == 1) })
}
