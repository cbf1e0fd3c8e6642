package main

import (
	"bytes"
	"encoding/csv"
	"io"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/lazy"
)

// A csvWriter writes rows that are safe to open in a spreadsheet. It leaves write errors to out.
type csvWriter struct {
	out    io.Writer
	quoter *csv.Writer
}

func newCSVWriter(out io.Writer) csvWriter { return csvWriter{out, csv.NewWriter(out)} }

func (w csvWriter) writeRow(cells []string) {
	if len(cells) == 1 && cells[0] == "" {
		_, _ = io.WriteString(w.out, `""`+"\n") // a blank line would be no row at all
		return
	}
	row := make([]string, len(cells))
	for i, cell := range cells {
		row[i] = defused(cell)
	}
	_ = w.quoter.Write(row)
	w.quoter.Flush()
}

// printRow gives the origin of s columns, since a prefix would break the quoting.
func (j *job) printRow(s *domq.Selection, cells []string) {
	j.rows.writeRow(append(j.origin(s), cells...))
}

// fieldHeader returns the header row of --csv.
func (c *config) fieldHeader() []byte {
	var names []string
	for _, key := range []string{"source", "line"} {
		if c.isOriginKey(key) {
			names = append(names, key)
		}
	}
	for _, f := range c.fields {
		names = append(names, f.name)
	}
	var header bytes.Buffer
	newCSVWriter(&header).writeRow(names)
	return header.Bytes()
}

// printFieldRow puts each value of a list on a line of its own within the cell.
func (j *job) printFieldRow(match *domq.Selection) {
	cells := make([]string, len(j.fields))
	for i, f := range j.fields {
		cells[i] = strings.Join(j.fieldValues(f, match), "\n")
	}
	j.printRow(match, cells)
}

var (
	formulaStart = lazy.Regexp(`^[\s\p{Z}]*[-=+@＝＋－＠]`)
	signedNumber = lazy.Regexp(`^[-+]\p{Zs}?\p{Sc}?[.,]?\d[\d.,\p{Zs}]*([eE][-+]?\d+)?[%\p{Zs}]*`)
	// goesOn is what makes a formula of a number: an operator next, a call, or a link to a program.
	goesOn    = lazy.Regexp(`^[-+*/^&=<>:;\s＋－＊／]|[\pL\pN]\(|[|!]`)
	onlySigns = lazy.Regexp(`^[-+/\s]+$`)
)

// defused puts an apostrophe before a cell that a spreadsheet would run. A number with a
// unit or a word after it is no formula.
func defused(cell string) string {
	if !formulaStart().MatchString(cell) || onlySigns().MatchString(cell) {
		return cell
	}
	if number := signedNumber().FindString(cell); number != "" && !goesOn().MatchString(cell[len(number):]) {
		return cell
	}
	return "'" + cell
}
