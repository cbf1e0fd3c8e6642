package main

import (
	"bytes"
	"encoding/csv"
	"io"
	"strings"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/internal/text/lazy"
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
	laterPart = lazy.Regexp(`[;\t][^;\t]*`)
	// prose is how a sentence goes on, as in "thanks; @ann": a space, and then no call or link.
	prose = lazy.Regexp(`^ [-+@][^=(|]*$`)
	// formulaLine needs more evidence than a sign, since lines often start with a bullet.
	formulaLine = lazy.Regexp(`([\r\n])([ "]*(?:=[^=>\r\n]|[-+@][^\r\n]*(?:[\pL\pN]\(|\|.*!)))`)
)

// defused puts an apostrophe before a cell that a spreadsheet would run.
func defused(cell string) string {
	if isFormula(cell) {
		return "'" + withPartsDefused(cell)
	}
	return withPartsDefused(cell)
}

// withPartsDefused is for the spreadsheets that split a row at semicolons or tabs. They miss the
// quotes around a cell after a comma, so each of its lines is a cell as well.
func withPartsDefused(cell string) string {
	if !strings.ContainsAny(cell, ";\t\r\n") {
		return cell // most have one part, and the patterns below are slow
	}
	safe := laterPart().ReplaceAllStringFunc(cell, func(part string) string {
		separator, text := part[:1], part[1:]
		if isFormula(strings.TrimLeft(text, `"`)) && !prose().MatchString(text) {
			return separator + "'" + text
		}
		return part
	})
	return formulaLine().ReplaceAllString(safe, "$1'$2")
}

// isFormula does not count a number with a unit or a word after it.
func isFormula(text string) bool {
	if !formulaStart().MatchString(text) || onlySigns().MatchString(text) {
		return false
	}
	number := signedNumber().FindString(text)
	return number == "" || goesOn().MatchString(text[len(number):])
}
