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

// searchByID is search for chains that all start with an id, in a tree that has no index because
// it is being edited. For "#r7 .v" it asks the document for #r7, and searches only from there.
// It reports false if it cannot be used.
func (q *query) searchByID(chains []chain, contexts []*html.Node, limit int) (found []*html.Node, ok bool) {
	lacksID := func(c chain) bool { return c[0].id == "" || c[0].startsAnywhere && len(c) > 1 }
	if len(contexts) != 1 || slices.ContainsFunc(chains, lacksID) || q.env.document() == nil || q.env.Index.isBuilt() {
		return nil, false
	}
	for _, c := range chains {
		starts, ok := q.env.document().WithID(c[0].id, contexts[0])
		if !ok {
			return nil, false
		}
		starts = slices.DeleteFunc(starts, func(n *html.Node) bool { return !q.matchCompound(&c[0], n) })
		found = append(found, q.advance(c[1:], dom.UniqueSort(starts), limit)...)
	}
	if len(chains) > 1 {
		found = dom.UniqueSort(found)
	}
	return found, true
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
// much rarer key, as "#menu" in "#menu a", its elements are the anchors, and only seeds inside an
// anchor are passed, or after one in the same parent if "+" or "~" follows it.
func (s *searcher) seed(c chain, x *index.Tables, span index.Span, use func(seeds []int32) (done bool)) {
	seeds := rarest(c.last().keys, x, span)
	earlier, anchorSpan := c[:len(c)-1], span
	if c[0].startsAnywhere {
		anchorSpan.Start = 0
		if s.env.Index.root.Type != html.DocumentNode {
			earlier = nil // an anchor may be the index's root or lie outside it, and so have no position
		}
	}
	anchor, anchors := -1, seeds
	for i := range earlier {
		if positions := rarest(c[i].keys, x, anchorSpan); 2*len(positions) < len(anchors) {
			anchor, anchors = i, positions
		}
	}
	if anchor < 0 {
		use(seeds)
		return
	}
	covered := span.Start
	for _, position := range anchors {
		reach := x.Inside(position)
		if relation := c[anchor+1].relation; relation == syntax.Adjacent || relation == syntax.Sibling {
			reach = x.InsideParent(position)
		}
		if reach.End > covered && s.matchCompound(&c[anchor], x.Element(position)) {
			if use(index.Within(seeds, index.Span{Start: max(reach.Start, covered), End: reach.End})) {
				return
			}
			covered = reach.End
		}
	}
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
