package match

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/index"
	"github.com/go-domq/domq/internal/syntax"
)

// noLimit stands for "all of them" where a number of matches is asked for.
const noLimit = 0

// search returns, in document order, up to limit elements that match one of the
// chains with every step below one of the contexts.
func (q *query) search(chains []chain, contexts []*html.Node, limit int) []*html.Node {
	if len(contexts) > 1 {
		// Whatever lies below an inner context lies below the outer one too.
		contexts = dom.Outermost(slices.Clone(contexts))
	}
	mark := len(q.found)
	s := searcher{query: q, chains: chains, full: -1}
	if limit != noLimit {
		s.full = mark + limit
	}
	s.bound.slots = q.newSlots(q.program.slots)
	for _, root := range contexts {
		s.bound.root = root
		if x, span := q.env.Cache.Lookup(root); x != nil {
			s.seek(x, span)
		} else {
			s.walk(root)
		}
		if s.done() {
			break
		}
	}
	return q.takeFound(mark)
}

// A searcher offers candidates to the matcher.
type searcher struct {
	*query
	chains []chain
	bound  bound
	full   int // the length of found at which to stop
}

func (s *searcher) done() bool { return len(s.found) == s.full }

// offer keeps n if it matches, and reports whether the search is over.
func (s *searcher) offer(n *html.Node) (done bool) {
	for _, c := range s.chains {
		if c[len(c)-1].mayMatch(n) && s.matchChain(c, n, &s.bound) == matched {
			s.found = append(s.found, n)
			return s.done()
		}
	}
	return false
}

func (s *searcher) walk(root *html.Node) {
	subject := &anyElement
	if len(s.chains) == 1 {
		subject = &s.chains[0][len(s.chains[0])-1]
	}
	visited := 0
	for n := dom.FirstChild(root); n != nil; n = dom.Following(n, root) {
		if n.Type != html.ElementNode {
			continue
		}
		if visited++; subject.mayMatch(n) && s.offer(n) {
			break
		}
	}
	s.env.Cache.Walked(root, visited, !s.done())
}

var anyElement step

// seek offers the candidates that the index has in span.
func (s *searcher) seek(x *index.Index, span index.Span) {
	last := int32(-1)
	offerOnce := func(position int32) (done bool) {
		repeated := position == last
		last = position
		return !repeated && s.offer(x.Element(position))
	}
	if len(s.chains) == 1 {
		s.seed(s.chains[0], x, span, offerOnce)
		return
	}
	// Merging costs more than testing everything, unless the seeds are few.
	const mergeCost = 4
	few := int(span.End-span.Start) * len(s.chains) / mergeCost
	var merged []int32
	for _, c := range s.chains {
		s.seed(c, x, span, func(position int32) bool {
			merged = append(merged, position)
			return len(merged) > few || s.full >= 0 && len(merged) > mergeLimit
		})
		if len(merged) > few || s.full >= 0 && len(merged) > mergeLimit {
			offerSpan(span, offerOnce)
			return
		}
	}
	slices.Sort(merged)
	_ = slices.ContainsFunc(merged, offerOnce)
}

// mergeLimit is the most seeds worth merging for a search that stops early.
const mergeLimit = 64

// seed passes to offer, ascending, the positions in span that may match c: those
// with its last step's rarest key, within reach of a rarer key to the left.
func (s *searcher) seed(c chain, x *index.Index, span index.Span, offer func(int32) (done bool)) {
	seeds, keyed := rarest(&c[len(c)-1], x, span)
	offerWithin := func(part index.Span) (done bool) {
		if keyed {
			return slices.ContainsFunc(index.Within(seeds, part), offer)
		}
		return offerSpan(part, offer)
	}

	count := len(seeds)
	if !keyed {
		count = int(span.End - span.Start)
	}
	var anchors []int32
	anchor := -1
	for i := range len(c) - 1 {
		if positions, ok := rarest(&c[i], x, span); ok && len(positions) < count {
			anchor, anchors, count = i, positions, len(positions)
		}
	}
	if anchor < 0 {
		offerWithin(span)
		return
	}
	covered := span.Start
	for _, position := range anchors {
		reach := x.Inside(position)
		if isSideways(c[anchor+1].relation) {
			reach = x.InsideParent(position)
		}
		if reach.End > covered && s.matchCompound(&c[anchor], x.Element(position)) {
			if offerWithin(index.Span{Start: max(reach.Start, covered), End: reach.End}) {
				return
			}
			covered = reach.End
		}
	}
}

func isSideways(relation syntax.Kind) bool {
	return relation == syntax.Adjacent || relation == syntax.Sibling
}

// rarest returns the positions of the step's most selective key, if it has any.
func rarest(s *step, x *index.Index, span index.Span) (fewest []int32, ok bool) {
	for i, k := range s.keys {
		if positions := x.Lookup(k.hash, span); i == 0 || len(positions) < len(fewest) {
			fewest = positions
		}
	}
	return fewest, len(s.keys) > 0
}

func offerSpan(span index.Span, offer func(int32) (done bool)) bool {
	for position := span.Start; position < span.End; position++ {
		if offer(position) {
			return true
		}
	}
	return false
}
