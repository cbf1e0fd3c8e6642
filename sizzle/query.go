package sizzle

import (
	"slices"
	"sync"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/form"
	"github.com/go-domq/domq/internal/index"
	"github.com/go-domq/domq/internal/memo"
)

// An Env is what a query knows of the document beyond its nodes. The zero Env
// knows nothing.
type Env struct {
	Cache  *index.Cache
	Target string // the fragment of the document's URL
}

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
	sharedSlots
)

// worthRemembering is how many steps are quicker to take again than to remember.
const worthRemembering = 6

// maxKeptNodes bounds the scratch space that a pooled query holds on to.
const maxKeptNodes = 1 << 16

// A query is the scratch state of one run of a Program.
type query struct {
	program  *Program
	env      Env
	scope    *html.Node
	memo     memo.Table
	nextSlot memo.Slot
	forms    *form.State
	found    []*html.Node // a stack: each search takes off what it put on
	text     textScan
}

var queries = sync.Pool{New: func() any { return new(query) }}

func (p *Program) start(env Env) *query {
	if p.callsOut {
		env.Cache.Expose()
	}
	q := queries.Get().(*query)
	q.program, q.env, q.nextSlot = p, env, p.slots
	return q
}

// finish is not deferred: a query that user code panicked in is not reused.
func (q *query) finish() {
	q.forget()
	q.program, q.env, q.scope, q.forms = nil, Env{}, nil, nil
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
	if q.program.usesScope {
		q.scope = n
		q.forget()
	}
}

// newSlots returns the first of count slots that nothing has used.
func (q *query) newSlots(count memo.Slot) memo.Slot {
	q.nextSlot += count
	return q.nextSlot - count
}

// takeFound pops the nodes from mark on, into a slice of just their size.
func (q *query) takeFound(mark int) []*html.Node {
	if len(q.found) == mark {
		return nil
	}
	nodes := slices.Clone(q.found[mark:])
	clear(q.found[mark:])
	q.found = q.found[:mark]
	return nodes
}

func (q *query) formState() *form.State {
	if q.forms == nil {
		q.forms = q.env.Cache.Forms()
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
