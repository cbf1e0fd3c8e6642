package compat

import (
	"flag"
	"fmt"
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
	root     *html.Node
	elements []*html.Node      // those outside templates
	all      []*domq.Selection // the same elements, of a document in each mode
	reasons  map[string]int    // how many differences each has explained
}

func newComparison(t *testing.T, markup string) comparison {
	c := comparison{root: parse(t, markup), reasons: map[string]int{}}
	c.elements = sizzle.MustCompile("*").Select(c.root)
	for _, prepare := range modes {
		doc, err := domq.ParseString(markup)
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

// fault describes what is wrong with the answers for a selector, or is "".
func (c comparison) fault(selector string) string {
	if _, err := cascadia.Compile(selector); err != nil {
		return "" // shrinking made nonsense
	}
	list, err := Compare(c.root, selector)
	if err != nil {
		return err.Error()
	}
	for _, d := range list {
		if d.Reason == "" {
			return fmt.Sprintf("no reason for %s %v, InDomq %t", d.Node.Data, d.Node.Attr, d.InDomq)
		}
		c.reasons[d.Reason]++
	}
	// Compare runs Select. The other ways to search must agree with that.
	compiled := sizzle.MustCompile(selector)
	want := compiled.Select(c.root)
	if isLoneName := sizzle.Escape(selector) == selector; !isLoneName && !slices.Equal(want, compiled.MatchAll(c.root)) {
		return "MatchAll differs from Select"
	}
	for _, all := range c.all {
		got := domq.Map(all.End().Find(selector), func(_ int, s *domq.Selection) *html.Node { return c.elements[all.IndexOf(s)] })
		if !slices.Equal(want, got) {
			return "Find differs from Select"
		}
	}
	return ""
}

// misprediction holds the model to both engines on every element below scope. That also
// finds what Compare cannot: a place where domq makes cascadia's mistake.
func misprediction(scope *html.Node, selector string) string {
	theirs, err := cascadia.Compile(selector)
	if err != nil {
		return ""
	}
	found, predict := sizzle.MustCompile(selector).Select(scope), listModel(selector, selector)
	for n := range scope.Descendants() {
		v := predict(n, scope)
		if v.browser != slices.Contains(found, n) || v.cascadia != theirs.Match(n) || v.browser != v.cascadia && v.reason == "" {
			return fmt.Sprintf("the model says %+v for %s %v below %q", v, n.Data, n.Attr, scope.Data)
		}
	}
	return ""
}

// compareOnTree tries selectors on one generated tree, and returns the reasons that it met.
func compareOnTree(t *testing.T, seed uint64, v vocabulary, selectors int) map[string]int {
	g := newGenerator(seed, v)
	tree := g.tree()
	c := newComparison(t, strings.Join(tree, ""))
	for i := range selectors {
		pieces := g.anySelector()
		_, err := cascadia.Compile(strings.Join(pieces, ""))
		require.NoError(t, err)
		fault := func(c comparison, selector string) string {
			switch i % 8 {
			case 0:
				return misprediction(c.root, selector)
			case 1:
				return misprediction(c.elements[i%len(c.elements)], selector)
			}
			return c.fault(selector)
		}
		if fault(c, strings.Join(pieces, "")) == "" {
			continue
		}
		selector := shrink(pieces, func(s string) bool { return fault(c, s) != "" })
		markup := shrink(tree, func(m string) bool { return fault(newComparison(t, m), selector) != "" })
		require.Failf(t, fault(newComparison(t, markup), selector), "seed %d: %s\non %s", seed, selector, markup)
	}
	return c.reasons
}

func TestAgainstCascadiaOnPlainTrees(t *testing.T) {
	t.Parallel()
	for seed := range uint64(amount(300)) {
		for reason := range compareOnTree(t, seed, plain, 200) {
			require.Equal(t, outsideScope, reason, "seed %d", seed)
		}
	}
}

func TestAgainstCascadia(t *testing.T) {
	t.Parallel()
	met := map[string]int{}
	for seed := range uint64(amount(400)) {
		for reason, count := range compareOnTree(t, seed, full, 200) {
			met[reason] += count
		}
	}
	t.Log(met)
	if !testing.Short() {
		for _, reason := range reasonsInCode() {
			assert.Positive(t, met[reason], "the generator never meets %q", reason)
		}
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
	f.Fuzz(func(t *testing.T, seed uint64) { compareOnTree(t, seed, full, 40) })
}
