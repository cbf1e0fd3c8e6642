package main

import (
	"cmp"
	"fmt"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

func (j *job) printTable(table *domq.Selection) error {
	if j.json {
		return j.printTableRecords(table)
	}
	rows, err := extract.Table(table)
	if err != nil {
		return err
	}
	cells := make([][]*domq.Selection, len(rows))
	if j.lineNumber {
		cells, _ = extract.Cells(table) // which fails only where Table does
	}
	j.send(message{startsTable: true})
	for i, row := range rows {
		j.printRow(j.startOf(cells[i], table), row)
	}
	return nil
}

// startOf returns the tr of a row, if -n needs it. Cells that span from above have an earlier one.
func (c *config) startOf(row []*domq.Selection, table *domq.Selection) *domq.Selection {
	start := table
	for _, cell := range row {
		if c.lineNumber && cell.Exists() && lineOf(cell.Parent()) > lineOf(start) {
			start = cell.Parent()
		}
	}
	return start
}

func (j *job) printTableRecords(table *domq.Selection) error {
	names, rows, err := extract.Columns(table)
	keys := j.keysFor(names)
	for _, row := range rows {
		record := j.record(j.startOf(row, table))
		for i, cell := range row {
			record.add(keys[i], cell.CleanText())
		}
		j.printRecord(record)
	}
	return err
}

// keysFor numbers the names that are blank or taken, so that no column is lost.
func (c *config) keysFor(names []string) (keys []string) {
	taken := map[string]int{}
	for i, name := range names {
		name = cmp.Or(name, fmt.Sprint("column ", i+1))
		key := name
		for taken[key] > 0 || c.isOriginKey(key) {
			taken[name] = max(taken[name], 1) + 1
			key = fmt.Sprint(name, " ", taken[name])
		}
		keys, taken[key] = append(keys, key), 1
	}
	return keys
}
