package sizzle

import (
	"slices"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/dom/memo"
)

// Slots for facts that every part of a selector can share.
const (
	slotChild memo.Slot = iota
	slotLastChild
	slotOfType
	slotLastOfType
	slotHidden
	slotDisabled
	slotEditable
	slotTarget
	slotDirection
	sharedSlots
)

// worthRemembering is how many nodes an answer must cost before it is quicker to remember it.
const worthRemembering = 6

// maxKeptNodes bounds the scratch space that a pooled query holds on to.
const maxKeptNodes = 1 << 16

// A query is the scratch state of one run of a Selector.
type query struct {
	selector *Selector
	env      Env
	scope    *html.Node
	memo     memo.Table
	nextSlot memo.Slot
	forms    *form.State  // the document's, or a new one if env.Forms is nil
	found    []*html.Node // a stack: each search takes off what it put on
	text     textScan
}

var queries = sync.Pool{New: func() any { return new(query) }}

func (e Env) start(s *Selector) *query {
	q := queries.Get().(*query)
	q.selector, q.env = s.orBlank(), e
	q.nextSlot = q.selector.slots
	return q
}

// finish returns q to the pool. Callers do not defer it: if a user's pseudo-class panics,
// q is in an unknown state, and must not be reused.
func (q *query) finish() {
	q.forget()
	q.selector, q.env, q.scope, q.forms = nil, Env{}, nil, nil
	if cap(q.found) > maxKeptNodes {
		q.found = nil
	}
	queries.Put(q)
}

func (q *query) forget() {
	q.memo.Reset()
	q.text.forget()
}

// setScope says what :scope means from now on.
func (q *query) setScope(n *html.Node) {
	if q.selector.usesScope {
		q.scope = n
		q.forget()
	}
}

// newSlots returns the first of count slots that nothing has used.
func (q *query) newSlots(count memo.Slot) memo.Slot {
	q.nextSlot += count
	return q.nextSlot - count
}

// takeFound removes q.found[mark:], and returns a copy of it.
func (q *query) takeFound(mark int) []*html.Node {
	if len(q.found) == mark {
		return nil
	}
	nodes := slices.Clone(q.found[mark:])
	clear(q.found[mark:])
	q.found = q.found[:mark]
	return nodes
}

func (q *query) formState() Forms {
	switch doc := q.env.document(); {
	case q.forms != nil:
	case doc != nil:
		q.forms = doc.Forms()
	case q.env.Forms != nil:
		return q.env.Forms
	default:
		q.forms = new(form.State)
	}
	return q.forms
}

// remembered makes a costly test run once for each element, although the
// matcher may come to a parent from every one of its children.
func (c *compiler) remembered(costly test) test {
	slot := c.newSlot()
	return func(q *query, n *html.Node) bool {
		if answer, ok := q.memo.GetBool(slot, n); ok {
			return answer
		}
		return q.memo.PutBool(slot, n, costly(q, n))
	}
}
