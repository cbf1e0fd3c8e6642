package domq

import (
	"errors"
	"iter"
)

var errNilFunc = errors.New("domq: the function is nil")

// at returns the selection that a loop over s gets for its node i.
func (s *Selection) at(i int) *Selection {
	return &Selection{nodes: s.nodes[i : i+1 : i+1], from: s.from}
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

// Each calls f with what [Selection.All] yields, and returns s.
func (s *Selection) Each(f func(int, *Selection)) *Selection {
	if f == nil {
		return s.fail(errNilFunc)
	}
	for i, each := range s.All() {
		f(i, each)
	}
	return s.same()
}

// Map returns the results of calling f with what [Selection.All] yields.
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
