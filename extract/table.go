package extract

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/dom"
)

// maxCells is the largest grid that Table builds. Spans let a few bytes of
// markup ask for one of gigabytes.
const maxCells = 5_000_000

// The HTML standard's limits on spans.
const (
	maxColspan = 1000
	maxRowspan = 65534
)

// Table returns the InnerText, trimmed, of the cells of the table that is the
// first node of s. Every row has the same length. A cell that spans rows or columns
// is repeated in each, and a missing cell is "". The thead comes first and the tfoot
// last, as they are displayed. A nested table is only text in its cell.
func Table(s *domq.Selection) ([][]string, error) {
	switch {
	case s.Err() != nil:
		return nil, s.Err()
	case !s.Exists():
		return nil, errors.New("extract: Table: the selection is empty")
	case s.TagName() != "table":
		return nil, fmt.Errorf("extract: Table: the selection starts with <%s>, not <table>", s.TagName())
	}
	groups := rowGroups(s.First())
	g := grid{maxWidth: maxCells / max(len(slices.Concat(groups...)), 1)}
	for _, rows := range groups {
		g.spans = g.spans[:0] // none reaches beyond its group
		for _, row := range rows {
			if !g.addRow(row) {
				return nil, fmt.Errorf("extract: Table: the grid would exceed the limit of %d cells", maxCells)
			}
		}
	}
	for i, row := range g.rows {
		g.rows[i] = append(row, make([]string, g.width-len(row))...)
	}
	return g.rows, nil
}

// rowGroups returns the rows of each section, in the order of display.
func rowGroups(table *domq.Selection) [][]*domq.Selection {
	var head, foot []*domq.Selection
	var bodies [][]*domq.Selection
	loose := false // the last of bodies holds rows that have no section
	for _, child := range table.Children("thead, tbody, tfoot, tr").All() {
		tag := child.TagName()
		rows := domq.Map(child.Children("tr"), func(_ int, row *domq.Selection) *domq.Selection { return row })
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

type grid struct {
	rows            [][]string
	spans           []span // by column
	width, maxWidth int
}

// A span is a cell's claim on a column.
type span struct {
	text string
	rows int // still to be filled; negative for the rest of the group
}

// addRow reports false if the row is wider than maxWidth.
func (g *grid) addRow(row *domq.Selection) bool {
	cells, column := row.Children("td, th"), 0
	texts := cells.Texts()
	for i, cell := range cells.All() {
		for column < len(g.spans) && g.spans[column].rows != 0 {
			column++
		}
		claim := span{strings.Trim(texts[i], dom.Space), spanOf(cell, "rowspan", maxRowspan)}
		if claim.rows == 0 {
			claim.rows = -1
		}
		end := column + max(spanOf(cell, "colspan", maxColspan), 1)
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
	filled := make([]string, len(g.spans))
	for i := range g.spans {
		if s := &g.spans[i]; s.rows != 0 {
			filled[i] = s.text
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
