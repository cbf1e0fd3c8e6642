package memo

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"
)

func TestTableKeepsSlotsApartAsItGrows(t *testing.T) {
	var table Table
	for _, size := range []int{1, initialEntries, 2 * smallEntries, 3} {
		nodes := make([]html.Node, size)
		for i := range nodes {
			require.True(t, table.Add(0, &nodes[i]))
			table.Put(1, &nodes[i], int32(i))
		}
		for i := range nodes {
			value, known := table.GetOrPut(1, &nodes[i], -1)
			require.True(t, known)
			require.EqualValues(t, i, value)
			require.False(t, table.Add(0, &nodes[i]))
			require.False(t, table.Has(2, &nodes[i]))
		}
		table.Reset()
		table.Add(2, nil)
		assert.False(t, table.Has(0, &nodes[0]), "after a reset")
	}
}

func TestFalseIsNotUnknown(t *testing.T) {
	table, n := Borrow(), new(html.Node)
	defer table.Release()
	_, known := table.GetBool(0, n)
	assert.False(t, known)

	table.PutBool(0, n, false)
	value, known := table.GetBool(0, n)
	assert.True(t, known)
	assert.False(t, value)
}
