package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Header is the rows that name a table's columns, and the rows of data below it.
type Header struct {
	rows, Data [][]*Cell
	// For each column, from top to bottom: its names, and the whole text of their cells.
	names, texts [][]string
}

// Header finds the rows that name the columns.
func (g *Grid) Header() *Header {
	labels, values := g.labelledValues()
	if labels != nil {
		return newHeader([][]*Cell{labels}, [][]*Cell{values}, labelName)
	}
	start := 0
	for start < len(g.Rows) && isTitle(g.Rows[start]) {
		start++
	}
	if start == len(g.Rows) { // a table of one column
		start = slices.IndexFunc(g.Rows, func(row []*Cell) bool { return len(distinct(row)) > 0 })
	}
	if start < 0 {
		return new(Header)
	}
	end := start + 1
	for end < len(g.Rows) && g.continuesHeader(start, end) {
		end++
	}
	if end == len(g.Rows) && end > g.headRows { // th all the way down
		end = max(start+1, g.headRows)
	}
	rows := slices.Clone(g.Rows[start:end])
	h := newHeader(slices.Concat(rows[:1], slices.DeleteFunc(rows[1:], isBanner)), nil, columnName)
	for _, row := range g.Rows[end:] {
		if h.isData(row) {
			h.Data = append(h.Data, row)
		}
	}
	return h
}

func newHeader(rows, data [][]*Cell, nameOf func(*Cell) string) *Header {
	return &Header{rows, data, namesIn(rows, nameOf), namesIn(rows, (*Cell).Text)}
}

func namesIn(rows [][]*Cell, nameOf func(*Cell) string) [][]string {
	names := make([][]string, len(rows[0]))
	known := map[*Cell]string{} // a cell may span a thousand columns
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
func (g *Grid) labelledValues() (labels, values []*Cell) {
	for i, row := range g.Rows {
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

func (g *Grid) continuesHeader(start, i int) bool {
	first, row := g.Rows[start], g.Rows[i]
	// A thead with no end tag holds the data too.
	couldBeData := !g.hasBody && slices.ContainsFunc(row, func(c *Cell) bool { return c.TagName() == "td" && c.Text() != "" })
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
func distinct(row []*Cell) []*Cell {
	return slices.DeleteFunc(slices.Compact(slices.Clone(row)), func(c *Cell) bool { return !c.Exists() })
}

// isTitle reports whether a row has too little to name the columns of a wider table.
func isTitle(row []*Cell) bool {
	cells := distinct(row)
	return len(cells) < 2 || !slices.ContainsFunc(cells, func(c *Cell) bool { return c.Text() != "" || c.TagName() == "th" })
}

// isBanner reports whether a row is one cell that spans several columns.
func isBanner(row []*Cell) bool { return len(row) > 1 && row[0] == row[1] && len(distinct(row)) == 1 }

// isHeading reports whether a row is all th, but for blank cells in its corner.
func isHeading(row []*Cell) bool {
	cells := distinct(row)
	if len(cells) > 2 && cells[len(cells)-1].TagName() == "td" && cells[len(cells)-2].TagName() == "th" && cells[len(cells)-1].HTML() == "" {
		cells = cells[:len(cells)-1] // above a column of buttons, say
	}
	for len(cells) > 0 && cells[0].TagName() == "td" && cells[0].Text() == "" {
		cells = cells[1:]
	}
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(c *Cell) bool { return c.TagName() != "th" })
}

// isData leaves out empty rows, repeats of the header, and one cell under all its names.
func (h *Header) isData(row []*Cell) bool {
	names := h.rows[len(h.rows)-1]
	lastNamed := len(names) - 1
	for lastNamed > 0 && !names[lastNamed].Exists() {
		lastNamed--
	}
	if len(distinct(row)) == 0 || row[0] == row[lastNamed] && names[0] != names[lastNamed] && isBanner(row) {
		return false
	}
	return !slices.ContainsFunc(h.rows, func(names []*Cell) bool { return h.repeats(names, row) })
}

// repeats reports whether row says what a row of the header does. Below "Yes, No", a first
// row "yes, no" is data, and so is any "a, b" below "A, B". So a td that differs in case
// repeats a name only if it is longer than a letter and comes after some data.
func (h *Header) repeats(names, row []*Cell) bool {
	return slices.EqualFunc(names, row, func(name, c *Cell) bool {
		a, b := bareName(name.Text()), bareName(c.Text())
		caseMayDiffer := c.TagName() == "th" || len(h.Data) > 0 && utf8.RuneCountInString(a) > 1
		return a == b || caseMayDiffer && strings.EqualFold(a, b)
	})
}

// settle picks the column that is meant. Where one name spans several, as over a flag
// and a country, that is the only one with text of its own.
func (h *Header) settle(columns []int) (column int, ok bool) {
	names := h.rows[len(h.rows)-1]
	column = columns[0]
	for _, other := range columns[1:] {
		hasOwnText := func(i, rival int) bool {
			return slices.ContainsFunc(h.Data, func(row []*Cell) bool { return row[i] != row[rival] && row[i].Text() != "" })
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
func (h *Header) String() string {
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
