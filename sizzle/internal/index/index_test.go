package index

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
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
