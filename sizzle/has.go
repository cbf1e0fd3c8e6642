package sizzle

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// compileHas builds :has, which asks whether a search from the element would find
// anything. Searches from nested elements cover the same nodes, so a chain without a
// positional is followed from left to right, and each step remembers its answer for a node.
func (c *compiler) compileHas(l list) condition {
	for i, steps := range l.plain {
		if steps[0].startsAnywhere && len(steps) > 1 {
			l.plain[i] = chain{c.asOneStep(steps)}
		}
	}
	var counted test = never
	if len(l.positional) > 0 {
		positional := list{positional: l.positional}
		counted = c.remembered(func(q *query, n *html.Node) bool {
			return len(q.selectList(&positional, []*html.Node{n}, 1)) > 0
		})
	}
	cond := condition{cost: readsSubtree, test: func(q *query, n *html.Node) bool {
		for _, c := range l.plain {
			if q.leadsOn(c, n) {
				return true
			}
		}
		return counted(q, n)
	}}
	if len(l.plain) == 1 && l.positional == nil {
		if c := l.plain[0]; c[0].relation == syntax.Descendant || c[0].relation == syntax.ChildOf {
			cond.below, cond.idBelow = c.last().keys, c.last().id
		}
	}
	return cond
}

// asOneStep returns the last of steps, with the others as one more condition on its element.
// They are then matched from right to left, wherever they lie.
func (c *compiler) asOneStep(steps chain) step {
	s := *steps.last()
	s.relation, s.slot = syntax.Descendant, c.newSlot()
	others := func(q *query, n *html.Node) bool { return q.matchLeft(steps, n, &unbounded) == matched }
	s.conditions = append(slices.Clip(s.conditions), condition{test: others})
	return s
}

// hasChildTest is cascadia's :haschild. Unlike in :has, the div of "div p" may lie anywhere.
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

// leadsOn reports whether a search from n with the chain c would find anything.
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

// fits reports whether n matches c's first step, and the rest of c finds something from n.
func (q *query) fits(c chain, n *html.Node) bool {
	return c[0].sieve.passes(n) && q.matchCompound(&c[0], n) && q.leadsOn(c[1:], n)
}

// leadsAlong reports whether a later sibling of n fits c. The siblings that it passes on
// the way have the same answer, which it remembers for them.
func (q *query) leadsAlong(c chain, n *html.Node) bool {
	var found, known bool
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

// leadsDown reports whether a descendant of root fits c. It remembers "no" for subtrees
// that it has searched in vain, and "yes" for the ancestors of the element that fits.
func (q *query) leadsDown(c chain, root *html.Node) bool {
	slot, walked, sinceNoted := c[0].slot, 0, 0
	open, n := root, dom.FirstElement(root)
	for found := false; !found; walked++ {
		if n == nil && open == root {
			if walked >= worthRemembering {
				q.memo.PutBool(slot, root, false)
			}
			return false
		}
		if sinceNoted++; n == nil {
			if sinceNoted >= worthRemembering {
				q.memo.PutBool(slot, open, false)
				sinceNoted = 0
			}
			open, n = open.Parent, dom.NextElement(open)
			continue
		}
		child, known := dom.FirstElement(n), false
		if found = q.fits(c, n); !found && child != nil {
			found, known = q.memo.GetBool(slot, n)
		}
		if !found && !known && child != nil {
			open, n = n, child
		} else {
			n = dom.NextElement(n)
		}
	}
	if walked >= worthRemembering {
		for ; open != root.Parent; open = open.Parent {
			q.memo.PutBool(slot, open, true)
		}
	}
	return true
}
