package spelling

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNearest(t *testing.T) {
	for typed, want := range map[string]string{"herf": "href", "titel": "title", "scr": "src", "class": "", "": ""} {
		assert.Equal(t, want, Nearest(typed, []string{"href", "src", "title"}), typed)
	}
}
