package extract

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A header is the rows that name a table's columns, and the rows of data below it.
type header struct {
	rows, data [][]*cell
	// For each column, from top to bottom: its names, and the whole text of their cells.
	names, texts [][]string
}

func findHeader(g *grid) *header {
	labels, values := g.labelledValues()
	if labels != nil {
		return newHeader([][]*cell{labels}, [][]*cell{values}, labelName)
	}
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
	rows := slices.Clone(g.rows[start:end])
	h := newHeader(slices.Concat(rows[:1], slices.DeleteFunc(rows[1:], isBanner)), nil, columnName)
	for _, row := range g.rows[end:] {
		if h.isData(row) {
			h.data = append(h.data, row)
		}
	}
	return h
}

func newHeader(rows, data [][]*cell, nameOf func(*cell) string) *header {
	return &header{rows, data, namesIn(rows, nameOf), namesIn(rows, (*cell).text)}
}

func namesIn(rows [][]*cell, nameOf func(*cell) string) [][]string {
	names := make([][]string, len(rows[0]))
	known := map[*cell]string{} // a cell may span a thousand columns
	for _, row := range rows {
		for column, c := range row {
			name, ok := known[c]
			if !ok {
				name = strings.Join(strings.Fields(nameOf(c)), " ")
				known[c] = name
			}
			if name != "" {
				names[column] = slices.Compact(append(names[column], name))
			}
		}
	}
	return names
}

// labelledValues returns the two columns of a table that has a th and a td in every row,
// as a product's details do, or else nil. Headings may stand between the rows.
func (g *grid) labelledValues() (labels, values []*cell) {
	for i, row := range g.rows {
		cells := distinct(row)
		switch {
		case len(cells) == 0, isBanner(row), len(cells) == 1 && cells[0].TagName() == "th":
		case len(cells) != 2, cells[0].TagName() != "th", cells[1].TagName() != "td", i < g.headRows && g.hasBody:
			return nil, nil
		default:
			labels, values = append(labels, cells[0]), append(values, cells[1])
		}
	}
	return labels, values
}

func (g *grid) continuesHeader(start, i int) bool {
	first, row := g.rows[start], g.rows[i]
	// A thead with no end tag holds the data too.
	couldBeData := !g.hasBody && slices.ContainsFunc(row, func(c *cell) bool { return c.TagName() == "td" && c.text() != "" })
	if start < g.headRows && !couldBeData {
		return i < g.headRows
	}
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
	return !slices.ContainsFunc(h.rows, func(names []*cell) bool { return h.repeats(names, row) })
}

// repeats reports whether row says what a row of the header does. Data can do so too,
// so a td in another case must be a word, and come after some data.
func (h *header) repeats(names, row []*cell) bool {
	return slices.EqualFunc(names, row, func(name, c *cell) bool {
		a, b := bareName(name.text()), bareName(c.text())
		caseMayDiffer := c.TagName() == "th" || len(h.data) > 0 && utf8.RuneCountInString(a) > 1
		return a == b || caseMayDiffer && strings.EqualFold(a, b)
	})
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
