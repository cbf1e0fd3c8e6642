package sizzle

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// Select returns the elements below context that s matches, in document order.
//
// Every element that the selector names must lie below context: "div p" does not find a p
// whose only div is context itself, or is above it. A selector that starts with a combinator
// starts from context: "> li" finds its children, and "+ p" and "~ p" its later siblings.
// [WithCascadiaRules] changes the first of these rules.
func (s *Selector) Select(context *html.Node) []*html.Node { return Env{}.Select(s, context) }

// Select returns the elements that s finds from any of the contexts, in document order and
// without repeats. Every element that the selector names must lie below the context, unless the
// selector starts with "+" or "~". A positional counts anew for each context, so "li:first"
// finds one item in each of several lists.
func (e Env) Select(s *Selector, contexts ...*html.Node) []*html.Node {
	if slices.Contains(contexts, nil) {
		contexts = keep(slices.Clone(contexts), func(int, *html.Node) bool { return true })
	}
	q := e.start(s)
	groups := &q.selector.searchList
	var found []*html.Node
	if q.selector.usesScope {
		for i, context := range contexts {
			q.setScope(scopeOf(context))
			found = append(found, q.selectList(groups, contexts[i:i+1], noLimit)...)
		}
		found = dom.UniqueSort(found)
	} else {
		found = q.selectList(groups, contexts, noLimit)
	}
	q.finish()
	return found
}

// SelectFirst returns the first element below context that s matches, or nil. It reads the
// selector as [Selector.Select] does, and stops searching at that element.
func (s *Selector) SelectFirst(context *html.Node) *html.Node {
	if context == nil {
		return nil
	}
	q := Env{}.start(s)
	q.setScope(scopeOf(context))
	found := q.selectList(&q.selector.searchList, []*html.Node{context}, 1)
	q.finish()
	if len(found) == 0 {
		return nil
	}
	return found[0]
}

// scopeOf returns the node that :scope matches in a search from context. For a whole document
// that is its root element.
func scopeOf(context *html.Node) *html.Node {
	if dom.IsDocument(context) && !dom.IsStandalone(context) {
		return dom.FirstElement(context)
	}
	return context
}

// selectList returns, in document order, the elements that l finds from the contexts. If the
// caller needs only the first limit of them, it may stop there, or may return more.
func (q *query) selectList(l *list, contexts []*html.Node, limit int) []*html.Node {
	if len(l.positional) == 0 && !slices.ContainsFunc(l.plain, chain.isRelative) {
		if len(l.plain) == 0 {
			return nil
		}
		return q.search(l.plain, contexts, limit)
	}
	var found []*html.Node
	parts := 0
	add := func(part []*html.Node) {
		if len(part) == 0 {
			return
		}
		if parts++; parts > 1 {
			part = append(found, part...)
		}
		found = part
	}
	for _, c := range l.plain {
		add(q.advance(c, contexts, limit))
	}
	for _, stages := range l.positional {
		for i := range contexts { // each context counts on its own
			add(q.run(stages, contexts[i:i+1], limit))
		}
	}
	if parts > 1 {
		return dom.UniqueSort(found)
	}
	return found
}

// isRelative reports whether c starts with a combinator, as "> li" does.
func (c chain) isRelative() bool { return c[0].relation != syntax.Descendant }

// run searches from nodes with each stage in turn: what one stage finds and keeps is where the
// next one starts. The last stage may stop after limit elements.
func (q *query) run(stages []stage, nodes []*html.Node, limit int) []*html.Node {
	for i := range stages {
		s, enough := &stages[i], limit
		if len(s.filters) > 0 {
			enough = s.filters[0].enough
		}
		nodes = q.narrow(s.filters, q.advance(s.chain, nodes, enough))
	}
	return nodes
}

func (q *query) narrow(filters []setFilter, nodes []*html.Node) []*html.Node {
	for i := range filters {
		nodes = filters[i].narrow(q, nodes)
	}
	return nodes
}

// advance returns, in document order, the elements that c leads to from nodes. It follows
// leading ">", "+" and "~" steps one at a time, from left to right, since each leads to few
// elements. From the first descendant combinator on, it hands the rest of c to search.
func (q *query) advance(c chain, nodes []*html.Node, limit int) []*html.Node {
	ordered := true
	for ; len(c) > 0 && len(nodes) > 0; c = c[1:] {
		if !c.isRelative() {
			return q.search([]chain{c}, nodes, limit)
		}
		enough := noLimit
		if ordered = len(nodes) == 1; ordered && len(c) == 1 {
			enough = limit
		}
		nodes = q.hop(&c[0], nodes, enough)
	}
	if !ordered {
		return dom.UniqueSort(nodes)
	}
	return nodes
}

// hop returns up to limit children or siblings of nodes that match s.
func (q *query) hop(s *step, nodes []*html.Node, limit int) []*html.Node {
	mark, seen := len(q.found), q.newSlots(1)
	overlapping := s.relation == syntax.Sibling && len(nodes) > 1
	for _, from := range nodes {
		n, more := firstRelated(s.relation, from)
		for ; n != nil && (!overlapping || q.memo.Add(seen, n)); n = dom.NextElement(n) {
			if q.matchCompound(s, n) {
				q.found = append(q.found, n)
			}
			if !more || limit != noLimit && len(q.found) == mark+limit {
				break
			}
		}
	}
	return q.takeFound(mark)
}

// firstRelated returns the first element that the combinator ">", "+" or "~" leads to from n.
// more is true if it also leads to that element's later siblings, as ">" and "~" do.
func firstRelated(relation syntax.Kind, n *html.Node) (first *html.Node, more bool) {
	switch relation {
	case syntax.ChildOf:
		return dom.FirstElement(n), true
	case self:
		if n = scopeOf(n); dom.IsElement(n) || dom.IsStandalone(n) {
			return n, false
		}
		return nil, false
	}
	if n.Type != html.ElementNode {
		return nil, false
	}
	return dom.NextElement(n), relation == syntax.Sibling
}
