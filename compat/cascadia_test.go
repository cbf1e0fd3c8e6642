package compat

import (
	"fmt"
	"math/rand/v2"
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

// departures lists where cascadia differs from browsers, and so from domq. The
// generators keep clear of these.
var departures = []struct {
	markup, selector string
	browser, theirs  int // how many elements match
	reason           string
}{
	{"<p> </p>", "p:empty", 0, 1, "white space is content"},
	{"<p title=a>", "[title^='']", 0, 1, "an empty prefix, suffix or substring matches nothing"},
	{"<p title='  '>", "[title*=' ']", 1, 0, "a blank value is a value like any other"},
	{"<p title='a  b'>", "[title~='']", 0, 1, "no word is empty"},
	{"<link href=a>", ":link", 0, 1, "only a and area are links"},
	{"<p lang=EN>", "p:lang(en)", 1, 0, "languages ignore case"},
	{"<div lang=en><p lang=fr>", "p:lang(en)", 0, 1, "the nearest lang decides"},
	{"<svg><clipPath/></svg>", "clipPath", 1, 0, "SVG's names have capitals"},
	{"<svg viewBox='0 0 1 1'/>", "[viewBox]", 1, 0, "and so have its attributes"},
	{"<template><p></p></template>", "p", 0, 1, "a template's content is not in the document"},
	{"<input type=TEXT>", "[type=text]", 1, 0, "HTML lists attributes whose values ignore case"},
	{"<select><option>a</select>", ":checked", 1, 0, "a drop-down selects its first option"},
	{"<input type=radio name=r checked><input type=radio name=r checked>", ":checked", 1, 2, "a radio group has one checked button"},
	{"<a href=a></a>", ":enabled", 0, 1, "only form controls are enabled"},
	{"<p>Tea", "p:contains(tea)", 0, 1, "jQuery's :contains minds case"},
}

func TestDeparturesOfCascadia(t *testing.T) {
	for _, d := range departures {
		root, err := html.Parse(strings.NewReader(d.markup))
		require.NoError(t, err)
		assert.Len(t, sizzle.MustCompile(d.selector).Select(root), d.browser, d.reason)
		assert.Len(t, cascadia.MustCompile(d.selector).MatchAll(root), d.theirs, d.reason)
	}
}

// A generator makes trees and CSS 3 selectors as lists of pieces, which shrink
// by losing pieces.
type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }
func (g generator) tag() string                   { return g.pick("div", "div", "span", "section", "ul", "x-y") }

func (g generator) tree() (pieces []string) {
	var open []string
	for range 5 + g.IntN(120) {
		switch roll := g.IntN(20); {
		case roll < 2:
			pieces = append(pieces, g.pick("t", "<!--c-->"))
		case roll < 11 && len(open) > 0:
			pieces, open = append(pieces, "</"+open[len(open)-1]+">"), open[:len(open)-1]
		default:
			open = append(open, g.tag())
			pieces = append(pieces, "<"+open[len(open)-1]+g.pick("", "", " class=a", " class='b a'", " class='ab\nb'")+
				g.pick("", "", "", "", "", " id=i", " id=j")+g.pick("", "", " k=v", " k=v-w", " k='w v'", " k=V", " k")+">")
		}
	}
	return pieces
}

func (g generator) simple() string {
	switch g.IntN(8) {
	case 0, 1:
		return g.pick(".a", ".b", ".ab", "#i", "#j")
	case 2:
		return "[k" + g.pick("=", "~=", "|=", "^=", "$=", "*=") + g.pick("v", "'w'", `\76 `, `"w v"`) + "]"
	case 3:
		return g.pick("[k]", "[K]", "[k='']", ":root", ":empty")
	case 4:
		return ":" + g.pick("first", "last", "only") + g.pick("-child", "-of-type")
	case 5:
		return ":not(" + g.pick(g.tag(), ".a", "#i", "[k]", ":first-child", ":nth-of-type(2n)") + ")"
	}
	return ":nth-" + g.pick("", "last-") + g.pick("child(", "of-type(") +
		g.pick("odd", "even", "n", fmt.Sprint(g.IntN(7)), fmt.Sprintf("%dn%+d", g.IntN(7)-3, g.IntN(11)-4)) + ")"
}

