package table

import (
	"slices"
	"strings"
	"unicode/utf8"
	"unique"
)

// A Header is the rows that name a table's columns, and the rows of data below it.
type Header struct {
	rows, Data [][]*Cell
	names      [][]*name // of the cells in rows
	width      int
}

// Header finds the rows that name the columns. A table with a th and a td in every row is
// one record, unless more of the wanted names are in its first row than in its first column.
func (g *Grid) Header(wanted ...string) *Header {
	g = g.withoutFlatRows()
	labels, values := g.labelledValues()
	above := g.headerAbove()
	if labels == nil {
		return above
	}
	beside := newHeader([][]*Cell{labels}, [][]*Cell{values}, true)
	count := func(h *Header) int {
		return len(slices.DeleteFunc(slices.Clone(wanted), func(name string) bool { return !h.Has(name) }))
	}
	if count(above) > count(beside) {
		return above
	}
	return beside
}

// withoutFlatRows drops the rows that a browser gives no height, because the next row has
// all their cells and more: <tr><th rowspan=2>1990<tr><td>One.
func (g *Grid) withoutFlatRows() *Grid {
	kept := &Grid{hasBody: g.hasBody}
	spansDown := func(c, below *Cell) bool { return c == below || !c.Exists() }
	for i, row := range g.Rows {
		if i+1 < len(g.Rows) && len(distinct(row)) > 0 && slices.EqualFunc(row, g.Rows[i+1], spansDown) && !slices.Equal(row, g.Rows[i+1]) {
			continue
		}
		kept.Rows = append(kept.Rows, row)
		if i < g.headRows {
			kept.headRows++
		}
	}
	return kept
}

func (g *Grid) headerAbove() *Header {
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
	h := newHeader(slices.Concat(rows[:1], slices.DeleteFunc(rows[1:], isBanner)), nil, false)
	for _, row := range g.Rows[end:] {
		if h.isData(row) {
			h.Data = append(h.Data, row)
		}
	}
	return h
}

func newHeader(rows, data [][]*Cell, areLabels bool) *Header {
	h := &Header{rows: rows, Data: data, width: len(rows[0])}
	known := map[*Cell]*name{} // a cell may span a thousand columns
	for _, row := range rows {
		names := make([]*name, len(row))
		for column, c := range row {
			if known[c] == nil {
				known[c] = nameOf(c, areLabels)
			}
			names[column] = known[c]
		}
		h.names = append(h.names, names)
	}
	return h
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
func distinct(row []*Cell) (cells []*Cell) {
	for i, c := range row {
		if (i == 0 || c != row[i-1]) && c.Exists() {
			cells = append(cells, c)
		}
	}
	return cells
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
	if len(cells) > 2 && cells[len(cells)-1].TagName() == "td" && cells[len(cells)-2].TagName() == "th" && cells[len(cells)-1].Is(":empty") {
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
	const maxRepeatedRows = 10 // or a long header would be compared with each row of a long table
	return !slices.ContainsFunc(h.rows[:min(len(h.rows), maxRepeatedRows)], func(names []*Cell) bool { return h.repeats(names, row) })
}

// repeats reports whether row says what a row of the header does. Below "Yes, No", a first
// row "yes, no" is data, and so is any "a, b" below "A, B". So a td that differs in case
// repeats a name only if it is longer than a letter and comes after some data.
func (h *Header) repeats(names, row []*Cell) bool {
	return slices.EqualFunc(names, row, func(name, c *Cell) bool {
		a, b := name.gist(), c.gist()
		caseMayDiffer := c.TagName() == "th" || len(h.Data) > 0 && a.isWord
		return a.exact == b.exact || caseMayDiffer && a.folded == b.folded
	})
}

// A gist is a cell's text without footnote marks, sort arrows and spaces. It is interned, so
// that a long cell which spans many rows costs nothing to compare.
type gist struct {
	exact, folded unique.Handle[string]
	isWord        bool // longer than a letter
}

func (c *Cell) gist() *gist {
	if c.known == nil {
		text := footnoteMark().ReplaceAllString(strings.TrimFunc(c.Text(), isDecoration), "")
		text = strings.Join(strings.Fields(text), "")
		c.known = &gist{unique.Make(text), unique.Make(strings.ToLower(text)), utf8.RuneCountInString(text) > 1}
	}
	return c.known
}
