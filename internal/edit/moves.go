package edit

import (
	"iter"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/memo"
)

// A Move says that a node was taken out of From, or put in somewhere, and then From is nil.
// The first move of a new node is from its origin: the node that it was copied from, or made for.
type Move struct {
	Node, From *html.Node
	next       *html.Node // the sibling that came after it in From
	isNew      bool
}

// Moves returns the moves in the order in which they were made, good until Release.
func (e *Edit) Moves() []Move { return e.undo }

func (e *Edit) noteOrigin(n, origin *html.Node) {
	e.undo = append(e.undo, Move{Node: n, From: origin, isNew: true})
}

// Moved yields each node that has a move, once. The edit must be finished.
func (e *Edit) Moved() iter.Seq[*html.Node] {
	return func(yield func(*html.Node) bool) {
		for i, m := range e.undo {
			if first, _ := e.firstMove(m.Node); int(first) == i && !yield(m.Node) {
				return
			}
		}
	}
}

// FormerParent returns the parent that n had before the edit, which must be finished. For a new node it
// returns the origin, so that a climb from it ends where a climb from the origin would have.
func (e *Edit) FormerParent(n *html.Node) *html.Node {
	if first, hasMoved := e.firstMove(n); hasMoved {
		return e.undo[first].From
	}
	return n.Parent
}

func (e *Edit) firstMove(n *html.Node) (index int32, ok bool) {
	if !e.hasFirsts {
		e.hasFirsts = true
		for i, m := range e.undo {
			e.firsts.GetOrPut(0, m.Node, int32(i))
		}
	}
	return e.firsts.Get(0, n)
}

// EachTouched calls visit once for each element that was moved or renamed, or that lies below
// such a node. Unless withRemoved is set, it skips the nodes that are left without a parent.
func (e *Edit) EachTouched(withRemoved bool, visit func(*html.Node)) {
	seen := memo.Borrow()
	defer seen.Release()
	visitBelow := func(root *html.Node) {
		for w := dom.Walk(root); w.Next(); {
			if n := w.Node; !w.Leaving && dom.IsElement(n) && seen.Add(0, n) {
				visit(n)
			} else {
				w.Skip()
			}
		}
	}
	for _, m := range e.undo {
		if withRemoved || m.Node.Parent != nil {
			visitBelow(m.Node)
		}
	}
	for n := range e.Renames() {
		visitBelow(n) // n may have become a template, or stopped being one
	}
}
