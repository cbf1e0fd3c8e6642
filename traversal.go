package domq

import (
	"slices"
	"strconv"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// An order says how to sort the result of a method that started from several nodes. jQuery sorts
// for some methods and not for others. Of the siblings a b c d, with c and a selected in that
// order, Next gives d b (asVisited), NextAll b c d (forwards), and PrevAll b a (backwards).
type order int

const (
	asVisited order = iota
	forwards
	backwards
)

// Parent selects the parent of each node, without repeats. The parent of the html element is the
// document. If filter has selectors, only the parents that match one of them are kept.
func (s *Selection) Parent(filter ...string) *Selection {
	parents := dom.Run{Nodes: make([]*html.Node, 0, s.Length())}
	for _, n := range s.list() {
		if parent := dom.Parent(n); parent != nil {
			parents.Add(parent)
		}
	}
	if len(filter) > 0 && parents.NeedsSort { // with the parents a b a, the filter ":last" must give b
		seen := newNodeSet(nil)
		defer seen.release()
		parents.Nodes = slices.DeleteFunc(parents.Nodes, func(n *html.Node) bool { return !seen.add(n) })
	}
	return s.gathered(parents, filter).madeBy("Parent", "", filter...)
}

// Next selects the element that comes right after each node among its siblings, passing over text and
// comments. If filter has selectors, that element is kept only if it matches one of them: Next("p")
// does not look further for a p, as NextAll("p") does.
func (s *Selection) Next(filter ...string) *Selection {
	return s.walked(s.step(dom.NextElement), asVisited, filter).madeBy("Next", "", filter...)
}

// Prev selects the element that comes right before each node among its siblings, passing over text and
// comments. If filter has selectors, that element is kept only if it matches one of them.
func (s *Selection) Prev(filter ...string) *Selection {
	return s.walked(s.step(dom.PrevElement), asVisited, filter).madeBy("Prev", "", filter...)
}

// Children selects the elements directly inside each node. If filter has selectors, only the children
// that match one of them are kept.
func (s *Selection) Children(filter ...string) *Selection {
	var found []*html.Node
	for _, n := range s.list() {
		found = slices.AppendSeq(found, dom.Children(n))
	}
	return s.walked(found, asVisited, filter).madeBy("Children", "", filter...)
}

// Contents selects the children of each node, text and comments included. For a
// template it selects the content, which no other method reaches.
func (s *Selection) Contents() *Selection {
	var found []*html.Node
	for _, n := range s.list() {
		found = slices.AppendSeq(found, n.ChildNodes())
	}
	return s.derive(found).madeBy("Contents", "")
}

// Siblings selects the other elements that have the same parent as each node, in the order of the
// document. If filter has selectors, only the siblings that match one of them are kept.
func (s *Selection) Siblings(filter ...string) *Selection {
	var found dom.Run
	// The first selected child of a parent adds all the other children. That child is left out
	// until a second child of the same parent is selected, whose sibling it is.
	leftOut := map[*html.Node]*html.Node{} // by parent
	// While the parents come in document order, as rows do for their cells, each is deleted from
	// leftOut when the next comes. That keeps the map small, and so fast. If a deleted parent comes
	// again, its children are added twice, and sorting drops the repeats. But a filter runs before
	// the sort, and one such as ":eq(3)" would count the repeats, so with a filter nothing is deleted.
	forgets := len(filter) == 0
	var last *html.Node
	for _, n := range s.list() {
		switch first, visited := leftOut[n.Parent]; {
		case n.Parent == nil:
		case !visited:
			forgets = forgets && (last == nil || dom.Follows(last, n.Parent))
			if forgets {
				delete(leftOut, last)
			}
			last, leftOut[n.Parent] = n.Parent, n
			for sibling := range dom.Siblings(n) {
				if sibling != n {
					found.Add(sibling)
				}
			}
		case first != n && dom.IsElement(first):
			found.Add(first)
			leftOut[n.Parent] = nil
		}
	}
	return s.gathered(found, filter).madeBy("Siblings", "", filter...)
}

// Parents selects all the elements that enclose each node, from its parent outwards. If filter has
// selectors, only the elements that match one of them are kept.
func (s *Selection) Parents(filter ...string) *Selection {
	if len(filter) > 0 || s.Length() < 2 {
		return s.walk(up, nil, filter).madeBy("Parents", "", filter...)
	}
	found := dom.Ancestors(s.nodes)
	slices.Reverse(found)
	return s.derive(found).madeBy("Parents", "")
}

// NextAll selects all the elements after each node among its siblings. If filter has selectors, only
// the elements that match one of them are kept.
func (s *Selection) NextAll(filter ...string) *Selection {
	return s.walk(right, nil, filter).madeBy("NextAll", "", filter...)
}

// PrevAll selects all the elements before each node among its siblings, the nearest first. If filter
// has selectors, only the elements that match one of them are kept.
func (s *Selection) PrevAll(filter ...string) *Selection {
	return s.walk(left, nil, filter).madeBy("PrevAll", "", filter...)
}

// ParentsUntil selects the elements that enclose each node, from its parent outwards, and stops before
// the first that matches the selector until. If none does, it goes on to the top. If filter has
// selectors, only the elements that match one of them are kept.
func (s *Selection) ParentsUntil(until string, filter ...string) *Selection {
	return s.walkUntil("ParentsUntil", up, until, filter)
}

// NextUntil selects the elements after each node among its siblings, and stops before the first that
// matches the selector until. If none does, it goes on to the last. From a heading, NextUntil("h2") is
// the rest of its section. If filter has selectors, only the elements that match one of them are kept.
func (s *Selection) NextUntil(until string, filter ...string) *Selection {
	return s.walkUntil("NextUntil", right, until, filter)
}

// PrevUntil selects the elements before each node among its siblings, the nearest first, and stops
// before the first that matches the selector until. If none does, it goes on to the first sibling. If
// filter has selectors, only the elements that match one of them are kept.
func (s *Selection) PrevUntil(until string, filter ...string) *Selection {
	return s.walkUntil("PrevUntil", left, until, filter)
}

// ParentsUntilSelection selects the elements that enclose each node, from its parent outwards, and
// stops before the first that is in until. The selectors in filter, if any, say which to keep.
func (s *Selection) ParentsUntilSelection(until *Selection, filter ...string) *Selection {
	return s.walkUntilSelection(up, until, filter).madeBy("ParentsUntilSelection", unwritten, filter...)
}

// NextUntilSelection selects the elements after each node among its siblings, and stops before the
// first that is in until. The selectors in filter, if any, say which to keep.
func (s *Selection) NextUntilSelection(until *Selection, filter ...string) *Selection {
	return s.walkUntilSelection(right, until, filter).madeBy("NextUntilSelection", unwritten, filter...)
}

// PrevUntilSelection selects the elements before each node among its siblings, the nearest first, and
// stops before the first that is in until. The selectors in filter, if any, say which to keep.
func (s *Selection) PrevUntilSelection(until *Selection, filter ...string) *Selection {
	return s.walkUntilSelection(left, until, filter).madeBy("PrevUntilSelection", unwritten, filter...)
}

type direction struct {
	move  dom.Move
	order order
}

var (
	up    = direction{dom.ParentElement, backwards}
	right = direction{dom.NextElement, forwards}
	left  = direction{dom.PrevElement, backwards}
)

func (s *Selection) step(move dom.Move) []*html.Node {
	found := make([]*html.Node, 0, s.Length())
	for _, n := range s.list() {
		if n = move(n); n != nil {
			found = append(found, n)
		}
	}
	return found
}

// walk collects the elements in direction d from each node, up to one for which stop is true; stop may
// be nil. It also stops at an element that it has reached from an earlier node, since the rest of the
// way is collected already. So NextAll from every item of a list takes linear time.
func (s *Selection) walk(d direction, stop func(*html.Node) bool, filter []string) *Selection {
	var found []*html.Node
	seen, alone := newNodeSet(nil), s.Length() == 1
	defer seen.release()
	for _, n := range s.list() {
		for n = d.move(n); n != nil && (alone || seen.add(n)) && (stop == nil || !stop(n)); n = d.move(n) {
			found = append(found, n)
		}
	}
	return s.walked(found, d.order, filter)
}

func (s *Selection) walkUntil(method string, d direction, until string, filter []string) (result *Selection) {
	if failed := s.withTest(until, func(stop func(*html.Node) bool) { result = s.walk(d, stop, filter) }); failed != nil {
		return failed
	}
	if result.isFirstEmpty() {
		result.madeBy(method, strconv.Quote(until), filter...)
	}
	return result
}

func (s *Selection) walkUntilSelection(d direction, until *Selection, filter []string) *Selection {
	if err := until.Err(); err != nil {
		return s.fail(err)
	}
	stops := newNodeSet(until.list())
	defer stops.release()
	return s.walk(d, stops.has, filter)
}

// gathered makes the result of a method whose nodes go in document order, and sorts only if it must.
func (s *Selection) gathered(found dom.Run, filter []string) *Selection {
	if found.NeedsSort {
		return s.walked(found.Nodes, forwards, filter)
	}
	return s.walked(found.Nodes, asVisited, filter)
}

// walked makes a method's result of the nodes that it found. As jQuery does, it filters before it
// sorts, so a positional counts in the order of finding: PrevAll(":first") is the nearest sibling.
func (s *Selection) walked(found []*html.Node, o order, filter []string) *Selection {
	result := s.derive(found).filterBy(filter)
	if result.err != nil {
		return result
	}
	if result.prev = s; s.Length() > 1 && o != asVisited {
		if result.nodes = dom.UniqueSort(result.nodes); o == backwards {
			slices.Reverse(result.nodes)
		}
	}
	return result
}
