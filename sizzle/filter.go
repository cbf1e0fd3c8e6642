package sizzle

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// Filter returns the matching elements of nodes in a new slice, in the order
// given. Positionals count within nodes.
func (s *Selector) Filter(nodes []*html.Node) []*html.Node { return Env{}.Filter(s, nodes) }

// Filter is [Selector.Filter] with what e knows.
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

// Match reports whether n is an element that matches. A positional sees n as a
// set of one.
func (s *Selector) Match(n *html.Node) bool {
	q := Env{}.start(s)
	ok := q.match(n)
	q.finish()
	return ok
}

// Matching calls use with a function that does what [Selector.Match] does, for
// testing many nodes. The tests share what they learn, so the tree must not change
// meanwhile, and the function is good only until use returns.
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
// Unlike Select, it lets the selector's other steps lie outside root.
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
