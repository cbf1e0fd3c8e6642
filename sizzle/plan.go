package sizzle

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/dom/memo"
	"github.com/go-domq/domq/sizzle/internal/index"
	"github.com/go-domq/domq/sizzle/internal/syntax"
)

// A list is a compiled selector: the groups between its commas.
type list struct {
	plain      []chain   // those without a positional
	positional [][]stage // the others
}

// A stage is a part of a group that ends in a positional, or with the group. "table:last tr" has
// the stages "table:last" and "tr". The chain finds a set of elements and the filters narrow it.
// The next stage searches from the elements that are left.
type stage struct {
	chain   chain
	filters []setFilter // a positional and the rest of its compound
}

// A setFilter returns the nodes that it keeps, and may reuse their slice. A nil
// node takes up a position and is never kept.
type setFilter struct {
	narrow func(q *query, nodes []*html.Node) []*html.Node
	enough int // if not 0, only the first so many nodes can be kept, as 3 for :eq(2)
	text   string
}

// A chain is compounds joined by combinators, left to right. A compound is all that is asked of
// one element: "ul.menu > li" has the compounds "ul.menu" and "li".
type chain []step

func (c chain) last() *step { return &c[len(c)-1] }

// A step is one compound of a chain, with the combinator on its left. That of the first step
// relates it to the context of the search.
type step struct {
	sieve      sieve
	relation   syntax.Kind
	tag        tagTest
	id         string      // that a match must have, if any
	idBelow    string      // that one of its descendants must have, as for tr:has(#total)
	conditions []condition // cheapest first
	keys       []key       // a match has each of these
	keysBelow  []key       // a match has a descendant with each of these, as "img" for a:has(img)
	bare       bool        // nothing was written, as before the :first of "ul :first"
	slot       memo.Slot
	// startsAnywhere is set on the first step of a comma group, by WithCascadiaRules. Only the last
	// step of its chain must then lie below the context.
	startsAnywhere bool
}

func (s step) namesID() bool { return s.id != "" || s.idBelow != "" }

// self is the relation of a step that must be the context itself, as the first step of
// ":scope > li" must. It has no spelling in a selector.
const self syntax.Kind = "="

type test func(q *query, n *html.Node) bool

// A condition is one simple selector other than a tag name, such as ".ad" or ":empty".
type condition struct {
	test    test
	cost    cost
	below   []key  // see step.keysBelow
	idBelow string // see step.idBelow
	text    string
}

// A cost ranks conditions by what they read, so that the cheapest is tested first.
type cost uint8

const (
	readsID cost = iota
	readsClass
	readsAttr
	readsNeighbours
	readsSubtree
)

// A key is a tag name, id, class or attribute name that a step requires. The index lists the
// elements that have it, so only those need be tested.
type key struct {
	hash index.Key
	text string
}
