package sizzle

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// Filter returns the elements of nodes that match s, in a new slice and in the order
// given. A positional counts within nodes: "p:first" keeps the first of them that is a p.
func (s *Selector) Filter(nodes []*html.Node) []*html.Node { return Env{}.Filter(s, nodes) }

// Filter returns the elements of nodes that match s, in a new slice and in the order given.
// A positional counts within nodes. It takes :target and the state of form controls from e.
func (e Env) Filter(s *Selector, nodes []*html.Node) []*html.Node {
	elements := slices.DeleteFunc(slices.Clone(nodes), func(n *html.Node) bool { return !dom.IsElement(n) })
	q := e.start(s)
	if groups := &q.selector.list; len(groups.positional) > 0 {
		elements = q.filter(groups, elements, true)
	} else {
		elements = keep(elements, func(_ int, n *html.Node) bool { return q.matchSubject(n) })
	}
	q.finish()
	return elements
}

// Match reports whether n is an element that matches s. A positional counts n alone, so
// "p:first" matches every p and "p:eq(1)" none.
func (s *Selector) Match(n *html.Node) bool {
	q := Env{}.start(s)
	ok := q.match(n)
	q.finish()
	return ok
}

// Matching is for testing many nodes. It calls use with a function that reports whether
// a node is an element that matches s. Those calls share what they learn about the tree, so
// it must not change meanwhile, and the function is good only until use returns.
func (e Env) Matching(s *Selector, use func(match func(*html.Node) bool)) {
	q := e.start(s)
	use(q.match)
	q.finish()
}

func (q *query) match(n *html.Node) bool {
	if !dom.IsElement(n) {
		return false
	}
	if groups := &q.selector.list; len(groups.positional) > 0 {
		return len(q.filter(groups, []*html.Node{n}, true)) > 0
	}
	return q.matchSubject(n)
}

// MatchAll returns the matches among root and its descendants, in document order.
// Unlike in Select, the div of "div p" may be root or lie above it.
func (s *Selector) MatchAll(root *html.Node) []*html.Node {
	if root == nil {
		return nil
	}
	q := Env{}.start(s)
	groups := &q.selector.list
	q.setScope(scopeOf(root))
	var all, found []*html.Node
	for n := root; n != nil; n = dom.Following(n, root) {
		if n.Type != html.ElementNode {
			continue
		}
		if q.matchAny(groups.plain, n) {
			found = append(found, n)
		}
		if len(groups.positional) > 0 {
			all = append(all, n)
		}
	}
	for _, stages := range groups.positional {
		found = dom.UniqueSort(append(found, q.filter(&list{positional: [][]stage{stages}}, slices.Clone(all), true)...))
	}
	q.finish()
	return found
}

func (q *query) matchSubject(n *html.Node) bool {
	q.setScope(n)
	return q.matchAny(q.selector.list.plain, n)
}

// filter keeps the nodes that match l, or if want is false the others. It may reuse nodes.
//
// As in jQuery, the comma groups claim nodes in turn: first those without a positional, then
// the others from last to first, each counting only the nodes still unclaimed. So
// ".a, li:first" matches every .a and the first li that is not one. A positional with
// nothing before it, as in ":eq(1), :eq(0)", counts the claimed nodes too.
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

// keep returns the wanted nodes that are not nil, in the memory of nodes.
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
