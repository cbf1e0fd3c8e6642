package extract

import (
	"fmt"
	"slices"
	"strings"
)

// A header is the rows that name a table's columns, and the rows of data below it.
type header struct {
	rows, data [][]*cell
	names      [][]string // for each column, from top to bottom
}

func findHeader(g *grid) *header {
	start := 0
	for start < len(g.rows) && isTitle(g.rows[start]) {
		start++
	}
	if start == len(g.rows) { // a table of one column
		start = slices.IndexFunc(g.rows, func(row []*cell) bool { return len(distinct(row)) > 0 })
	}
	if start < 0 {
		return new(header)
	}
	end := start + 1
	for end < len(g.rows) && g.continuesHeader(start, end) {
		end++
	}
	if end == len(g.rows) && end > g.headRows { // th all the way down
		end = max(start+1, g.headRows)
	}
	h := &header{rows: slices.Clone(g.rows[start:end]), names: make([][]string, g.width)}
	h.rows = slices.Concat(h.rows[:1], slices.DeleteFunc(h.rows[1:], isBanner))
	for column := range h.names {
		for _, row := range h.rows {
			if name := strings.Join(strings.Fields(row[column].text()), " "); name != "" {
				h.names[column] = slices.Compact(append(h.names[column], name))
			}
		}
	}
	for _, row := range g.rows[end:] {
		if h.isData(row) {
			h.data = append(h.data, row)
		}
	}
	return h
}

func (g *grid) continuesHeader(start, i int) bool {
	if start < g.headRows {
		return i < g.headRows
	}
	first, row := g.rows[start], g.rows[i]
	if isHeading(first) && isHeading(row) {
		return !isBanner(row)
	}
	// Names may be in td, with a rowspan beside those that are split.
	for column, c := range row {
		if c.Exists() && c == first[column] {
			return len(distinct(first)) < len(distinct(row))
		}
	}
	return false
}

// distinct returns the cells of a row, each once.
func distinct(row []*cell) []*cell {
	return slices.DeleteFunc(slices.Compact(slices.Clone(row)), func(c *cell) bool { return !c.Exists() })
}

// isTitle reports whether a row has too little to name the columns of a wider table.
func isTitle(row []*cell) bool {
	cells := distinct(row)
	return len(cells) < 2 || !slices.ContainsFunc(cells, func(c *cell) bool { return c.text() != "" || c.TagName() == "th" })
}

// isBanner reports whether a row is one cell that spans several columns.
func isBanner(row []*cell) bool { return len(row) > 1 && row[0] == row[1] && len(distinct(row)) == 1 }

// isHeading reports whether a row is all th, but for blank cells in its corner.
func isHeading(row []*cell) bool {
	cells := distinct(row)
	if len(cells) > 2 && cells[len(cells)-1].TagName() == "td" && cells[len(cells)-2].TagName() == "th" && cells[len(cells)-1].HTML() == "" {
		cells = cells[:len(cells)-1] // above a column of buttons, say
	}
	for len(cells) > 0 && cells[0].TagName() == "td" && cells[0].text() == "" {
		cells = cells[1:]
	}
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(c *cell) bool { return c.TagName() != "th" })
}

// isData leaves out empty rows, repeats of the header, and one cell under all its names.
func (h *header) isData(row []*cell) bool {
	names := h.rows[len(h.rows)-1]
	lastNamed := len(names) - 1
	for lastNamed > 0 && !names[lastNamed].Exists() {
		lastNamed--
	}
	if len(distinct(row)) == 0 || row[0] == row[lastNamed] && names[0] != names[lastNamed] && isBanner(row) {
		return false
	}
	sameText := func(a, b *cell) bool { return a.text() == b.text() || withoutMarks(a.text()) == withoutMarks(b.text()) }
	return !slices.ContainsFunc(h.rows, func(names []*cell) bool { return slices.EqualFunc(names, row, sameText) })
}

// settle picks the column that is meant. Where one name spans several, as over a flag
// and a country, that is the only one with text of its own.
func (h *header) settle(columns []int) (column int, ok bool) {
	names := h.rows[len(h.rows)-1]
	column = columns[0]
	for _, other := range columns[1:] {
		hasOwnText := func(i, rival int) bool {
			return slices.ContainsFunc(h.data, func(row []*cell) bool { return row[i] != row[rival] && row[i].text() != "" })
		}
		switch {
		case names[other] != names[column]:
			return 0, false
		case !hasOwnText(other, column):
		case hasOwnText(column, other):
			return 0, false
		default:
			column = other
		}
	}
	return column, true
}

// String lists the columns for an error.
func (h *header) String() string {
	const most = 50
	var quoted []string
	for _, names := range h.names {
		if names != nil {
			quoted = append(quoted, fmt.Sprintf("%.80q", strings.Join(names, " ")))
		}
	}
	switch {
	case quoted == nil:
		return "the table has no named columns"
	case len(quoted) > most:
		quoted = append(quoted[:most], "…")
	}
	return "the columns are " + strings.Join(quoted, ", ")
}
