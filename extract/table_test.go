package extract_test

import (
	"net/url"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq/extract"
)

func TestHeaderIsFoundAsAPersonWould(t *testing.T) {
	type city struct {
		CityName string
		Count    int `col:"population"`
		Note     string
	}
	const data = "<tr><th>Ur<td>1<tr><td>Kish<td>2"
	for _, markup := range []string{
		"<tr><td>City name<td>Population" + data,
		"<thead><tr><th>City name<th>Population" + data,
		"<thead><tr><th rowspan=2>City name<th>Census<tr><th>Population<tr><td><input><td>" + data + "<tfoot><tr><td colspan=2>Source",
		"<thead><tr><td>City name<td>Population" + data,
		"<thead><tr><th>City name<td>Population</thead><tr><th>Ur<td>1<tr><th>Kish<td>2",
		"<tr><th>▼ City name<sup>a</sup><th>Population<sup>1</sup> <i>▲</i>" + data,
		"<tr><th>City name ↕<th>Population²<tr><td>Ur<td>1<tr><th>CITY NAME<th>Population²<tr><td>Kish<td>2",
		"<tbody>" + data + "<thead><tr><td>CITY<br>NAME<td>Population<sup>[2]</sup><tr><td><input><td><input>",
		"<tr><th colspan=99>Cities<tr><tr><th>City&nbsp;name:<th>Population*" + data,
		"<thead><tr><th colspan=2>Cities<tbody><tr><th>City name<th>Population<tr><th colspan=2>Sumer" + data + "<tr><td colspan=2>Source",
		"<tr><th rowspan=2>City name<th>Census<tr><th>Population" + data + "<tr><th rowspan=2>City name<th>Census<tr><th>Population",
		"<tr><td><th>Population<tr><th>City name<th>" + data,
		"<tr><td rowspan=2>City name<td colspan=2>Census<tr><td>Population<td>Year" + data,
		"<tr><th>City name<th>Population[a]<tr><th>Ur<td>1<tr><td>city name<td>population<tr><th>Kish<th>2",
		"<tr><th colspan=2>City name<th>Population<tr><td><img><td>Ur<td>1<tr><td colspan=2>Kish<td>2",
	} {
		var got []city
		require.NoError(t, extract.UnmarshalTable(parse(t, "<table>"+markup).Find("table"), &got), markup)
		assert.Equal(t, []city{{"Ur", 1, ""}, {"Kish", 2, ""}}, got, markup)
	}
}

func TestColumnsAreNamedWithoutDoubt(t *testing.T) {
	table := parse(t, `<table><tr><th rowspan=2>Total<th colspan=2>Men<th colspan=2>Women<th rowspan=2>L [km]<th rowspan=2>L [mi]
		<tr><th>Total<th>Age<th>Total<th>Pay<tr><td>1<td>2<td>3<td>4<td>5<td>6<td>7`).Find("table")
	const refused = 0
	for column, want := range map[string]int{
		"Total": 1, "men total": 2, "Age": 3, "Women / Total": 4, "L [mi]": 7, "L": refused, "Men": refused, "Height": refused,
	} {
		rows := reflect.New(reflect.SliceOf(withField(0, `col:"`+column+`"`).Type().Elem()))
		err := extract.UnmarshalTable(table, rows.Interface())
		if want == refused {
			require.ErrorContains(t, err, `the columns are "Total", "Men Total", "Men Age"`, column)
		} else {
			require.NoError(t, err)
			assert.EqualValues(t, want, rows.Elem().Index(0).Field(0).Int(), column)
		}
	}
}

func TestTagsApplyInsideTheCell(t *testing.T) {
	type named struct{ Name string }
	type row struct {
		named
		Link  *url.URL `col:"Name" find:"a" attr:"href"`
		Price float64  `decimal:"."`
		Sold  bool     `match:"yes"`
	}
	table := parse(t, "<table><tr><th>Name<th>Price<th>Sold<tr><td><a href=/a>A</a><td>N/A<td>no<tr><td>B<td>$1,200<td>yes<tr><td>C").Find("table")
	var got []*row
	require.ErrorContains(t, extract.UnmarshalTable(table, &got), `[0].Price: cannot read "N/A"`)
	assert.Equal(t, []*row{
		{named{"A"}, &url.URL{Scheme: "https", Host: "example.com", Path: "/a"}, 0, false}, {named{"B"}, nil, 1200, true}, {named: named{"C"}},
	}, got)

	require.ErrorContains(t, extract.UnmarshalTable(table, &[]struct{ Sold bool }{}), "add a tag")
	require.ErrorContains(t, extract.UnmarshalTable(table, &[]struct{ Other int }{}), "no field")
	require.ErrorContains(t, extract.UnmarshalTable(parse(t, "<table>").Find("table"), &got), "no named columns")
	for _, v := range []any{nil, got, &row{}, &[]string{}, (*[]row)(nil)} {
		assert.ErrorContains(t, extract.UnmarshalTable(table, v), "slice of structs")
	}
}

func TestCells(t *testing.T) {
	cells, err := extract.Cells(parse(t, "<table><tr><th colspan=2><a href=x></a><tr><td>").Find("table"))
	require.NoError(t, err)
	assert.Equal(t, "https://example.com/shop/x", cells[0][1].Find("a").AbsURL("href"))
	assert.True(t, cells[1][0].Exists())
	assert.False(t, cells[1][1].Exists())
}

func TestTableAndColumns(t *testing.T) {
	table := parse(t, "<table><tr><th>Name<th>Price<tr><td colspan=2>Teas<tr><td>Assam<td>4").Find("table")
	texts, err := extract.Table(table)
	require.NoError(t, err)
	assert.Equal(t, [][]string{{"Name", "Price"}, {"Teas", "Teas"}, {"Assam", "4"}}, texts)
	names, rows, err := extract.Columns(table)
	require.NoError(t, err)
	assert.Equal(t, []string{"Name", "Price"}, names)
	require.Len(t, rows, 1)
	assert.Equal(t, "4", rows[0][1].CleanText())

	_, err = extract.Table(nil)
	require.EqualError(t, err, "extract: Table: the selection is empty")
	_, _, err = extract.Columns(table.Find(":nope"))
	require.ErrorContains(t, err, ":nope")
}

func TestDetailsAreOneRecord(t *testing.T) {
	type details struct {
		Weight float64 `match:"[0-9.]+"`
		Price  float64 `decimal:"."`
		Change string  `col:"Change ▼"`
	}
	var got []details
	table := parse(t, "<table><tr><th>Weight:<td>1.5 kg<tr><th>Price<td>$19<sup>99</sup><tr><th>Change ▲<td>up<tr><th>Change ▼<td>down").Find("table")
	require.NoError(t, extract.UnmarshalTable(table, &got))
	assert.Equal(t, []details{{1.5, 19.99, "down"}}, got)
}

func TestFieldsThatNameTheFirstRow(t *testing.T) {
	type tea struct {
		Name  string
		Price int
	}
	var got []tea
	require.NoError(t, extract.UnmarshalTable(parse(t, "<table><tr><th>Name<td>Price<tr><th>Tea<td>4<tr><th>Coffee<td>5").Find("table"), &got))
	assert.Equal(t, []tea{{"Tea", 4}, {"Coffee", 5}}, got)
}
