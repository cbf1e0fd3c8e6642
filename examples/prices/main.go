// Prices scrapes a table. It is the program in the README.
package main

import (
	_ "embed"
	"fmt"
	"log"

	"github.com/go-domq/domq"
)

//go:embed prices.html
var page string

func main() {
	doc, err := domq.ParseString(page)
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range doc.Find("table.prices tr:gt(0)").Not(".ad").All() {
		fmt.Println(row.Find("td:eq(1)").CleanText(), row.Find("a").AbsURL("href"))
	}
	if err := doc.Err(); err != nil { // a mistyped selector above is reported here
		log.Fatal(err)
	}
}
