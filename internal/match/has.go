package match

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/syntax"
)

// hasTest is :has, which asks whether a search from the element would find
// anything. Searches from different elements overlap, so plain chains run from
// left to right, and remember where each step leads.
func (c *compiler) hasTest(l list) test {
	var counted test = never
	if len(l.positional) > 0 {
		positional := list{positional: l.positional}
		counted = c.remembered(func(q *query, n *html.Node) bool {
			return len(q.selectList(&positional, []*html.Node{n}, 1)) > 0
		})
	}
	return func(q *query, n *html.Node) bool {
		for _, c := range l.plain {
			if q.leadsOn(c, n) {
				return true
			}
		}
		return counted(q, n)
	}
}

// hasChildTest is cascadia's :haschild, whose argument is not relative.
func (c *compiler) hasChildTest(l list) test {
	matches := c.siblingTest(l)
	return c.remembered(func(q *query, n *html.Node) bool {
		for child := range dom.Children(n) {
			if matches(q, child) {
				return true
			}
		}
		return false
	})
}

// leadsOn reports whether all of c can be followed from n.
func (q *query) leadsOn(c chain, n *html.Node) bool {
	if len(c) == 0 {
		return true
	}
	s := &c[0]
	if answer, ok := q.memo.GetBool(s.slot, n); ok {
		return answer
	}
	switch s.relation {
	case syntax.Descendant:
		return q.leadsDown(c, n)
	case syntax.Sibling:
		return q.leadsAlong(c, n)
	}
	related, more := firstRelated(s.relation, n)
	for ; related != nil; related = dom.NextElement(related) {
		if found := q.fits(c, related); found || !more {
			return q.memo.PutBool(s.slot, n, found)
		}
	}
	return q.memo.PutBool(s.slot, n, false)
}

// fits reports whether n can stand for c's first step.
func (q *query) fits(c chain, n *html.Node) bool {
	return c[0].mayMatch(n) && q.matchCompound(&c[0], n) && q.leadsOn(c[1:], n)
}

// leadsAlong looks among n's later siblings. Those it passes share the answer.
func (q *query) leadsAlong(c chain, n *html.Node) bool {
	found, known := false, false
	end := dom.NextElement(n)
	for ; end != nil; end = dom.NextElement(end) {
		if found = q.fits(c, end); found {
			break
		}
		if found, known = q.memo.GetBool(c[0].slot, end); known {
			break
		}
	}
	for ; n != end; n = dom.NextElement(n) {
		q.memo.PutBool(c[0].slot, n, found)
	}
	return found
}

// leadsDown looks among root's descendants. The subtrees that it finishes have
// failed, and the ancestors of a find have succeeded.
func (q *query) leadsDown(c chain, root *html.Node) bool {
	slot := c[0].slot
	for open, n := root, dom.FirstElement(root); ; {
		if n == nil {
			if q.memo.PutBool(slot, open, false); open == root {
				return false
			}
			open, n = open.Parent, dom.NextElement(open)
			continue
		}
		found, known := q.fits(c, n), false
		child := dom.FirstElement(n)
		if !found && child != nil {
			found, known = q.memo.GetBool(slot, n)
		}
		switch {
		case found:
			for ; open != root; open = open.Parent {
				q.memo.PutBool(slot, open, true)
			}
			return q.memo.PutBool(slot, root, true)
		case child != nil && !known:
			open, n = n, child
		default:
			n = dom.NextElement(n)
		}
	}
}
