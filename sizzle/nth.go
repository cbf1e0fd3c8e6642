package sizzle

import (
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

const (
	// shortCount is the highest position that is quicker to count again than to remember.
	shortCount = 3
	// longDetour is how many siblings of other types a count passes in a row
	// before all types are numbered at once. Without that, siblings of many
	// types would take quadratic time.
	longDetour = 64
)

// A counter finds an element's position among some of its siblings.
type counter struct {
	slot    memo.Slot
	fromEnd bool
	ofType  bool
	of      test // if set, only siblings that pass count
}

func (c *compiler) nthTest(t *syntax.Token) test {
	if isNth := strings.HasPrefix(t.Name, "nth-"); isNth && !t.HasArgument {
		c.fail(argumentOffset(t), "expected a formula, as in :%s(2n+1)", t.Name)
	} else if !isNth {
		c.refuseArgument(t, false)
	}
	forward, backward := counter{slot: slotChild}, counter{slot: slotLastChild, fromEnd: true}
	switch {
	case strings.HasSuffix(t.Name, "-type"):
		forward = counter{slot: slotOfType, ofType: true}
		backward = counter{slot: slotLastOfType, ofType: true, fromEnd: true}
	case t.List != nil:
		forward.slot, forward.of = c.newSlot(), c.siblingTest(c.compileList(t.List))
		backward.slot, backward.of = forward.slot, forward.of
	}
	switch {
	case strings.HasPrefix(t.Name, "only-"):
		first, last := forward.test(0, 1), backward.test(0, 1)
		return func(q *query, n *html.Node) bool { return first(q, n) && last(q, n) }
	case strings.Contains(t.Name, "last-"):
		return backward.test(t.A, t.B)
	}
	return forward.test(t.A, t.B)
}

// siblingTest tests the S of :nth-child(2 of S) or :haschild(S). A positional in S counts
// among the element's siblings.
func (c *compiler) siblingTest(l list) test {
	if len(l.positional) == 0 {
		// The count for each element tests its siblings again, at every level of nested "of S".
		return c.remembered(func(q *query, n *html.Node) bool { return q.matchAny(l.plain, n) })
	}
	slot := c.newSlot()
	return func(q *query, n *html.Node) bool {
		if !q.memo.Has(slot, n) {
			siblings := slices.Collect(dom.Siblings(n))
			for _, sibling := range siblings {
				q.memo.PutBool(slot, sibling, false)
			}
			for _, sibling := range q.filter(&l, siblings, true) {
				q.memo.PutBool(slot, sibling, true)
			}
		}
		passes, _ := q.memo.GetBool(slot, n)
		return passes
	}
}

// test returns a test of whether an element's position is a×k+b, for some k from 0 up.
func (c counter) test(a, b int) test {
	if a == 0 && b == 1 && !c.ofType && c.of == nil {
		return func(_ *query, n *html.Node) bool { return c.next(n) == nil }
	}
	tooFar := -1
	if a <= 0 && b <= shortCount && c.of == nil {
		tooFar = max(b, 1) + 1
	}
	return func(q *query, n *html.Node) bool {
		if c.of != nil && !c.of(q, n) {
			return false
		}
		offset := c.position(q, n, tooFar) - b
		if a == 0 {
			return offset == 0
		}
		return offset%a == 0 && offset/a >= 0
	}
}

func (c *counter) next(n *html.Node) *html.Node {
	if c.fromEnd {
		return dom.NextElement(n)
	}
	return dom.PrevElement(n)
}

func (c *counter) counts(q *query, sibling, n *html.Node) bool {
	if c.ofType {
		return sibling.Data == n.Data && sibling.Namespace == n.Namespace
	}
	return c.of == nil || c.of(q, sibling)
}

// position returns n's position, from 1. It counts siblings until they end or one has a
// remembered position. If the count reaches tooFar, it stops and returns that.
func (c *counter) position(q *query, n *html.Node, tooFar int) int {
	if known, ok := q.memo.Get(c.slot, n); ok {
		return int(known)
	}
	position, passed, detour := 1, 0, 0
	end := c.next(n)
	for ; end != nil; end = c.next(end) {
		if passed++; !c.counts(q, end, n) {
			if detour++; c.ofType && detour == longDetour {
				return c.numberAllTypes(q, n)
			}
			continue
		}
		if known, ok := q.memo.Get(c.slot, end); ok {
			position += int(known)
			break
		}
		if position, detour = position+1, 0; position == tooFar {
			return position
		}
	}
	if position > shortCount || passed > worthRemembering {
		for sibling, at := n, position; sibling != end; sibling = c.next(sibling) {
			if c.counts(q, sibling, n) {
				q.memo.Put(c.slot, sibling, int32(at))
				at--
			}
		}
	}
	return position
}

// numberAllTypes remembers each sibling's position among those of its name, and returns n's.
func (c *counter) numberAllTypes(q *query, n *html.Node) int {
	siblings := slices.Collect(dom.Siblings(n))
	if c.fromEnd {
		slices.Reverse(siblings)
	}
	seen := map[[2]string]int32{}
	for _, sibling := range siblings {
		kind := [2]string{sibling.Namespace, sibling.Data}
		seen[kind]++
		q.memo.Put(c.slot, sibling, seen[kind])
	}
	position, _ := q.memo.Get(c.slot, n)
	return int(position)
}
