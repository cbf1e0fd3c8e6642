package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/PuerkitoBio/goquery"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

// A trial is one call, made by both libraries on equal trees and equal selections.
type trial struct {
	call
	root         *html.Node // of a tree that neither has touched
	start, other []*html.Node
	theirs, ours outcome
}

// An outcome has nodes by their position in the tree before the call, or -1 if new.
type outcome struct {
	nodes []int
	value string
	tree  string
}

func allNodes(root *html.Node) []*html.Node {
	return slices.AppendSeq([]*html.Node{root}, root.Descendants())
}

func pick(all []*html.Node, positions []int) (nodes []*html.Node) {
	for _, i := range positions {
		nodes = append(nodes, all[i])
	}
	return nodes
}

// observe runs f on a fresh tree. A panic is an outcome too.
func observe(page string, f func(all []*html.Node) (nodes []*html.Node, value any)) (o outcome) {
	root := must(html.Parse(strings.NewReader(page)))
	all := allNodes(root)
	defer func() {
		if recover() != nil {
			o = outcome{value: "panic"}
		}
	}()
	nodes, value := f(all)
	for _, n := range nodes {
		o.nodes = append(o.nodes, slices.Index(all, n))
	}
	o.value, o.tree = fmt.Sprint(value), outline(root, 0)
	return o
}

func outline(n *html.Node, depth int) string {
	if depth > 99 {
		panic("a cycle")
	}
	if n.Type == html.TextNode {
		return n.Data
	}
	text := fmt.Sprint("<", n.Data, n.Attr, ">")
	for child := range n.ChildNodes() {
		text += outline(child, depth+1)
	}
	return text + "</>"
}

func (c call) try(page string, start, other []int) trial {
	all := allNodes(must(html.Parse(strings.NewReader(page))))
	t := trial{call: c, root: all[0], start: pick(all, start), other: pick(all, other)}
	inOther := func(n *html.Node) bool { return slices.Contains(t.other, n) }
	if c.takes == aSelection && t.inserts() && t.startsFrom(func(n *html.Node) bool { return within(n, inOther) }) {
		return t // goquery would make a cycle, and never return
	}
	t.theirs = observe(page, func(all []*html.Node) ([]*html.Node, any) {
		none := goquery.NewDocumentFromNode(all[0]).Slice(0, 0).Filter("x")
		result := c.inGoquery(none.AddNodes(pick(all, start)...), none.AddNodes(pick(all, other)...))
		if s, ok := result.(*goquery.Selection); ok {
			return s.Nodes, nil
		}
		return nil, result
	})
	t.ours = observe(page, func(all []*html.Node) ([]*html.Node, any) {
		everything := domq.NewDocument(all[0]).AddSelection(domq.FromNodes(all...))
		selection := func(positions []int) *domq.Selection {
			rank := func(s *domq.Selection) int { return slices.Index(positions, everything.IndexOf(s)) }
			return everything.FilterSelection(domq.FromNodes(pick(all, positions)...)).SortFunc(func(a, b *domq.Selection) int { return rank(a) - rank(b) })
		}
		result := c.inDomq(selection(start), selection(other))
		if s, ok := result.(*domq.Selection); ok {
			if s.Err() != nil {
				return nil, "error"
			}
			return s.Nodes(), nil
		}
		return nil, result
	})
	return t
}

// randomPage needs elements with three attributes or more, or no call could change their order.
func randomPage(r *rand.Rand) string {
	parts := strings.Split(`<div>|<div class="a b">|</div>|<p class=a>|<p id=x>|</p>|<i>|</i>|Tea| tea |it's &lt;|<!--c-->|<br>|<ul><li>|<li class=b>|</ul>|`+
		`<p id=y class="a  b" title=t lang=en>|<table><tr><td>t</table>|<input checked id=z name=n value=v>|<template><i>u</i></template>|<script>1<2</script>`, "|")
	page := "<!doctype html><body>"
	for range 4 + r.IntN(12) {
		page += parts[r.IntN(len(parts))]
	}
	return page
}

// Each step of a chain starts from goquery's last result, so one difference hides no other.
func TestGuideNamesEveryDifference(t *testing.T) {
	guide, met, reported := readGuide(t), map[string]bool{}, map[string]bool{}
	for seed := range uint64(4000) {
		r := rand.New(rand.NewPCG(seed, 0))
		page, start, other := randomPage(r), []int{0}, []int(nil)
		for step := range 7 {
			c := randomCall(r, step)
			trial := c.try(page, start, other)
			if !assert.ObjectsAreEqual(trial.theirs, trial.ours) {
				known := slices.IndexFunc(differences, func(d difference) bool { return d.explains(trial) })
				if known >= 0 {
					met[differences[known].row] = true
				} else if !reported[c.name] {
					reported[c.name] = true
					t.Errorf("seed %d: %s(%q) from %v with %v in %s\ngoquery %+v\ndomq    %+v", seed, c.name, c.argument, start, other, page, trial.theirs, trial.ours)
				}
			}
			if next := trial.theirs.nodes; len(next) > 0 && !slices.Contains(next, -1) {
				start, other = next, start
			}
		}
	}
	assert.Greater(t, len(met), len(differences)*4/5, "the chains should show all but the rarest")
	for _, d := range differences {
		require.Contains(t, guide, "| "+d.row+" |")
	}
}
