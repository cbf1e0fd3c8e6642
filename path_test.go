package domq_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPath(t *testing.T) {
	doc := parse(t, `<div id=dup><p class="md:w-1/2 1"></p><p></p></div><div id=dup><p></p><p id="a b"><o:p></o:p></p></div>`+
		`<svg><clipPath/><html/></svg>`+strings.Repeat("<b><i></i>", 80))
	for _, s := range doc.Find("*").All() {
		assert.Equal(t, s.Nodes(), doc.Find(s.Path()).Nodes(), s.Path())
	}
	assert.Equal(t, `p.md\:w-1\/2`, doc.Find("p").Path())
	assert.Empty(t, doc.Find("p").Clone().Path())
	assert.Empty(t, doc.Path())
}
