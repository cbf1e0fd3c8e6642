package dom

import (
	"slices"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/memo"
)

// UniqueSort puts nodes in document order and drops repeats, in place. Nodes
// of documents come before detached ones; otherwise separate trees keep the
// order in which they first appear.
//
// It never compares two nodes. It marks them and their ancestors, then reads
// the marked tree from the top, so its cost is the size of that tree plus the
// gaps between marked siblings, whatever the size of the document.
func UniqueSort(nodes []*html.Node) []*html.Node { return sortNodes(nodes, false) }

// Outermost is UniqueSort that also drops nodes which others contain.
func Outermost(nodes []*html.Node) []*html.Node { return sortNodes(nodes, true) }

func sortNodes(nodes []*html.Node, outermost bool) []*html.Node {
	if len(nodes) < 2 {
		return nodes
	}
	s := sorters.Get().(*sorter)
	for _, n := range nodes {
		s.mark(n)
	}
	nodes = s.read(nodes[:0], outermost)
	s.places.Reset()
	clear(s.marks)
	s.marks, s.roots = s.marks[:0], s.roots[:0]
	sorters.Put(s)
	return nodes
}

var sorters = sync.Pool{New: func() any { return new(sorter) }}

type sorter struct {
	marks   []mark
	places  memo.Table // where in marks a node is
	roots   []int32
	pending []int32 // a stack of marks to read, the next on top
	earlier []int32
}

type mark struct {
	node     *html.Node
	children int32 // how many of the node's children are marked
	child    int32 // one of those
	member   bool  // to be sorted, and not just an ancestor
	covered  bool  // inside a member
}

func (s *sorter) mark(n *html.Node) {
	const none = -1
	for child := int32(none); ; n = n.Parent {
		place, known := s.places.Get(0, n)
		if !known {
			place = int32(len(s.marks))
			s.marks = append(s.marks, mark{node: n})
			s.places.Put(0, n, place)
		}
		if m := &s.marks[place]; child == none {
			m.member = true
		} else if m.children++; m.children == 1 {
			m.child = child
		}
		if known {
			return
		}
		if n.Parent == nil {
			s.roots = append(s.roots, place)
			return
		}
		child = place
	}
}

func (s *sorter) read(sorted []*html.Node, outermost bool) []*html.Node {
	for _, documents := range []bool{false, true} {
		for _, root := range slices.Backward(s.roots) {
			if IsDocument(s.marks[root].node) == documents {
				s.pending = append(s.pending, root)
			}
		}
	}
	for len(s.pending) > 0 {
		top := len(s.pending) - 1
		m := &s.marks[s.pending[top]]
		s.pending = s.pending[:top]
		if m.member && !m.covered {
			sorted = append(sorted, m.node)
		}
		if m.children == 0 {
			continue
		}
		s.pushChildren(m)
		if outermost && (m.member || m.covered) && !IsTemplate(m.node) {
			for _, child := range s.pending[top:] {
				s.marks[child].covered = true
			}
		}
	}
	return sorted
}

// pushChildren stacks m's marked children, last first. It looks both ways from
// one of them, so that neighbours deep in a long list are found at once.
func (s *sorter) pushChildren(m *mark) {
	base := len(s.pending)
	s.pending = append(s.pending, m.child)
	s.earlier = s.earlier[:0]
	start := s.marks[m.child].node
	left, right := start.PrevSibling, start.NextSibling
	for len(s.pending)-base+len(s.earlier) < int(m.children) && (left != nil || right != nil) {
		if right != nil {
			if place, ok := s.places.Get(0, right); ok {
				s.pending = append(s.pending, place)
			}
			right = right.NextSibling
		}
		if left != nil {
			if place, ok := s.places.Get(0, left); ok {
				s.earlier = append(s.earlier, place)
			}
			left = left.PrevSibling
		}
	}
	slices.Reverse(s.pending[base:])
	s.pending = append(s.pending, s.earlier...)
}
