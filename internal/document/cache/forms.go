package cache

import (
	"golang.org/x/net/html"

	"github.com/go-domq/domq/internal/browser/form"
	"github.com/go-domq/domq/internal/edit"
)

// knownForms has the stamps that say how much of a form.State is valid: that of anyEdit for its
// values, and those of formEdit and idEdit for its owners and radio groups.
type knownForms struct {
	state               *form.State
	values, owners, ids stamp
}

// Forms returns the state of the form controls, which the caller may use until the next edit.
func (c *Cache) Forms() *form.State {
	if c.Watch.Is(Exposed) {
		c.forms.Store(nil)
		return new(form.State)
	}
	old := c.forms.Load()
	now := knownForms{values: c.Watch.stamp(anyEdit), owners: c.Watch.stamp(formEdit), ids: c.Watch.stamp(idEdit)}
	switch {
	case old == nil || old.owners != now.owners || old.ids != now.ids && old.state.UsesIDs():
		now.state = new(form.State)
	case old.values != now.values:
		now.state = old.state
		now.state.ForgetValues()
	default:
		return old.state
	}
	c.forms.Store(new(now))
	return now.state
}

// Is implements sizzle.Forms.
func (c *Cache) Is(control *html.Node, pseudoClass string) bool {
	return c.Forms().Is(control, pseudoClass)
}

// ChangeControls calls change to set values or properties through the state of the forms. That
// state keeps its own radio groups true. Those of other caches of the tree are invalidated.
func (c *Cache) ChangeControls(change func(*form.State)) {
	change(c.Forms())
	c.Watch.saw(anyEdit)
	c.Watch.saw(formEdit)
	if known := c.forms.Load(); known != nil {
		known.owners = c.Watch.stamp(formEdit)
	}
}

func (c *Cache) hearForForms(change Change) {
	if change.Was.isInForms != change.Is.isInForms || change.Was.role != change.Is.role {
		c.Watch.saw(formEdit)
	}
	if change.Was.id != change.Is.id { // a control may name its form by id
		c.Watch.saw(idEdit)
	}
}

// hearOfTables is for a form that lies in a table, outside any cell. What such a form owns depends on
// whether it is empty, and on the names of the elements around it.
func (c *Cache) hearOfTables(e *edit.Edit) {
	if !c.Watch.isStamped(formEdit) {
		return
	}
	for _, m := range e.Moves() {
		if form.TableAround(m.From) != nil || form.TableAround(m.Node.Parent) != nil {
			c.Watch.saw(formEdit)
		}
	}
	for range e.Renames() {
		c.Watch.saw(formEdit)
	}
}
