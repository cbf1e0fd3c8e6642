package extract

import (
	"errors"
	"fmt"
	"slices"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract/internal/number"
	"github.com/go-domq/domq/internal/dom"
)

// maxCells is the largest grid that is built. Spans let a few bytes of markup ask
// for one of gigabytes.
const maxCells = 5_000_000

// The HTML standard's limits on spans.
const (
	maxColspan = 1000
	maxRowspan = 65534
)

// Table returns the CleanText of the cells of the table that is the first node of s.
// Every row has the same length. A cell that spans rows or columns is repeated in
// each, and a missing cell is "". As in a browser, the thead comes first and the tfoot
// last, and hidden sections, rows and cells take no room. A nested table is only text
// in its cell.
func Table(s *domq.Selection) ([][]string, error) { return mapGrid("Table", s, (*cell).text) }

// Cells is like [Table], but returns the cells themselves. A missing one is an empty
// selection.
func Cells(s *domq.Selection) ([][]*domq.Selection, error) {
	return mapGrid("Cells", s, (*cell).selection)
}

func mapGrid[T any](function string, s *domq.Selection, read func(*cell) T) ([][]T, error) {
	g, err := readGrid(function, s)
	if err != nil {
		return nil, err
	}
	return mapRows(g.rows, read), nil
}

func mapRows[T any](cells [][]*cell, read func(*cell) T) (rows [][]T) {
	for _, row := range cells {
		values := make([]T, len(row))
		for i, c := range row {
			values[i] = read(c)
		}
		rows = append(rows, values)
	}
	return rows
}

// A cell stands in each place of the grid that it spans.
type cell struct {
	*domq.Selection
	clean string
	read  bool
}

func (c *cell) selection() *domq.Selection { return c.Selection }

func (c *cell) text() string {
	if !c.read {
		c.clean, c.read = c.CleanText(), true
	}
	return c.clean
}

type grid struct {
	rows            [][]*cell
	headRows        int    // how many of rows are in the thead
	hasBody         bool   // there is a tbody, even an empty one, or a row in no section
	missing         *cell  // fills the gaps
	spans           []span // by column
	width, maxWidth int
}

// A span is a cell's claim on a column.
type span struct {
	cell *cell
	rows int // still to be filled; negative for the rest of the group
}

func readGrid(function string, s *domq.Selection) (*grid, error) {
	switch {
	case s.Err() != nil:
		return nil, s.Err()
	case !s.Exists():
		return nil, errors.New("extract: " + function + ": the selection is empty")
	case s.TagName() != "table":
		return nil, fmt.Errorf("extract: %s: the selection starts with <%s>, not <table>", function, s.TagName())
	}
	groups := rowGroups(s.First())
	g := &grid{headRows: len(groups[0]), hasBody: len(groups) > 2, missing: &cell{Selection: s.Slice(0, 0)}}
	g.maxWidth = maxCells / max(len(slices.Concat(groups...)), 1)
	for _, rows := range groups {
		g.spans = g.spans[:0] // none reaches beyond its group
		for _, row := range rows {
			if !g.addRow(row) {
				return nil, fmt.Errorf("extract: %s: the grid would exceed the limit of %d cells", function, maxCells)
			}
		}
	}
	for i, row := range g.rows {
		g.rows[i] = append(row, slices.Repeat([]*cell{g.missing}, g.width-len(row))...)
	}
	return g, nil
}

// shownChildren returns the children that match selector and take room.
func shownChildren(parent *domq.Selection, selector string) (shown []*domq.Selection) {
	for _, child := range parent.Children(selector).All() {
		if !number.HidesItself(child) {
			shown = append(shown, child)
		}
	}
	return shown
}

// rowGroups returns the rows of each section: the head, any bodies, and the foot.
func rowGroups(table *domq.Selection) [][]*domq.Selection {
	var head, foot []*domq.Selection
	var bodies [][]*domq.Selection
	loose := false // the last of bodies holds rows that have no section
	for _, child := range shownChildren(table, "thead, tbody, tfoot, tr") {
		tag, rows := child.TagName(), shownChildren(child, "tr")
		switch {
		case tag == "tr" && loose:
			bodies[len(bodies)-1] = append(bodies[len(bodies)-1], child)
		case tag == "tr":
			bodies = append(bodies, []*domq.Selection{child})
		case tag == "thead" && head == nil:
			head = rows
		case tag == "tfoot" && foot == nil:
			foot = rows
		default:
			bodies = append(bodies, rows)
		}
		loose = tag == "tr"
	}
	return append(slices.Insert(bodies, 0, head), foot)
}

// addRow reports false if the row is wider than maxWidth.
func (g *grid) addRow(row *domq.Selection) bool {
	column := 0
	for _, s := range shownChildren(row, "td, th") {
		for column < len(g.spans) && g.spans[column].rows != 0 {
			column++
		}
		claim := span{&cell{Selection: s}, spanOf(s, "rowspan", maxRowspan)}
		if claim.rows == 0 {
			claim.rows = -1
		}
		end := column + max(spanOf(s, "colspan", maxColspan), 1)
		if end > g.maxWidth {
			return false
		}
		g.spans = append(g.spans, make([]span, max(end-len(g.spans), 0))...)
		for ; column < end; column++ {
			if g.spans[column].rows == 0 {
				g.spans[column] = claim
			}
		}
	}
	filled := make([]*cell, len(g.spans))
	for i := range g.spans {
		filled[i] = g.missing
		if s := &g.spans[i]; s.rows != 0 {
			filled[i] = s.cell
			s.rows--
		}
	}
	g.rows, g.width = append(g.rows, filled), max(g.width, len(filled))
	return true
}

func spanOf(cell *domq.Selection, attribute string, limit int) int {
	if n, ok := dom.LeadingInt(cell.AttrOr(attribute, "")); ok && n >= 0 {
		return min(n, limit)
	}
	return 1
}
