package sizzle

import (
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/sizzle/internal/index"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// noLimit stands for "all of them" where a number of matches is asked for.
const noLimit = 0

// fewWithID is how many positions the index may give for an id before it is taken for one that
// the page repeats. Even a unique id has several, since other ids share its hash.
const fewWithID = 32

// search returns, in document order, up to limit elements that match one of the
// chains below one of the contexts. Every step must lie there, unless the chains start anywhere.
func (q *query) search(chains []chain, contexts []*html.Node, limit int) []*html.Node {
	if len(contexts) > 1 {
		// Whatever lies below an inner context lies below the outer one too.
		contexts = dom.Outermost(slices.Clone(contexts))
	}
	if found, ok := q.searchByID(chains, contexts, limit); ok {
		return found
	}
	mark := len(q.found)
	s := searcher{query: q, chains: chains, full: -1}
	if limit != noLimit {
		s.full = mark + limit
	}
	s.bound.slots = q.newSlots(q.selector.slots)
	s.sieve = chains[0].last().sieve
	for _, c := range chains[1:] {
		s.sieve = sieve{s.sieve.names | c.last().sieve.names, min(s.sieve.attrs, c.last().sieve.attrs)}
	}
	for _, root := range contexts {
		if !chains[0][0].startsAnywhere {
			s.bound.root = root
		}
		if x, span := q.env.Index.lookup(root); x != nil {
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

// searchByID is search for chains that all name an id, in a tree that has no index because it is
// being edited. For "table #r7 .v" it asks the document for #r7, tests the steps up to that one,
// and searches only from there. It reports false if it cannot be used.
func (q *query) searchByID(chains []chain, contexts []*html.Node, limit int) (found []*html.Node, ok bool) {
	lacksID := func(c chain) bool { return !slices.ContainsFunc(c, step.namesID) }
	if len(contexts) != 1 || slices.ContainsFunc(chains, lacksID) || q.env.document() == nil || q.env.Index.isBuilt() {
		return nil, false
	}
	for _, c := range chains {
		at, starts := q.candidatesByID(c, contexts[0])
		if at < 0 {
			return nil, false
		}
		b := bound{slots: q.newSlots(q.selector.slots)}
		if !c[0].startsAnywhere {
			b.root = contexts[0]
		}
		starts = slices.DeleteFunc(starts, func(n *html.Node) bool { return q.matchChain(c[:at+1], n, &b) != matched })
		found = append(found, q.advance(c[at+1:], dom.UniqueSort(starts), limit)...)
	}
	if len(chains) > 1 {
		found = dom.UniqueSort(found)
	}
	return found, true
}

// candidatesByID returns the index of the last step of c whose id the document knows, or -1, and
// the elements below context that may match that step.
func (q *query) candidatesByID(c chain, context *html.Node) (at int, candidates []*html.Node) {
	for at = len(c) - 1; at >= 0; at-- {
		if s := &c[at]; s.id != "" {
			if nodes, ok := q.env.document().WithID(s.id, context); ok {
				return at, nodes
			}
		} else if s.idBelow != "" {
			if nodes, ok := q.env.document().WithID(s.idBelow, context); ok {
				for _, n := range nodes {
					for n = n.Parent; n != context; n = n.Parent {
						candidates = append(candidates, n)
					}
				}
				return at, candidates
			}
		}
		if c[0].startsAnywhere && context.Type != html.DocumentNode {
			break // the earlier steps may lie outside context
		}
	}
	return -1, nil
}

// A searcher is one call of search. It takes candidates from a walk of the tree or from the
// index, and appends those that match to query.found. Candidates from the index are called seeds.
type searcher struct {
	*query
	chains []chain
	sieve  sieve // passes what any of chains may match
	bound  bound
	full   int // the length of found at which to stop
}

func (s *searcher) done() bool { return len(s.found) == s.full }

// offer keeps n if it matches, and reports whether the search is over.
func (s *searcher) offer(n *html.Node) (done bool) {
	for _, c := range s.chains {
		if s.matchCompound(c.last(), n) && (len(c) == 1 || s.matchLeft(c, n, &s.bound) == matched) {
			s.found = append(s.found, n)
			return s.done()
		}
	}
	return false
}

func (s *searcher) walk(root *html.Node) {
	sieve, visited, n := s.sieve, 0, dom.FirstChild(root)
	for ; n != nil; n = dom.Following(n, root) {
		if n.Type != html.ElementNode {
			continue
		}
		visited++
		if sieve.passes(n) && s.offer(n) {
			break
		}
	}
	s.env.Index.noteWalk(root, visited, n == nil)
}

// seek offers the candidates that the index has in span.
func (s *searcher) seek(x *index.Tables, span index.Span) {
	if len(s.chains) == 1 {
		if c := s.chains[0]; c.last().keysBelow == nil {
			s.seed(c, x, span, func(seeds []int32) bool { return s.offerAll(x, seeds) })
		} else {
			held := rarest(c.last().keysBelow, x, span)
			s.seed(c, x, span, func(seeds []int32) bool { return s.offerHolders(x, seeds, held) })
		}
		return
	}
	// Merging costs more than sifting everything, unless the seeds are few.
	const mergeCost, fewForEarlyStop = 4, 64
	all := x.All(span)
	few := len(all) / mergeCost
	if s.full >= 0 {
		few = min(few, fewForEarlyStop)
	}
	merged, tooMany := make([]int32, 0, fewForEarlyStop), false
	for i := 0; i < len(s.chains) && !tooMany; i++ {
		s.seed(s.chains[i], x, span, func(seeds []int32) bool {
			if tooMany = len(merged)+len(seeds) > few; !tooMany {
				merged = append(merged, seeds...)
			}
			return tooMany
		})
	}
	if tooMany {
		s.offerAll(x, all)
		return
	}
	slices.Sort(merged)
	s.offerAll(x, merged)
}

func (s *searcher) offerAll(x *index.Tables, seeds []int32) (done bool) {
	for i, position := range seeds {
		if i > 0 && position == seeds[i-1] {
			continue
		}
		if n := x.Element(position); s.sieve.passes(n) && s.offer(n) {
			return true
		}
	}
	return false
}

// offerHolders offers the seeds that have a descendant among the positions in held. For
// a:has(img), the seeds are the a elements and held the img elements.
func (s *searcher) offerHolders(x *index.Tables, seeds, held []int32) (done bool) {
	for i, position := range seeds {
		inside := x.Inside(position)
		if held = index.From(held, inside.Start); len(held) == 0 {
			break
		}
		if held[0] < inside.End && (i == 0 || position != seeds[i-1]) && s.offerAll(x, seeds[i:i+1]) {
			return true
		}
	}
	return false
}

// seed passes to use, in ascending batches, the positions in span of the elements that may
// match c. They are those that have the rarest key of c's last step. If an earlier step has a
// much rarer key, as "#menu" in "#menu a", its elements are the anchors, and only seeds within the
// reach of an anchor are passed.
func (s *searcher) seed(c chain, x *index.Tables, span index.Span, use func(seeds []int32) (done bool)) {
	seeds := c.last().candidates(x, span)
	earlier, anchorSpan := c[:len(c)-1], span
	if c[0].startsAnywhere {
		anchorSpan, _ = x.SpanOf(s.env.Index.root)
		if s.env.Index.root.Type != html.DocumentNode {
			earlier = nil // an anchor may be the index's root or lie outside it, and so have no position
		}
	}
	anchor, anchors := -1, seeds
	for i := range slices.Backward(earlier) {
		if positions := c[i].candidates(x, anchorSpan); 2*len(positions) < len(anchors) {
			anchor, anchors = i, positions
		}
		// In "table #r7 td" the table may be as rare as the id, but it reaches much further.
		if anchor == i && len(anchors) <= fewWithID && c[i].namesID() {
			break
		}
	}
	if anchor < 0 {
		use(seeds)
		return
	}
	covered := span.Start
	for _, position := range anchors {
		reach := c[anchor+1:].reach(x, position)
		if reach.End > covered && s.matchCompound(&c[anchor], x.Element(position)) {
			if use(index.Within(seeds, index.Span{Start: max(reach.Start, covered), End: reach.End})) {
				return
			}
			covered = reach.End
		}
	}
}

// reach returns a span that holds all that c can lead to from the element at position.
func (c chain) reach(x *index.Tables, position int32) index.Span {
	reach, inParent := x.Inside(position), x.InsideParent(position)
	for ; len(c) > 0 && c[0].relation == syntax.Adjacent && reach.End < inParent.End; c = c[1:] {
		reach.End = x.Inside(reach.End).End // the next sibling starts where the reach has ended
	}
	if len(c) > 0 && c[0].relation == syntax.Sibling {
		return inParent
	}
	return reach
}

// candidates returns the positions in span of the elements that may match s. For tr:has(#total)
// they are the ancestors of #total.
func (s *step) candidates(x *index.Tables, span index.Span) []int32 {
	positions := rarest(s.keys, x, span)
	if s.idBelow != "" {
		if held := rarest(s.keysBelow, x, span); len(held) <= fewWithID && len(positions) > fewWithID {
			return x.Ancestors(held, span)
		}
	}
	return positions
}

// rarest returns the positions of the elements that have the rarest of keys, or all of span if no
// key has a table yet. It tells the index of each missing table, which may then be built.
func rarest(keys []key, x *index.Tables, span index.Span) []int32 {
	fewest, complete := x.All(span), true
	for _, k := range keys {
		positions, ok := x.Lookup(k.hash, span)
		if complete = complete && ok; ok && len(positions) < len(fewest) {
			fewest = positions
		}
	}
	if complete {
		return fewest
	}
	candidates := len(fewest)
	for _, k := range keys {
		if _, ok := x.Lookup(k.hash, span); !ok && x.Missed(k.hash, candidates) {
			if positions, _ := x.Lookup(k.hash, span); len(positions) < len(fewest) {
				fewest = positions
			}
		}
	}
	return fewest
}
