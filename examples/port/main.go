// Port is script.js in Go, line for line. It prints the same markup that the
// script leaves in Chromium, which is recorded in chromium.html.
package main

import (
	_ "embed"
	"fmt"
	"log"
	"strings"

	"github.com/go-domq/domq"
)

//go:embed page.html
var page string

func main() {
	markup, err := tidied()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(markup)
}

func tidied() (string, error) {
	doc, err := domq.ParseString(page)
	if err != nil {
		return "", err
	}
	doc.Find("script, .ad").Remove()
	doc.Find("p").FilterFunc(func(_ int, p *domq.Selection) bool { return strings.TrimSpace(p.Text()) == "" }).Not(":has(img)").Remove()
	doc.Find("font").Contents().Unwrap()

	// A table of contents.
	contents := domq.Fragment("<ol class='contents'></ol>")
	for i, heading := range doc.Find("article :header").All() {
		id := heading.AttrOr("id", fmt.Sprint("section-", i+1))
		heading.SetAttr("id", id)
		link := domq.Fragment("<a></a>").SetAttr("href", "#"+id).SetText(heading.Text())
		domq.Fragment("<li></li>").Append(link).AddClass("level-" + heading.TagName()).AppendTo(contents)
	}
	contents.InsertAfter(doc.Find("h1:first")).Wrap(domq.HTML("<nav></nav>"))

	// Links.
	doc.Find("article a[href^='http']").SetAttr("rel", "noopener").AddClass("external").After(domq.HTML("<sup>↗</sup>"))
	doc.Find("a[href$='.pdf']").Append(domq.Text(" (PDF)")).WrapInner(domq.HTML("<em></em>"))
	for _, image := range doc.Find("img[alt]").All() {
		image.Wrap(domq.HTML("<span class='figure'></span>")).After(domq.Fragment("<small></small>").SetText(image.AttrOr("alt", "")))
	}

	// The table.
	table := doc.Find("table").RemoveAttr("border cellpadding").SetCSS("border-collapse", "collapse")
	table.Find("tr").Not(":has(td:parent)").Remove()
	for _, cell := range table.Find("tr:first td").All() {
		cell.ReplaceWith(domq.Fragment("<th></th>").SetHTML(cell.HTML()))
	}
	domq.Fragment("<thead></thead>").Append(table.Find("tr:first")).PrependTo(table)
	table.Find("tbody tr:odd").AddClass("stripe")
	cups := 0.0
	for _, row := range table.Find("[data-cups]").All() {
		value, _ := row.Data("cups")
		number, _ := value.(float64)
		cups += number
	}
	table.Append(domq.HTML(fmt.Sprint("<tr class='total'><td>Cups</td><td>", cups, "</td></tr>")))

	// The form becomes a summary of itself.
	form := doc.Find("form")
	summary := domq.Fragment("<dl></dl>").SetAttr("data-query", form.Serialize())
	for _, field := range form.SerializeArray() {
		summary.Append(domq.Fragment("<dt></dt>").SetText(field.Name), domq.Fragment("<dd></dd>").SetText(field.Value))
	}
	form.Hide().Before(summary)

	return doc.Find("html").OuterHTML(), doc.Err()
}
