package locate

import (
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom"
)

const (
	// fewSiblings are quicker to count again than to remember.
	fewSiblings = 32
	// countsBeforeList is how many long counts cost about as much as listing the siblings.
	countsBeforeList = 16
)

// Positions knows elements' places among their siblings, for as long as no node moves.
// Any number of goroutines may use it. A nil Positions counts each time.
type Positions struct {
	mu     sync.Mutex
	known  map[*html.Node]int
	counts map[*html.Node]int // by parent
}

// Of returns how many elements come before n, which has a parent.
func (p *Positions) Of(n *html.Node) int {
	position := 0
	for earlier := dom.PrevElement(n); earlier != nil; earlier = dom.PrevElement(earlier) {
		position++
		if position == fewSiblings && p != nil {
			if known, ok := p.recall(n); ok {
				return known
			}
		}
	}
	return position
}

func (p *Positions) recall(n *html.Node) (position int, ok bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.known == nil {
		p.known, p.counts = map[*html.Node]int{}, map[*html.Node]int{}
	}
	p.counts[n.Parent]++
	if p.counts[n.Parent] == countsBeforeList {
		for child := range n.Parent.ChildNodes() {
			if p.known[child] = position; dom.IsElement(child) {
				position++
			}
		}
	}
	position, ok = p.known[n]
	return position, ok
}
