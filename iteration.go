package domq

import (
	"errors"
	"iter"
	"slices"

	"golang.org/x/net/html"
)

var errNilFunc = errors.New("domq: the function is nil")

// at returns the selection that a loop over s gets for its node i.
func (s *Selection) at(i int) *Selection {
	return &Selection{nodes: s.nodes[i : i+1 : i+1], handle: s.handle}
}

// All yields the position of each node and a selection of that node alone. The
// loop may edit the document.
func (s *Selection) All() iter.Seq2[int, *Selection] {
	return func(yield func(int, *Selection) bool) {
		for i := range s.Length() {
			if !yield(i, s.at(i)) {
				return
			}
		}
	}
}

// Each calls f for each node, with its position and a selection of that node alone. It returns s.
// f may edit the document. For a loop that can stop early, use [Selection.All].
func (s *Selection) Each(f func(int, *Selection)) *Selection {
	if f == nil {
		return s.fail(errNilFunc)
	}
	each := make([]Selection, s.Length()) // one allocation, and not one for each node
	for i := range each {
		each[i] = *s.at(i)
		f(i, &each[i])
	}
	return s.same()
}

// Map calls f for each node of s, with its position and a selection of that node alone, and returns
// the results in order.
func Map[T any](s *Selection, f func(int, *Selection) T) []T {
	if f == nil {
		s.fail(errNilFunc)
		return nil
	}
	results := make([]T, s.Length())
	for i, each := range s.All() {
		results[i] = f(i, each)
	}
	return results
}

// Reverse selects the nodes from last to first.
func (s *Selection) Reverse() *Selection {
	nodes := slices.Clone(s.list())
	slices.Reverse(nodes)
	return s.derive(nodes)
}

// SortFunc selects the nodes in the order that cmp gives, as [slices.SortStableFunc]
// does. The tree stays as it is: append the result to the nodes' parent to change that.
func (s *Selection) SortFunc(cmp func(a, b *Selection) int) *Selection {
	if cmp == nil {
		return s.fail(errNilFunc)
	}
	each := Map(s, func(_ int, one *Selection) *Selection { return one })
	slices.SortStableFunc(each, cmp)
	nodes := make([]*html.Node, len(each))
	for i, one := range each {
		nodes[i] = one.first()
	}
	return s.derive(nodes)
}
