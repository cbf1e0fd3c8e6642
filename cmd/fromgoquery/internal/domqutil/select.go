package domqutil

import (
	"math"
	"slices"

	"golang.org/x/net/html"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/sizzle"
)

// ToEnd is an end for Slice that lies beyond every selection.
const ToEnd = math.MaxInt

// FirstMatch returns a selector for the first element that selector finds.
func FirstMatch(selector string) string { return ":is(" + selector + "):first" }

// CheckSelector returns selector, and an error if it does not compile.
func CheckSelector(selector string) (string, error) {
	_, err := sizzle.Compile(selector)
	return selector, err
}

// EachWithBreak calls f for each node of s until f returns false. domq has a loop over s.All().
func EachWithBreak(s *domq.Selection, f func(int, *domq.Selection) bool) *domq.Selection {
	s.IsFunc(func(i int, each *domq.Selection) bool { return !f(i, each) })
	return s
}

// Index is s.Index(), except that it is 0 for a node without a parent.
func Index(s *domq.Selection) int {
	if !s.Exists() {
		return -1
	}
	return max(s.Index(), 0)
}

// IndexIn is s.IndexIn(selector), except that it searches the document that the chain started from, whichever the node is in.
func IndexIn(s *domq.Selection, selector string) int { return searchDocument(s, selector).IndexOf(s) }

// Not is s.Not(selector), except that it keeps text, comments and the document.
func Not(s *domq.Selection, selector string) *domq.Selection {
	return s.NotSelection(s.Filter(selector))
}

// ContentsFiltered is s.Children(filter), except that with an empty filter it is s.Contents().
func ContentsFiltered(s *domq.Selection, filter string) *domq.Selection {
	if filter == "" {
		return s.Contents()
	}
	return s.Children(filter)
}

// AddSelection is s.AddSelection(other), except that the added nodes come last.
func AddSelection(s, other *domq.Selection) *domq.Selection {
	if !s.Exists() && other.Exists() { // s may be a new(Selection), which has no document to pass on
		return stepAfter(s, stepTo(s.AddSelection(other), other.Nodes()))
	}
	return stepTo(s, append(s.Nodes(), other.Nodes()...))
}

// Add is s.Add(selector), except that the added nodes come last.
func Add(s *domq.Selection, selector string) *domq.Selection {
	return AddSelection(s, searchDocument(s, selector))
}

// AddBack is s.AddBack(filter...), except that the added nodes come last.
func AddBack(s *domq.Selection, filter ...string) *domq.Selection {
	previous := s.End()
	for _, selector := range filter {
		previous = previous.Filter(selector)
	}
	return AddSelection(s, previous)
}

// SetNodes changes the nodes that s selects. In domq a selection never changes: make a new one with domq.FromNodes.
func SetNodes(s *domq.Selection, nodes []*html.Node) {
	*s = *stepAfter(s.End(), AddSelection(s.Slice(0, 0), FromNodes(nodes...)))
}

// searchDocument finds selector in the document that the chain of s started from.
func searchDocument(s *domq.Selection, selector string) *domq.Selection {
	return s.Slice(0, 0).Add(selector)
}

// stepTo selects nodes, in their order and without repeats, as the step after s in its chain.
func stepTo(s *domq.Selection, nodes []*html.Node) *domq.Selection {
	list := domq.FromNodes(nodes...)
	// AddSelection gives the nodes the document of s, but sorts them.
	result := s.Slice(0, 0).AddSelection(list)
	if !slices.Equal(result.Nodes(), nodes) {
		rank := map[*html.Node]int{}
		for i, n := range list.Nodes() {
			rank[n] = i
		}
		result = result.SortFunc(func(a, b *domq.Selection) int { return rank[a.Node(0)] - rank[b.Node(0)] })
	}
	return stepAfter(s, result)
}

// stepAfter returns a copy of next whose End is s.
func stepAfter(s, next *domq.Selection) *domq.Selection {
	// End returns the selection that a step was made from. So make one more step, and then put s in that place.
	previous := *next
	result := previous.Slice(0)
	previous = *s
	return result
}

// fromEach selects what step finds from the first node of s, then what it finds from the second, and so on.
// A method of domq would sort all that it finds by its place in the document.
func fromEach(s *domq.Selection, step func(*domq.Selection) *domq.Selection) *domq.Selection {
	if s.Length() < 2 {
		return step(s)
	}
	var found []*html.Node
	for _, each := range s.All() {
		found = append(found, step(each).Nodes()...)
	}
	return stepTo(s, found)
}

// FindSingle finds the first match at or below each child of s. For one match in all, domq has s.Find(selector).First().
func FindSingle(s *domq.Selection, selector string) *domq.Selection {
	var found []*html.Node
	for _, child := range s.Children().All() {
		if !child.Is(selector) {
			child = child.Find(FirstMatch(selector))
		}
		found = append(found, child.Nodes()...)
	}
	return stepTo(s, found)
}
