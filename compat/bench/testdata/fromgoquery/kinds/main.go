// Each line that this program prints differs after the move. A comment names the note that explains it.
package main

import (
	"fmt"
	"os"
	"strings"
	"text/template"

	"github.com/PuerkitoBio/goquery"
)

const page = `<meta property=og:title><table><tr><td>Tea <a href=h>green</a></table><p> </p>`

func main() {
	doc, _ := goquery.NewDocumentFromReader(strings.NewReader(page))
	row, first := doc.Find("tr"), "*"

	fmt.Println(doc.Find("meta[property=og:title]").Length()) // note: selectors
	fmt.Println(row.Not("[").Length())                        // note: selectors
	fmt.Println(doc.Find("p:empty").Length())                 // note: selectors
	fmt.Println(row.Find(":contains(green)").Length())        // note: selectors
	fmt.Println(row.Find(strings.ToLower("> TD")).Length())   // note: selectors

	single := goquery.Single(first) // note: other-calls
	fmt.Println(doc.Find("body").FindMatcher(single).Size())
	fmt.Println(goquery.NewDocumentFromNode(row.Get(0)).Add("p").Size()) // note: other-calls
	fmt.Println(row.Clone().End().Size())                                // note: other-calls

	var link interface{ Attr(string) (string, bool) } = row.Find("a") // note: other-calls
	fmt.Println(link.Attr("HREF"))

	size := template.Must(template.New("").Parse("{{.Size}}"))
	fmt.Println(size.Execute(os.Stdout, row) == nil) // note: other-calls
}
