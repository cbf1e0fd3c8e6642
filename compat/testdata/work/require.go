package main

import (
	"errors"
	"log"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

// failsInEachRow counts the work of a loop whose search finds nothing in any row, as after a redesign.
func failsInEachRow(name string, fail func(row *domq.Selection) error) {
	sized("failing "+name, func(size int) func() {
		doc, err := domq.ParseString("<table>" + numbered(size/5, "<tr id=r%d><td class=price>"))
		check(err)
		return func() {
			for _, row := range doc.Find("tr").All() {
				if _, ok := errors.AsType[*domq.NoMatchError](fail(row)); !ok {
					log.Fatalf("%s found something", name)
				}
			}
		}
	})
}

func init() {
	failsInEachRow("Parent", func(row *domq.Selection) error { return row.Parent(".x").Require().Err() })
	failsInEachRow("Find", func(row *domq.Selection) error { return row.Find("+ .detail").Require().Err() })
	failsInEachRow("required tag", func(row *domq.Selection) error {
		return extract.Unmarshal(row, &struct {
			Detail string `find:"+ .detail" required:"true"`
		}{})
	})
}
