package sizzle

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// A verdict says whether a chain matched and, if not, which other candidates are still
// worth trying. A ">" or "+" leads to one element only, so the matcher can try another
// only at a space or a "~".
type verdict int32

const (
	trySibling  verdict = iota // an earlier sibling may do
	tryAncestor                // no earlier sibling will, but a higher ancestor may
	giveUp                     // no higher ancestor will either
	matched
)

// A bound keeps every step of a chain below root. The zero bound is no bound.
type bound struct {
	root  *html.Node
	slots memo.Slot // added to each step's slot, since a scan's answer holds only for one root
}

func (b *bound) parent(n *html.Node) *html.Node {
	if n.Parent == b.root {
		return nil
	}
	return dom.ParentElement(n)
}

var unbounded bound

// matchAny reports whether the element n matches one of the chains, wherever
// in its tree their other steps lie.
func (q *query) matchAny(chains []chain, n *html.Node) bool {
	for _, c := range chains {
		if q.matchChain(c, n, &unbounded) == matched {
			return true
		}
	}
	return false
}

// matchChain tests c's last step on the element n, and goes on to the left.
func (q *query) matchChain(c chain, n *html.Node, b *bound) verdict {
	if s := c.last(); !s.sieve.passes(n) || !q.matchCompound(s, n) {
		return trySibling
	}
	return q.matchLeft(c, n, b)
}

// matchLeft tests the steps before c's last, for an n that is known to match the last.
func (q *query) matchLeft(c chain, n *html.Node, b *bound) verdict {
	s, left := c.last(), c[:len(c)-1]
	if len(left) == 0 {
		// With no context to be relative to, "> x" starts from the document.
		if s.relation == syntax.Descendant || s.relation == syntax.ChildOf && dom.IsDocument(n.Parent) {
			return matched
		}
		return trySibling
	}
	switch s.relation {
	case syntax.ChildOf:
		if n = b.parent(n); n == nil {
			return giveUp
		}
		return max(q.matchChain(left, n, b), tryAncestor)
	case syntax.Adjacent:
		if n = dom.PrevElement(n); n == nil {
			return tryAncestor
		}
		return q.matchChain(left, n, b)
	default:
		return q.scan(s, left, n, b)
	}
}

// scan tries the chain left on n's ancestors if s follows a space, or on its earlier siblings
// after a "~". It remembers the outcome for each that it passes, and a later scan stops there.
func (q *query) scan(s *step, left chain, n *html.Node, b *bound) verdict {
	climbing, slot := s.relation == syntax.Descendant, s.slot+b.slots
	outcome := tryAncestor
	if climbing {
		outcome = giveUp
	}
	next := func(n *html.Node) *html.Node {
		if climbing {
			return b.parent(n)
		}
		return dom.PrevElement(n)
	}
	first := next(n)
	for n = first; n != nil; n = next(n) {
		if v := q.matchChain(left, n, b); v >= outcome {
			outcome = v
			break
		}
		if v, ok := q.memo.Get(slot, n); ok {
			outcome = verdict(v)
			break
		}
	}
	for passed := first; passed != n; passed = next(passed) {
		q.memo.Put(slot, passed, int32(outcome))
	}
	return outcome
}

func (q *query) matchCompound(s *step, n *html.Node) bool {
	if t := &s.tag; t.text != "" && (n.Namespace != "" || t.namespace == syntax.NoNamespace || n.Data != t.lower) && !t.matches(n) {
		return false
	}
	for i := range s.conditions {
		if !s.conditions[i].test(q, n) {
			return false
		}
	}
	return true
}
