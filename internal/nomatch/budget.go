package nomatch

import (
	"sync/atomic"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/dom/weakmap"
)

// All the diagnoses of a tree share one budget. Without it a failing Require in a loop over rows
// would be quadratic, since each diagnosis may read the whole table. It is counted in visits: a
// visit is the work of testing one element against one selector.
const (
	visitsPerElement = 200       // about the work of loading the page a few times
	visitsPerTree    = 2_000_000 // on top of that, so that an ordinary page has enough for dozens of diagnoses

	visitsToReadNames    = 10 // of one element
	visitsToCompareNames = 10 // one pair
)

type budget struct {
	elements   int // in the tree, at its first diagnosis
	visitsLeft atomic.Int64
}

// budgets has each budget by the top of its tree, so a row has the same one through any selection.
var budgets weakmap.Map[*budget]

// budgetOf returns the budget of n's tree. If several goroutines are the first to ask, each
// may get a budget of its own for that one diagnosis.
func budgetOf(n *html.Node) *budget {
	top := dom.Root(n)
	if b := budgets.Get(top); b != nil {
		return b
	}
	b := new(budget)
	for w := dom.Walk(top); w.Next(); {
		if !w.Leaving && dom.IsElement(w.Node) {
			b.elements++
		}
	}
	b.visitsLeft.Store(visitsPerTree + visitsPerElement*int64(b.elements))
	budgets.Set(top, b)
	return b
}

// spend reports whether the budget allows that many visits. Once it has refused, it refuses all.
func (b *budget) spend(visits int) bool { return b.visitsLeft.Add(-int64(visits)) >= 0 }
