package dom

import (
	"slices"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom/memo"
)

// UniqueSort puts nodes in document order and drops repeats, in place. Nodes
// of documents come before detached ones; otherwise separate trees keep the
// order in which they first appear.
//
// Comparing two distant nodes could cost the size of the document. So unless
// each is near the last, it marks them and their ancestors, then reads the marked
// tree from the top. That costs the size of that tree plus the gaps between
// marked siblings.
func UniqueSort(nodes []*html.Node) []*html.Node {
	if isAscending(nodes) {
		return nodes
	}
	return sortNodes(nodes, false)
}

// Outermost is UniqueSort that also drops nodes which others contain.
func Outermost(nodes []*html.Node) []*html.Node { return sortNodes(nodes, true) }

func sortNodes(nodes []*html.Node, outermost bool) []*html.Node {
	if len(nodes) < 2 {
		return nodes
	}
	s := sorters.Get().(*sorter)
	defer s.release()
	for _, n := range nodes {
		s.mark(n)
	}
	return s.read(nodes[:0], outermost)
}

// Ancestors returns the elements that contain any of nodes, in document order.
// They are what sorting the nodes' parents marks anyway.
func Ancestors(nodes []*html.Node) []*html.Node {
	s := sorters.Get().(*sorter)
	defer s.release()
	var last *html.Node
	for _, n := range nodes {
		if parent := ParentElement(n); parent != nil && parent != last {
			s.mark(parent)
			last = parent
		}
	}
	for i := range s.marks {
		for m := &s.marks[i]; m.member && m.parent != none && ParentElement(m.node) != nil && !s.marks[m.parent].member; {
			m = &s.marks[m.parent]
			m.member = true
		}
	}
	return s.read(make([]*html.Node, 0, len(s.marks)), false)
}

var sorters = sync.Pool{New: func() any { return new(sorter) }}

type sorter struct {
	marks   []mark
	places  memo.Table // where in marks a node is
	roots   []int32
	pending []int32 // a stack of marks to read, the next on top
	earlier []int32
}

func (s *sorter) release() {
	s.places.Reset()
	clear(s.marks)
	s.marks, s.roots = s.marks[:0], s.roots[:0]
	sorters.Put(s)
}

// none is the place of no mark.
const none = -1

type mark struct {
	node     *html.Node
	parent   int32
	child    int32 // the child marked last
	sibling  int32 // the parent's child marked before this one
	children int32 // how many are marked
	member   bool  // to be sorted, and not just an ancestor
	covered  bool  // inside a member
}

func (s *sorter) mark(n *html.Node) {
	for child := int32(none); ; n = n.Parent {
		place, known := s.places.GetOrPut(0, n, int32(len(s.marks)))
		if !known {
			s.marks = append(s.marks, mark{node: n, parent: none, child: none})
		}
		if m := &s.marks[place]; child == none {
			m.member = true
		} else {
			s.marks[child].parent, s.marks[child].sibling = place, m.child
			m.child = child
			m.children++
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
		if !s.pushIfInOrder(m) {
			s.pending = s.pending[:top]
			s.pushChildren(m)
		}
		if outermost && (m.member || m.covered) && !IsClosed(m.node) {
			for _, child := range s.pending[top:] {
				s.marks[child].covered = true
			}
		}
	}
	return sorted
}

// pushIfInOrder is pushChildren without look-ups, for the usual case: children
// that were marked from first to last and lie close together.
func (s *sorter) pushIfInOrder(m *mark) bool {
	for place := m.child; ; {
		s.pending = append(s.pending, place)
		n := s.marks[place].node
		if place = s.marks[place].sibling; place == none {
			return true
		}
		for steps := 0; n != s.marks[place].node; steps++ {
			if n = n.PrevSibling; n == nil || steps == nearSiblings {
				return false
			}
		}
	}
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
