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

func TestSlips(t *testing.T) {
	for _, test := range []struct {
		typed, name string
		want        int // -1 if not near
	}{
		{"price", "price", 0}, {"rice", "price", 1}, {"prices", "price", 1}, {"prise", "price", 1}, {"pirce", "price", 1},
		{"цна", "цена", 1}, {"pise", "price", -1}, {"cart-tem", "cart-items", 2}, {"acrt-itme", "cart-item", 2}, {"cart-xyz", "cart-abc", -1},
	} {
		slips, near := Slips(test.typed, test.name)
		if !near {
			slips = -1
		}
		assert.Equal(t, test.want, slips, test.typed)
	}
}
