package table

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheExactNameWins(t *testing.T) {
	g, err := Read(parse(t, `<table><tr><th>Price<sup>1</sup><th>Price<th>Speed<th>Speed ↑<th>Age*<th>Age<th>Size<select><option>All</select>
		<th>Tax<sup>1</sup><th>Tax<sup>2</sup>`).Find("table"))
	require.NoError(t, err)
	for name, want := range map[string]int{"Price1": 0, "price": 1, "Speed": 2, "Speed ↑": 3, "Age*": 4, "Age": 5, "Size": 6, "Size All": 6, "Tax2": 8} {
		got, err := g.Header().Column(name)
		require.NoError(t, err)
		assert.Equal(t, want, got, name)
	}
	_, err = g.Header().Column("Tax")
	assert.ErrorContains(t, err, "ambiguous")
}

func TestWantedNamesSayWhichWayATableRuns(t *testing.T) {
	g, err := Read(parse(t, "<table><tr><th>Name<td>Price<tr><th>Tea<td>4<tr><th>Coffee<td>5").Find("table"))
	require.NoError(t, err)
	assert.Equal(t, [][]string{{"Tea", "4"}, {"Coffee", "5"}}, textsOf(g.Header("Name", "Price").Data))
	assert.Equal(t, [][]string{{"Price", "4", "5"}}, textsOf(g.Header("Name", "Tea").Data))
	assert.Len(t, g.Header("Name").Data, 1)
}
