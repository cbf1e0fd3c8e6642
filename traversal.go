package domq

import (
	"slices"
	"strconv"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

// An order is what jQuery does to the nodes that a walk from several found.
type order int

const (
	asVisited order = iota
	forwards
	backwards
)

// Parent selects the parent of each node. That of html is the document.
func (s *Selection) Parent(filter ...string) *Selection {
	parents := dom.Run{Nodes: make([]*html.Node, 0, s.Length())}
	for _, n := range s.list() {
		if parent := dom.Parent(n); parent != nil {
			parents.Add(parent)
		}
	}
	if len(filter) > 0 && parents.NeedsSort { // a positional must count each once
		seen := newNodeSet(nil)
		defer seen.release()
		parents.Nodes = slices.DeleteFunc(parents.Nodes, func(n *html.Node) bool { return !seen.add(n) })
	}
	return s.gathered(parents, filter).madeBy("Parent", "", filter...)
}

// Next selects the element that follows each node.
func (s *Selection) Next(filter ...string) *Selection {
	return s.walked(s.step(dom.NextElement), asVisited, filter).madeBy("Next", "", filter...)
}

// Prev selects the element that precedes each node.
func (s *Selection) Prev(filter ...string) *Selection {
	return s.walked(s.step(dom.PrevElement), asVisited, filter).madeBy("Prev", "", filter...)
}

// Children selects the child elements of each node.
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

// Siblings selects the other child elements of each node's parent.
func (s *Selection) Siblings(filter ...string) *Selection {
	var found dom.Run
	leftOut := map[*html.Node]*html.Node{} // by parent: the one child not yet found
	// While each parent follows the last, forgetting it keeps leftOut in the processor's cache.
	// To meet it again later costs only repeats, which no filter is there to count.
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

// Parents selects the ancestor elements of the nodes, nearest first.
func (s *Selection) Parents(filter ...string) *Selection {
	if len(filter) > 0 || s.Length() < 2 {
		return s.walk(up, nil, filter).madeBy("Parents", "", filter...)
	}
	found := dom.Ancestors(s.nodes)
	slices.Reverse(found)
	return s.derive(found).madeBy("Parents", "")
}

// NextAll selects the elements that follow each node among its siblings.
func (s *Selection) NextAll(filter ...string) *Selection {
	return s.walk(right, nil, filter).madeBy("NextAll", "", filter...)
}

// PrevAll selects the elements that precede each node among its siblings,
// nearest first.
func (s *Selection) PrevAll(filter ...string) *Selection {
	return s.walk(left, nil, filter).madeBy("PrevAll", "", filter...)
}

// ParentsUntil is Parents, stopping short of the first element that is until.
func (s *Selection) ParentsUntil(until string, filter ...string) *Selection {
	return s.walkUntil("ParentsUntil", up, until, filter)
}

// NextUntil is NextAll, stopping short of the first element that is until.
func (s *Selection) NextUntil(until string, filter ...string) *Selection {
	return s.walkUntil("NextUntil", right, until, filter)
}

// PrevUntil is PrevAll, stopping short of the first element that is until.
func (s *Selection) PrevUntil(until string, filter ...string) *Selection {
	return s.walkUntil("PrevUntil", left, until, filter)
}

// ParentsUntilSelection is Parents, stopping short of the first node in until.
func (s *Selection) ParentsUntilSelection(until *Selection, filter ...string) *Selection {
	return s.walkUntilSelection(up, until, filter).madeBy("ParentsUntilSelection", unwritten, filter...)
}

// NextUntilSelection is NextAll, stopping short of the first node in until.
func (s *Selection) NextUntilSelection(until *Selection, filter ...string) *Selection {
	return s.walkUntilSelection(right, until, filter).madeBy("NextUntilSelection", unwritten, filter...)
}

// PrevUntilSelection is PrevAll, stopping short of the first node in until.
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

// walk goes on from each node until stop, which may be nil, or until it meets an
// earlier walk, whose way it would only repeat.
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

func (s *Selection) gathered(found dom.Run, filter []string) *Selection {
	if found.NeedsSort {
		return s.walked(found.Nodes, forwards, filter)
	}
	return s.walked(found.Nodes, asVisited, filter)
}

// walked filters found in the order of visiting, and only then sorts it.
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
