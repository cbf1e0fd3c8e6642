package dom

import "golang.org/x/net/html"

// Nodes are near if they have a common parent within nearLevels, below which they lie at
// most nearSiblings apart. Rows and their cells are, and can be ordered with no table.
const (
	nearLevels   = 3
	nearSiblings = 16
)

// compareNear is negative if a comes before b, and positive if after. It reports false
// unless they are near.
func compareNear(a, b *html.Node) (order int, near bool) {
	for i := 0; i < nearLevels && a.Parent != nil; i, a = i+1, a.Parent {
		for j, other := 0, b; j < nearLevels && other != nil; j, other = j+1, other.Parent {
			if a == other {
				return i - j, true
			}
			if a.Parent == other.Parent {
				return compareSiblings(a, other)
			}
		}
	}
	return 0, false
}

func compareSiblings(a, b *html.Node) (order int, near bool) {
	afterA, afterB := a.NextSibling, b.NextSibling
	for range nearSiblings {
		switch {
		case afterA == b || afterB == nil:
			return -1, true
		case afterB == a || afterA == nil:
			return 1, true
		}
		afterA, afterB = afterA.NextSibling, afterB.NextSibling
	}
	return 0, false
}

// Ascending returns how many nodes from the start are each near the last, and after it.
func Ascending(nodes []*html.Node) int {
	for i := 1; i < len(nodes); i++ {
		if order, _ := compareNear(nodes[i-1], nodes[i]); order >= 0 {
			return i
		}
	}
	return len(nodes)
}

// mergeNear is UniqueSort for one ascending run, or for two that stay near each other.
func mergeNear(nodes []*html.Node) (sorted []*html.Node, ok bool) {
	cut := Ascending(nodes)
	a, b := nodes[:cut], nodes[cut:]
	if len(b) == 0 {
		return nodes, true
	}
	if _, near := compareNear(a[0], b[0]); !near || Ascending(b) < len(b) {
		return nil, false
	}
	sorted = make([]*html.Node, 0, len(nodes))
	for len(a) > 0 && len(b) > 0 {
		switch order, near := compareNear(a[0], b[0]); {
		case !near:
			return nil, false
		case order < 0:
			sorted, a = append(sorted, a[0]), a[1:]
		case order > 0:
			sorted, b = append(sorted, b[0]), b[1:]
		default:
			b = b[1:]
		}
	}
	return nodes[:copy(nodes, append(append(sorted, a...), b...))], true
}
