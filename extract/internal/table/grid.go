// Package table reads an HTML table in three steps. Spans are laid out into a grid, as a
// browser does (grid.go). The rows that name the columns are told from the data, as a
// person would (header.go). A column is then found by its name, which is its header's text
// without sort arrows and footnote marks (names.go, columns.go).
package table

import (
	"errors"
	"fmt"
	"slices"

	"github.com/go-domq/domq"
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

// A Cell stands in each place of the grid that it spans.
type Cell struct {
	*domq.Selection
	clean string
	read  bool
	known *gist
}

// Text returns the CleanText, which is read once however far the cell spans.
func (c *Cell) Text() string {
	if !c.read {
		c.clean, c.read = c.CleanText(), true
	}
	return c.clean
}

// A Grid is the cells of a table, in rows of equal length.
type Grid struct {
	Rows            [][]*Cell
	headRows        int    // how many of rows are in the thead
	hasBody         bool   // there is a tbody, even an empty one, or a row in no section
	missing         *Cell  // fills the gaps
	spans           []span // by column
	width, maxWidth int
}

// A span is a cell's claim on a column.
type span struct {
	cell *Cell
	rows int // still to be filled; negative for the rest of the group
}

// Read lays out the table that is the first node of s.
func Read(s *domq.Selection) (*Grid, error) {
	switch {
	case !s.Exists():
		return nil, errors.New("the selection is empty")
	case s.TagName() != "table":
		return nil, fmt.Errorf("the selection starts with <%s>, not <table>", s.TagName())
	}
	groups := rowGroups(s.First())
	g := &Grid{headRows: len(groups[0]), hasBody: len(groups) > 2, missing: &Cell{Selection: s.Slice(0, 0)}}
	g.maxWidth = maxCells / max(len(slices.Concat(groups...)), 1)
	for _, rows := range groups {
		g.spans = g.spans[:0] // none reaches beyond its group
		for _, row := range rows {
			if !g.addRow(row) {
				return nil, fmt.Errorf("the grid would exceed the limit of %d cells", maxCells)
			}
		}
	}
	for i, row := range g.Rows {
		g.Rows[i] = append(row, slices.Repeat([]*Cell{g.missing}, g.width-len(row))...)
	}
	return g, nil
}

// shownChildren returns the children that match selector and take room.
func shownChildren(parent *domq.Selection, selector string) (shown []*domq.Selection) {
	for _, child := range parent.Children(selector).All() {
		if !hidesItself(child) {
			shown = append(shown, child)
		}
	}
	return shown
}

// hidesItself is not :hidden, which would take in all of a table in a hidden tab.
func hidesItself(s *domq.Selection) bool {
	if display := s.CSS("display"); display != "" {
		return dom.EqualFold(display, "none")
	}
	return s.Prop("hidden") && !s.Is("[hidden=until-found i]")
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
func (g *Grid) addRow(row *domq.Selection) bool {
	column := 0
	for _, s := range shownChildren(row, "td, th") {
		for column < len(g.spans) && g.spans[column].rows != 0 {
			column++
		}
		claim := span{&Cell{Selection: s}, spanOf(s, "rowspan", maxRowspan)}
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
	filled := make([]*Cell, len(g.spans))
	for i := range g.spans {
		filled[i] = g.missing
		if s := &g.spans[i]; s.rows != 0 {
			filled[i] = s.cell
			s.rows--
		}
	}
	g.Rows, g.width = append(g.Rows, filled), max(g.width, len(filled))
	return true
}

func spanOf(cell *domq.Selection, attribute string, limit int) int {
	if n, ok := dom.LeadingInt(cell.AttrOr(attribute, "")); ok && n >= 0 {
		return min(n, limit)
	}
	return 1
}
