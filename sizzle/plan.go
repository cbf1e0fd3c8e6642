package sizzle

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/memo"
	"github.com/go-domq/domq/sizzle/internal/index"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// A list is the comma groups of a selector.
type list struct {
	plain      []chain   // those without a positional
	positional [][]stage // the others
}

// A stage finds a set with its chain, then narrows it. The next stage searches
// from the survivors.
type stage struct {
	chain   chain
	filters []setFilter // a positional and the rest of its compound
}

// A setFilter returns the nodes that it keeps, and may reuse their slice. A nil
// node takes up a position and is never kept.
type setFilter struct {
	narrow func(q *query, nodes []*html.Node) []*html.Node
	enough int // if not 0, nodes after so many make no difference
	text   string
}

// A chain is compounds joined by combinators, left to right.
type chain []step

func (c chain) last() *step { return &c[len(c)-1] }

// A step is a compound and its relation to the step before, or for a first
// step to the context.
type step struct {
	sieve      sieve
	relation   syntax.Kind
	tag        tagTest
	id         string      // that a match must have, if any
	conditions []condition // cheapest first
	keys       []key
	keysBelow  []key // some descendant has each of these
	bare       bool  // nothing was written, as before the :first of "ul :first"
	slot       memo.Slot
}

// self is a combinator that no one writes: that of a leading :scope to the context.
const self syntax.Kind = "="

type test func(q *query, n *html.Node) bool

type condition struct {
	test  test
	cost  cost
	below []key // see step.keysBelow
	text  string
}

type cost uint8

const (
	readsID cost = iota
	readsClass
	readsAttr
	readsNeighbours
	readsSubtree
)

// A key names an index entry that lists every element which a step can match.
type key struct {
	hash index.Key
	text string
}
