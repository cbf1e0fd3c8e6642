package decode

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestStart(t *testing.T) {
	const meta = "<meta charset=koi8-r>"
	for _, c := range []struct{ start, rest, want string }{ // want is "" if more is needed
		{"<p>a", meta, "utf-8"},
		{"<p>Café", "", "utf-8"},
		{meta + "\xe1", "", "koi8-r"},
		{"<p>\xe1", meta, "koi8-r"},
		{"<p>\xe1", meta[:len(meta)-1], ""},
		{"<p>\x1b$B", "", ""},
		{"<p>\xe1", strings.Repeat(" ", lookAhead) + meta, "windows-1252"},
	} {
		r, ok := Start(c.start+c.rest, len(c.start), Hints{}, false)
		if assert.Equal(t, c.want != "", ok, c.start) && ok {
			assert.Equal(t, c.want, r.Encoding, c.start)
		}
		_, ok = Start(c.start+c.rest, len(c.start), Hints{}, true)
		assert.True(t, ok, "no more is to come")
	}
}
