package source

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCommonWords(t *testing.T) {
	assert.Equal(t, []int{0, -1, 2, 4, -1, 5}, commonWords(strings.Fields("a b c d e f"), strings.Fields("a x c e y f")))
	long := strings.Fields(strings.Repeat("w ", 2000))
	places := commonWords(slices.Concat([]string{"a", "b"}, long, []string{"c", "z"}), slices.Concat([]string{"a", "x"}, long, []string{"y", "z"}))
	assert.Equal(t, []int{0, -1, -1}, places[:3], "beyond the bound, only the ends are kept")
	assert.Equal(t, 2003, places[2003])
}
