package cache

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/browser/referrer"
	"github.com/go-domq/domq/internal/dom"
	"github.com/go-domq/domq/internal/edit"
)

// A Change says what one element was to a tree before an edit, and what it is now. A move is two
// changes: the tree that the element left hears that it is nothing now, and the tree that it
// entered hears that it was nothing before.
type Change struct {
	Element *html.Node
	Was, Is Traits
}

// ConcernsBase reports whether the element was or is a base with an href.
func (c Change) ConcernsBase() bool { return c.Was.isBase || c.Is.isBase }

// Traits are all that any cache cares to know of an element. Most elements have none.
type Traits struct {
	id        string
	isInForms bool
	role      form.Role
	isBase    bool
	policy    referrer.Policy
}

// TraitsOf returns the traits of an element.
func TraitsOf(n *html.Node) Traits {
	return Traits{dom.AttrValue(n, "id"), form.Matters(n), form.RoleOf(n), isBase(n), referrer.SetBy(n)}
}

// IsAlwaysHeard reports whether a change to n may matter even where [Cache.HearsAll] is false.
func IsAlwaysHeard(n *html.Node) bool { return n.Data == "base" || n.Data == "meta" }

// A Tree is those caches of one tree that hear of changes. Each of them may be nil.
type Tree struct {
	Cache  *Cache
	Base   *Base
	Policy *Policy
}

// Hear passes a change on to each cache of the tree.
func (t Tree) Hear(change Change) {
	t.Cache.hearForIDs(change)
	t.Base.hear(change)
	t.Policy.hear(change)
}

// Saw records a change that was made through c. It reports whether the element's [Tree] must hear
// of it too, since finding that tree costs a climb.
func (c *Cache) Saw(change Change) (concernsTree bool) {
	c.hearForForms(change)
	return change.Was.id != change.Is.id || change.ConcernsBase() || change.Was.policy != change.Is.policy
}

// SawAttributes records that attributes were changed through c.
func (c *Cache) SawAttributes() { c.Watch.saw(anyEdit) }

// SawMoves records that e has changed the shape of trees through c.
func (c *Cache) SawMoves(e *edit.Edit) {
	c.Watch.saw(anyEdit)
	c.Watch.saw(move)
	c.hearOfTables(e)
}

// HearsAll reports whether a change to any element may matter. In a shared
// tree, it may be another document that has a table of ids.
func (c *Cache) HearsAll() bool {
	return !c.Watch.Is(Exposed) && (c.ids.Load() != nil || c.Watch.Is(Shared) || c.Watch.isStamped(formEdit))
}
