package dom

import "golang.org/x/net/html"

// Nodes are near if they have a common parent within nearLevels, below which they lie at
// most nearSiblings apart. Rows and their cells are, and can be ordered with no table.
const (
	nearLevels   = 3
	nearSiblings = 16
)

// Follows reports whether b is near a, and after it.
func Follows(a, b *html.Node) bool {
	for i := 0; i < nearLevels && a.Parent != nil; i, a = i+1, a.Parent {
		for j, other := 0, b; j < nearLevels && other != nil; j, other = j+1, other.Parent {
			if a == other {
				return i < j
			}
			if a.Parent == other.Parent {
				return followsAsSibling(a, other)
			}
		}
	}
	return false
}

func followsAsSibling(a, b *html.Node) bool {
	afterA, afterB := a.NextSibling, b.NextSibling
	for range nearSiblings {
		switch {
		case afterA == b || afterB == nil:
			return true
		case afterB == a || afterA == nil:
			return false
		}
		afterA, afterB = afterA.NextSibling, afterB.NextSibling
	}
	return false
}

// A Run collects nodes, and checks their order while each is still in the processor's
// cache. In a large tree, a second pass costs more than all else that a traversal does.
type Run struct {
	Nodes     []*html.Node
	NeedsSort bool // they are not known to be in document order, each once
}

// Add appends n, unless it is the last node.
func (r *Run) Add(n *html.Node) {
	if count := len(r.Nodes); count > 0 {
		last := r.Nodes[count-1]
		if n == last {
			return
		}
		r.NeedsSort = r.NeedsSort || !Follows(last, n)
	}
	r.Nodes = append(r.Nodes, n)
}

// Union is UniqueSort of two lists, into a new one.
func Union(a, b []*html.Node) []*html.Node {
	merged, ok := mergeNear(a, b)
	if ok {
		return merged
	}
	return UniqueSort(append(append(merged[:0], a...), b...))
}

// mergeNear succeeds for two ascending lists that stay near each other.
func mergeNear(a, b []*html.Node) (sorted []*html.Node, ok bool) {
	run := Run{Nodes: make([]*html.Node, 0, len(a)+len(b))}
	for len(a)+len(b) > 0 && !run.NeedsSort {
		if len(a) == 0 {
			a, b = b, nil
		} else if len(b) > 0 && Follows(b[0], a[0]) {
			a, b = b, a
		}
		run.Add(a[0])
		a = a[1:]
	}
	return run.Nodes, !run.NeedsSort
}

func isAscending(nodes []*html.Node) bool {
	for i := 1; i < len(nodes); i++ {
		if !Follows(nodes[i-1], nodes[i]) {
			return false
		}
	}
	return true
}
