package table

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestNamesAndData(t *testing.T) {
	for markup, want := range map[string][][]string{
		"<thead><tr><th>Name<th>Price<tr><td>Kettle<td>24":       {{"Name", "Price"}, {"Kettle", "24"}},
		"<thead><tr><th>Name<th>Mass<tr><td><td>kg<tbody>":       {{"Name", "Mass kg"}},
		"<thead><tr><th colspan=2>Men<th>All<tr><th>A<th>B<th>C": {{"Men A", "Men B", "All C"}},

		"<tr><th>Weight:<td>2 kg<tr><th>Colour \u200f:\u200e<td>red<tr><th>Note<td>":      {{"Weight", "Colour", "Note"}, {"2 kg", "red", ""}},
		"<thead><tr><th colspan=2>Details<tbody><tr><th>A<td>1<tr><th>More<tr><th>B<td>2": {{"A", "B"}, {"1", "2"}},
		"<thead><tr><th>A<td>1":                    {{"A"}, {"1"}},
		"<tr><th>Key<th>Value<tr><th>Weight:<td>2": {{"Key", "Value"}, {"Weight:", "2"}},

		"<tr><th>A<th>B<tr><td>a<td>b<tr><td>A<td>B<tr><td>a<td>b": {{"A", "B"}, {"a", "b"}, {"a", "b"}},
		"<tr><th>Year<th>Title<tr><th rowspan=2>1990<tr><td>One<tr><th rowspan=3>1991<tr><td>Two<tr><td>Three": {
			{"Year", "Title"}, {"1990", "One"}, {"1991", "Two"}, {"1991", "Three"},
		},
		"<tr><th>Size<select><option>All<option>S</select><th><button>Mass</button> (kg)<th>Age <button>Sort</button>": {{"Size", "Mass (kg)", "Age"}},
		"<thead><tr><th>A<th>B<tr><td><select><option>All</select><td><tbody>":                                         {{"A", "B"}},
		"<tr><th>Price<th>Price<sup>1</sup><th>Speed<th>Speed ↑<th>Age ↑":                                              {{"Price", "Price1", "Speed", "Speed ↑", "Age"}},
		"<tr><th>Yes<th>No<tr><td>yes<td>no":                                                                           {{"Yes", "No"}, {"yes", "no"}},

		"<tr><th>Price<sup>1</sup> (€)<th>2020<sup>2, 3</sup><th>ID<sup><a href=#n>2</a></sup><th>▲":   {{"Price (€)", "2020", "ID", "▲"}},
		"<tr><th>Area (km<sup>2</sup>)<th>m³<th>NO<sub>x</sub><sup>1</sup><th>1<sup>st</sup><th>A → B": {{"Area (km2)", "m³", "NOx", "1st", "A → B"}},
	} {
		g, err := Read(parse(t, "<table>"+markup).Find("table"))
		require.NoError(t, err)
		h := g.Header()
		assert.Equal(t, want, append([][]string{h.Names(func(int) bool { return true })}, textsOf(h.Data)...), markup)
	}
}
