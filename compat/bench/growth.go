package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-domq/domq"
)

const fewRows, manyRows = 2000, 20_000

func firstCells(rows int) *domq.Selection {
	return must(domq.ParseString("<table>" + strings.Repeat("<tr><td class=a>x<td>y", rows))).Find(".a")
}

// compareGrowth shows what ten times the rows cost for each row. One small table stays in the
// processor's cache from call to call. Ten in turn do not, so they show the method's own growth.
func compareGrowth() {
	times := manyRows / fewRows
	large := []*domq.Selection{firstCells(manyRows)}
	one := slices.Repeat([]*domq.Selection{firstCells(fewRows)}, times)
	var several []*domq.Selection
	for range times {
		several = append(several, firstCells(fewRows))
	}
	fmt.Printf("%-30s %26s %26s\n", "ns a row in domq: of 20,000", "of one table of 2,000", "of ten in turn")
	for _, m := range []struct {
		name string
		work func(cells *domq.Selection)
	}{
		{"Add", func(s *domq.Selection) { s.Add("tr") }},
		{"Siblings", func(s *domq.Selection) { s.Siblings() }},
		{"Parent", func(s *domq.Selection) { s.Parent() }},
		{"Next, which keeps no state", func(s *domq.Selection) { s.Next() }},
		{"Path of each", func(s *domq.Selection) {
			s.SetAttr("title", "").Each(func(_ int, cell *domq.Selection) { cell.Path() })
		}},
	} {
		over := func(tables []*domq.Selection) func() {
			return func() {
				for _, cells := range tables {
					m.work(cells)
				}
			}
		}
		const repeats = 20
		cached, inTurn := newRace(), newRace()
		for round := range *rounds {
			cached.time(round, repeats, over(large), over(one))
			inTurn.time(round, repeats, over(large), over(several))
		}
		// A thousandth of the rows turns microseconds into nanoseconds.
		fmt.Printf("%-30s %s %s\n", m.name, cached.summary(manyRows/1000), inTurn.summary(manyRows/1000))
	}
}