func (g generator) selector() (pieces []string) {
	for i := range 1 + g.IntN(4) {
		if i > 0 {
			pieces = append(pieces, g.pick(" ", " ", " > ", "+", " ~ ", ", "))
		}
		pieces = append(pieces, g.pick(g.tag(), g.tag(), "*", "*", "DIV"))
		for range g.IntN(5) / 2 {
			pieces = append(pieces, g.simple())
		}
	}
	return pieces
}

// A comparison is one tree, ready for cascadia and for domq in both modes.
type comparison struct {
	root      *html.Node
	positions map[*html.Node]int
	all       []*domq.Selection // every element, of a document in each mode
}

func newComparison(t *testing.T, markup string) comparison {
	root, err := html.Parse(strings.NewReader(markup))
	require.NoError(t, err)
	c := comparison{root: root, positions: map[*html.Node]int{}}
	for i, n := range cascadia.MustCompile("*").MatchAll(root) {
		c.positions[n] = i
	}
	for _, prepare := range modes {
		doc, err := domq.ParseString(markup)
		require.NoError(t, err)
		prepare(doc)
		c.all = append(c.all, doc.Find("*"))
	}
	return c
}

// difference describes how the answers differ, or is "" if they agree.
func (c comparison) difference(selector string) string {
	oracle, err := cascadia.Compile(selector)
	if err != nil {
		return "" // shrinking made nonsense
	}
	ours, err := sizzle.Compile(selector)
	if err != nil {
		return err.Error()
	}
	matches := oracle.MatchAll(c.root)
	var want []int
	for _, n := range matches {
		want = append(want, c.positions[n])
	}
	if !slices.Equal(matches, ours.MatchAll(c.root)) {
		return fmt.Sprintf("MatchAll does not give %v", want)
	}
	for _, all := range c.all {
		got := domq.Map(all.End().Find(selector), func(_ int, s *domq.Selection) int { return all.IndexOf(s) })
		if !slices.Equal(want, got) {
			return fmt.Sprintf("Find gives %v, cascadia %v", got, want)
		}
	}
	return ""
}

// shrink drops pieces for as long as what is left still fails.
func shrink(pieces []string, fails func(string) bool) string {
	for i := len(pieces) - 1; i >= 0; i-- {
		if smaller := slices.Delete(slices.Clone(pieces), i, i+1); fails(strings.Join(smaller, "")) {
			pieces, i = smaller, len(smaller)
		}
	}
	return strings.Join(pieces, "")
}

func TestShrink(t *testing.T) {
	fails := func(s string) bool { return strings.Contains(s, "b") && strings.Contains(s, "d") }
	assert.Equal(t, "bd", shrink([]string{"a", "b", "c", "d", "e"}, fails))
}

func compareWithCascadia(t *testing.T, seed uint64, selectors int) {
	g := generator{rand.New(rand.NewPCG(seed, 0))}
	tree := g.tree()
	c := newComparison(t, strings.Join(tree, ""))
	for range selectors {
		pieces := g.selector()
		_, err := cascadia.Compile(strings.Join(pieces, ""))
		require.NoError(t, err)
		if c.difference(strings.Join(pieces, "")) == "" {
			continue
		}
		selector := shrink(pieces, func(s string) bool { return c.difference(s) != "" })
		markup := shrink(tree, func(m string) bool { return newComparison(t, m).difference(selector) != "" })
		require.Failf(t, "domq and cascadia differ", "seed %d: %s\non %s\n%s", seed, selector, markup, newComparison(t, markup).difference(selector))
	}
}

func TestAgainstCascadia(t *testing.T) {
	const trees, selectors = 500, 200 // 100,000 pairs
	t.Parallel()
	for seed := range uint64(trees) {
		compareWithCascadia(t, seed, selectors)
	}
}

func FuzzAgainstCascadia(f *testing.F) {
	f.Add(uint64(1 << 40))
	f.Fuzz(func(t *testing.T, seed uint64) { compareWithCascadia(t, seed, 20) })
}
