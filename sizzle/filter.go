package sizzle

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// Filter returns the elements among nodes that match p or, if want is false,
// that do not. Positionals count within nodes, and the order is kept.
func (p *Program) Filter(env Env, nodes []*html.Node, want bool) []*html.Node {
	elements := slices.DeleteFunc(slices.Clone(nodes), func(n *html.Node) bool { return !dom.IsElement(n) })
	q := p.start(env)
	if len(p.list.positional) > 0 {
		elements = q.filter(&p.list, elements, want)
	} else {
		elements = keep(elements, func(_ int, n *html.Node) bool { return q.matchSubject(n) == want })
	}
	q.finish()
	return elements
}

// WithMatcher calls use with a function that tests one node, by the groups of p
// that have no positional. The tests share what they learn, so the tree must
// not change meanwhile.
func (p *Program) WithMatcher(env Env, use func(matches func(*html.Node) bool)) {
	q := p.start(env)
	use(func(n *html.Node) bool { return dom.IsElement(n) && q.matchSubject(n) })
	q.finish()
}

// Match reports whether Filter would keep n if it were the only node.
func (p *Program) Match(env Env, n *html.Node) bool {
	if len(p.list.positional) > 0 {
		return len(p.Filter(env, []*html.Node{n}, true)) > 0
	}
	q := p.start(env)
	ok := dom.IsElement(n) && q.matchSubject(n)
	q.finish()
	return ok
}

// MatchAll returns the matches among root and its descendants. Unlike Select,
// it lets the other steps lie outside root.
func (p *Program) MatchAll(env Env, root *html.Node) []*html.Node {
	q := p.start(env)
	q.setScope(scopeOf(root))
	var all, found []*html.Node
	for n := root; n != nil; n = dom.Following(n, root) {
		if n.Type != html.ElementNode {
			continue
		}
		if q.matchAny(p.list.plain, n) {
			found = append(found, n)
		}
		if len(p.list.positional) > 0 {
			all = append(all, n)
		}
	}
	for _, stages := range p.list.positional {
		found = dom.UniqueSort(append(found, q.filter(&list{positional: [][]stage{stages}}, slices.Clone(all), true)...))
	}
	q.finish()
	return found
}

func (q *query) matchSubject(n *html.Node) bool {
	q.setScope(n)
	return q.matchAny(q.program.list.plain, n)
}

// filter is Filter for a list with positionals, on a slice that it may reuse.
//
// It follows jQuery, where the groups take their turns: first the plain ones,
// then the others from last to first, each among the elements still unclaimed.
// Only a positional with nothing before it still counts the claimed ones.
func (q *query) filter(l *list, nodes []*html.Node, want bool) []*html.Node {
	unclaimed := slices.Clone(nodes)
	claim := func(matches func(*html.Node) bool) {
		for i, n := range unclaimed {
			if n != nil && matches(n) {
				unclaimed[i] = nil
			}
		}
	}
	claim(func(n *html.Node) bool { return q.matchAny(l.plain, n) })
	for _, stages := range slices.Backward(l.positional) {
		set, head := slices.Clone(unclaimed), stages[0].chain
		if len(head) > 1 || !head[0].bare || head.isRelative() {
			set = keep(set, func(_ int, n *html.Node) bool { return q.matchChain(head, n, &unbounded) == matched })
		}
		found := q.newSlots(1)
		for _, n := range q.run(stages[1:], q.narrow(stages[0].filters, set), noLimit) {
			q.memo.Add(found, n)
		}
		claim(func(n *html.Node) bool { return q.memo.Has(found, n) })
	}
	return keep(nodes, func(i int, _ *html.Node) bool { return (unclaimed[i] == nil) == want })
}

// keep compacts nodes to the wanted ones that are not nil.
func keep(nodes []*html.Node, wanted func(i int, n *html.Node) bool) []*html.Node {
	kept := nodes[:0]
	for i, n := range nodes {
		if n != nil && wanted(i, n) {
			kept = append(kept, n)
		}
	}
	return kept
}

func filterByTest(passes test, text string) setFilter {
	return setFilter{text: text, narrow: func(q *query, nodes []*html.Node) []*html.Node {
		return keep(nodes, func(_ int, n *html.Node) bool { return passes(q, n) })
	}}
}
