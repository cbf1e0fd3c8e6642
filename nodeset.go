package domq

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/memo"
)

// A nodeSet lasts for one method call, and is released at its end.
type nodeSet struct{ table *memo.Table }

func newNodeSet(nodes []*html.Node) nodeSet {
	set := nodeSet{memo.Borrow()}
	for _, n := range nodes {
		set.add(n)
	}
	return set
}

// add reports whether n is new to the set.
func (s nodeSet) add(n *html.Node) bool { return s.table.Add(0, n) }
func (s nodeSet) has(n *html.Node) bool { return s.table.Has(0, n) }
func (s nodeSet) release()              { s.table.Release() }
