package index

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

func TestFromAgreesWithBinarySearch(t *testing.T) {
	positions := []int32{}
	for length := range int32(40) {
		for start := range 2 * length {
			i, _ := slices.BinarySearch(positions, start)
			assert.Equal(t, positions[i:], From(positions, start))
		}
		positions = append(positions, length/2*3) // with gaps and repeats
	}
}

func TestAncestors(t *testing.T) {
	// The positions are html 0, head 1, body 2, p 3, b 4, i 5, u 6, div 7 and s 8.
	root, err := html.Parse(strings.NewReader("<p><b><i></i></b><u></u></p><div><s>"))
	require.NoError(t, err)
	x := Build(root, 0)
	assert.Equal(t, []int32{0, 2, 3, 4, 7}, x.Ancestors([]int32{4, 5, 5, 6, 8}, Span{0, 9}))
	assert.Equal(t, []int32{4}, x.Ancestors([]int32{5, 6}, x.Inside(3)))
}

func TestEachKindIsFiledOnceItHasBeenMissed(t *testing.T) {
	root, err := html.Parse(strings.NewReader("<p id=a><b class='x a'></b></p><p class=a>"))
	require.NoError(t, err)
	x := Build(root, 0)
	span, _ := x.SpanOf(root)
	found, _ := x.Lookup(TagKey("P"), span)
	assert.Equal(t, []int32{3, 5}, found)

	for range scansBeforeBuild {
		assert.False(t, x.Missed(ClassKey("a"), 6))
	}
	assert.True(t, x.Missed(ClassKey("other"), 1))
	found, _ = x.Lookup(ClassKey("a"), span)
	assert.Equal(t, []int32{4, 5}, found)
	_, ok := x.Lookup(IDKey("a"), span)
	assert.False(t, ok)
}
