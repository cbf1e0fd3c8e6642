package dom

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAttr(t *testing.T) {
	ids := parseIDs(t, `<input id=html title=t checked=no><svg id=svg viewBox=v xlink:href=h>`)
	for _, c := range []struct{ id, name, want string }{
		{"html", "TITLE", "t"},
		{"html", "checked", "no"},
		{"html", "absent", ""},
		{"svg", "viewBox", "v"},
		{"svg", "viewbox", ""},
		{"svg", "xlink:href", "h"},
		{"svg", "href", ""},
	} {
		value, ok := Attr(ids[c.id], c.name)
		assert.Equal(t, c.want, value, c.name)
		assert.Equal(t, c.want != "", ok, c.name)
	}
	checked, _ := ScriptAttr(ids["html"], "Checked")
	assert.Equal(t, "checked", checked, "jQuery gives a boolean attribute its name for a value")
	assert.Equal(t, "xlink:href", AttrName(&ids["svg"].Attr[2]))
}

func TestChangingAttributes(t *testing.T) {
	n := parseIDs(t, `<p id=p a=1 hidden=until-found open>`)["p"]
	SetAttr(n, "A", "2")
	SetAttr(n, "New", "3")
	RemoveAttr(n, "ID")
	SetFlag(n, "hidden", true)
	SetFlag(n, "open", false)
	SetFlag(n, "inert", true)
	assert.Equal(t, `<p a="2" hidden="until-found" new="3" inert=""></p>`, render(t, n))
	assert.True(t, HasAttr(n, "inert"))
}
