package dom

import (
	"iter"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom/memo"
)

// A Move goes from a node to a neighbour, or to nil where there is none.
type Move func(*html.Node) *html.Node

// Parent returns n's parent element or document. The top nodes of a fragment
// and of a closed template's content have none.
func Parent(n *html.Node) *html.Node {
	if IsDocument(n.Parent) {
		return n.Parent
	}
	return ParentElement(n)
}

// ParentElement is Parent without the document.
func ParentElement(n *html.Node) *html.Node {
	if p := n.Parent; p != nil && p.Type == html.ElementNode && !IsClosed(p) {
		return p
	}
	return nil
}

// FirstChild returns n's first child, leaving out a closed template's content.
func FirstChild(n *html.Node) *html.Node {
	if IsClosed(n) {
		return nil
	}
	return n.FirstChild
}

// FirstElement returns n's first child element.
func FirstElement(n *html.Node) *html.Node { return elementFrom(FirstChild(n)) }

// NextElement returns the nearest element among n's later siblings.
func NextElement(n *html.Node) *html.Node { return elementFrom(n.NextSibling) }

// PrevElement returns the nearest element among n's earlier siblings.
func PrevElement(n *html.Node) *html.Node {
	n = n.PrevSibling
	for n != nil && n.Type != html.ElementNode {
		n = n.PrevSibling
	}
	return n
}

func elementFrom(n *html.Node) *html.Node {
	for n != nil && n.Type != html.ElementNode {
		n = n.NextSibling
	}
	return n
}

// Children yields n's child elements.
func Children(n *html.Node) iter.Seq[*html.Node] { return elementsFrom(FirstChild(n)) }

// Siblings yields the child elements of n's parent, n among them.
func Siblings(n *html.Node) iter.Seq[*html.Node] {
	if n.Parent != nil {
		n = n.Parent.FirstChild
	}
	return elementsFrom(n)
}

func elementsFrom(first *html.Node) iter.Seq[*html.Node] {
	return func(yield func(*html.Node) bool) {
		for n := first; n != nil; n = n.NextSibling {
			if n.Type == html.ElementNode && !yield(n) {
				return
			}
		}
	}
}

// FirstOfItsTag reports whether no earlier sibling of n has the same Tag.
func FirstOfItsTag(n *html.Node) bool {
	for earlier := PrevElement(n); earlier != nil; earlier = PrevElement(earlier) {
		if Tag(earlier) == Tag(n) {
			return false
		}
	}
	return true
}

// Root returns the top of n's tree: a document, a fragment, a detached node,
// or the template, even an open one, whose content n is in.
func Root(n *html.Node) *html.Node {
	for n.Parent != nil {
		if n = n.Parent; IsTemplate(n) {
			break
		}
	}
	return n
}

// Contains reports whether n is a descendant of ancestor.
func Contains(ancestor, n *html.Node) bool {
	for ; n.Parent != nil && !IsClosed(n.Parent); n = n.Parent {
		if n.Parent == ancestor {
			return true
		}
	}
	return false
}

// Following returns the node after n in document order, or nil at the end of
// root. It does not enter closed templates.
func Following(n, root *html.Node) *html.Node {
	if n.FirstChild != nil && !IsClosed(n) {
		return n.FirstChild
	}
	for ; n != root; n = n.Parent {
		if n.NextSibling != nil {
			return n.NextSibling
		}
	}
	return nil
}

// Elements yields the elements below root in document order.
func Elements(root *html.Node) iter.Seq[*html.Node] {
	return func(yield func(*html.Node) bool) {
		for n := FirstChild(root); n != nil; n = Following(n, root) {
			if n.Type == html.ElementNode && !yield(n) {
				return
			}
		}
	}
}

// A Walker visits each node of a subtree twice, before and after its children,
// for work that Following cannot do. It enters templates unless told to Skip.
type Walker struct {
	Node    *html.Node
	Leaving bool // whether this is the second visit
	root    *html.Node
}

// Walk returns a Walker whose first step is onto root.
func Walk(root *html.Node) Walker { return Walker{root: root} }

// Next takes a step, and reports false once the root has been left.
func (w *Walker) Next() bool {
	switch n := w.Node; {
	case n == nil:
		w.Node = w.root
	case !w.Leaving && n.FirstChild != nil:
		w.Node = n.FirstChild
	case !w.Leaving:
		w.Leaving = true
	case n == w.root:
		return false
	case n.NextSibling != nil:
		w.Node, w.Leaving = n.NextSibling, false
	default:
		w.Node = n.Parent
	}
	return true
}

// Skip passes over the current node's children and its second visit.
func (w *Walker) Skip() { w.Leaving = true }

// Inherited answers a question that a node passes on to its parent element
// unless decide settles it; unsettled, the answer is false. Answers are kept in
// known, so that asking for every node of a tree takes linear time.
func Inherited(known *memo.Table, slot memo.Slot, n *html.Node, decide func(*html.Node) (answer, settled bool)) bool {
	var answer, settled bool
	top := n
	for ; top != nil; top = ParentElement(top) {
		if answer, settled = known.GetBool(slot, top); settled {
			break
		}
		if answer, settled = decide(top); settled {
			known.PutBool(slot, top, answer)
			break
		}
	}
	answer = answer && settled
	for ; n != top; n = ParentElement(n) {
		known.PutBool(slot, n, answer)
	}
	return answer
}
