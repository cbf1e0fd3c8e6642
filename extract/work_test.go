package extract_test

import (
	"fmt"
	"net/url"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

func TestNoSmallPageTakesMuchMemory(t *testing.T) {
	const n = 5000
	items := func(s *domq.Selection) error {
		return extract.UnmarshalSchema(s, &[]struct {
			Name  []string
			Image []url.URL
		}{})
	}
	columns := func(s *domq.Selection) error {
		_, _, err := extract.Columns(s.Find("table"))
		return err
	}
	rows := func(v any) func(*domq.Selection) error {
		return func(s *domq.Selection) error { return extract.UnmarshalTable(s.Find("table"), v) }
	}
	long, referrers := strings.Repeat("word", 5*n), strings.Repeat("<i itemscope itemref=r></i>", n)
	base := "<base href=/" + long + "/>"
	span := "<table><tr><th>A<th>B<tr><td rowspan=0>" + strings.Repeat("<b>word</b> ", n) + strings.Repeat("<tr><td>1", n)
	for name, c := range map[string]struct {
		markup    string
		read      func(*domq.Selection) error
		isRefused bool
	}{
		"many names":          {`<p id=r itemprop="` + numbered("a%d\n", n) + `"></p>` + referrers, items, true},
		"a long name":         {"<p id=r itemprop=A" + long + "></p>" + referrers, items, true},
		"nested values":       {"<p itemscope>" + strings.Repeat("<span itemprop=name>", n) + long, items, true},
		"one id":              {base + jsonLD("["+strings.Repeat(`{"@id":"#n"},`, n)+`{"name":"x"}]`), items, false},
		"many ids":            {base + jsonLD("["+numbered(`{"@id":"a%d"},`, n)+"]"), items, true},
		"many links":          {base + jsonLD(`{"image":[`+strings.Repeat(`"a",`, n)+"]}"), items, true},
		"many types":          {jsonLD(`{"@id":"a","x":1,"@type":[`+numbered(`"A%d",`, n)+"]}", `{"@id":"a","x":1,"@type":[`+numbered(`"B%d",`, n)+"]}"), items, false},
		"doubling lists":      {jsonLD(`{"name":{"@id":"0"}}`, strings.Join(chainOfLists(60), ",")), items, true},
		"a tall cell":         {span, columns, false},
		"a tall cell, copied": {span, rows(&[]struct{ A *string }{}), false},
		"a tall cell, reread": {span, rows(&[]struct{ A []string }{}), true},
		"a wide name":         {"<table><tr><th colspan=1000>" + long + "<th>B<tr><td>1", columns, false},
		"a wide name, sought": {"<table><tr><th colspan=1000>" + long + "<th>B<tr><td>1", rows(&[]struct{ B string }{}), false},
		"a wide name, joined": {"<table><tr><th colspan=1000>" + long + "<th>B<tr>" + numbered("<th>%d", 1001) + "<tr><td>1", columns, true},
	} {
		page := parse(t, c.markup)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := c.read(page)
		runtime.ReadMemStats(&after)
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(150<<20), name)
		if c.isRefused {
			assert.ErrorContains(t, err, "exceed the limit", name)
		} else {
			assert.NoError(t, err, name)
		}
	}
}

// chainOfLists returns lists that each hold the next one twice.
func chainOfLists(length int) (lists []string) {
	for i := range length {
		lists = append(lists, fmt.Sprintf(`{"@id":"%d","@type":"ItemList","itemListElement":["x",{"@id":"%d"},{"@id":"%[2]d"}]}`, i, i+1))
	}
	return lists
}

func TestRowsUnderOneCellShareNothing(t *testing.T) {
	var got []struct {
		Year *int
		Tags []string `col:"Year" find:"b"`
	}
	require.NoError(t, extract.UnmarshalTable(parse(t, "<table><tr><th>Year<th>Title<tr><td rowspan=2><b>1990</b><td>A<tr><td>B").Find("table"), &got))
	*got[0].Year, got[0].Tags[0] = 0, ""
	assert.Equal(t, 1990, *got[1].Year)
	assert.Equal(t, []string{"1990"}, got[1].Tags)
}
