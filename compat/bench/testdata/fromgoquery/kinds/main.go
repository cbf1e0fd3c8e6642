// Each line that this program prints differs after the move. A comment names the note that explains it.
package main

import (
	"errors"
	"fmt"
	"strings"
	"testing/iotest"

	"github.com/PuerkitoBio/goquery"
)

const page = `<table><tr><td>Tea <a title=t href=h>green</a></table><p id=p title=t lang=en class=c> </p><input checked><svg><use xlink:href=#a>`

func main() {
	doc, _ := goquery.NewDocumentFromReader(strings.NewReader(page))
	row, p := doc.Find("tr"), doc.Find("p")
	const lowerCase = "td:contains(tea)"
	selector := strings.ToLower("TR TD")
	broken := errors.New("broken")

	fmt.Println(row.Html())                                               // note: markup-compared-as-a-string
	fmt.Println(p.RemoveAttr("id").Get(0).Attr)                           // note: the-order-of-attributes
	fmt.Println(p.Add("tr").Get(0).Data)                                  // note: the-order-after-union-and-add
	fmt.Println(row.Find("tr td").Length())                               // note: the-first-step-of-a-selector
	fmt.Println(doc.Find("tr:has(tr td)").Length())                       // note: the-first-step-in-has
	fmt.Println(doc.Find(lowerCase).Length())                             // note: contains-and-case
	fmt.Println(row.Find(selector).Length())                              // note: selectors-that-are-data
	fmt.Println(p.AttrOr("LANG", "none"))                                 // note: attribute-names
	fmt.Println(doc.Find("input").Attr("checked"))                        // note: attribute-names
	fmt.Println(doc.Find("use").Attr("xlink:href"))                       // note: attribute-names
	fmt.Println(p.Clone().AppendHtml("<tr>").Contents().Size())           // note: inserted-markup
	fmt.Println(doc.Find("p:empty").Length())                             // note: other-selectors
	fmt.Println(row.Find("> td").Length())                                // note: other-selectors
	fmt.Println(doc.Find("p, input").PrevAll().Get(0).Data)               // note: rarer-kinds
	fmt.Println(doc.Find("td").Contents().Filter(":matches(Tea)").Size()) // note: text-nodes

	fmt.Println(doc.Find("body").FindMatcher(goquery.Single("*")).Size())     // note: rarer-kinds
	fmt.Println(goquery.NewDocumentFromNode(row.Get(0)).Find("tr td").Size()) // note: the-first-step-of-a-selector
	fmt.Println(p.Empty().Is("p"))                                            // note: rarer-kinds

	_, err := goquery.NewDocumentFromReader(iotest.ErrReader(broken)) // note: loading
	fmt.Println(err == broken)
}
