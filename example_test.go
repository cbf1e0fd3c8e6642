package domq_test

import (
	"fmt"
	"log"
	"net/url"
	"os"
	"strings"

	"github.com/go-domq/domq"
)

func page(markup string, opts ...domq.Option) *domq.Document {
	doc, err := domq.ParseString(markup, opts...)
	if err != nil {
		log.Fatal(err)
	}
	return doc
}

func ExampleParse() {
	doc, err := domq.Parse(strings.NewReader("<meta charset=latin1><p>caf\xe9"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(doc.Find("p").CleanText(), doc.Encoding())
	// Output: café windows-1252
}

func ExampleParseXML() {
	doc, err := domq.ParseXML(strings.NewReader(`<item><link>/tea</link><dc:creator>Editors</dc:creator></item>`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(doc.Find(`link, dc\:creator`).CleanTexts())
	// Output: [/tea Editors]
}

func ExampleDocument_Err() {
	doc := page("<p>tea")
	fmt.Printf("%q\n", doc.Find("p:frist").CleanText())
	fmt.Println(doc.Err())
	// Output:
	// ""
	// domq: selector "p:frist", offset 1: unknown pseudo-class :frist; did you mean :first?
}

func ExampleDocument_Render() {
	doc := page("<!doctype html><p>tea")
	doc.Find("p").AddClass("hot")
	if err := doc.Render(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output: <!DOCTYPE html><html><head></head><body><p class="hot">tea</p></body></html>
}

func ExampleSelection_All() {
	for i, item := range page("<li>a<li>b<li>c").Find("li").Slice(1).All() {
		fmt.Println(i, item.CleanText(), item.Index())
	}
	// Output:
	// 0 b 1
	// 1 c 2
}

func ExampleMap() {
	fmt.Println(domq.Map(page("<p>tea<p>milk").Find("p"), func(_ int, p *domq.Selection) int { return len(p.CleanText()) }))
	// Output: [3 4]
}

func ExampleSelection_Find() {
	lists := page("<ul><li>a<li class=ad>b</ul><ul><li>c<li>d</ul>").Find("ul")
	fmt.Println(lists.Find("li:last").CleanTexts(), lists.Find("li").Not(".ad").Filter(":gt(0)").CleanTexts())
	// Output: [b d] [c d]
}

func ExampleSelection_NextUntil() {
	doc := page("<h2>Tea</h2><p>green<p>black<h2>Milk</h2><p>oat")
	fmt.Println(doc.Find("h2:contains(Tea)").NextUntil("h2").CleanTexts())
	// Output: [green black]
}

func ExampleSelection_Attr() {
	p := domq.Fragment(`<p id="tea" data-item-count="3" style="color: green">hot<br></p>`)
	id, _ := p.Attr("id")
	count, _ := p.Data("itemCount")
	fmt.Printf("%s %T %s %s\n", id, count, p.CSS("color"), p.HTML())
	// Output: tea float64 green hot<br>
}

func ExampleSelection_Serialize() {
	form := page(`<form><input name=q><select name=size><option>S<option>L</select></form>`).Find("form")
	form.Find("[name=q]").SetVal("green tea")
	fmt.Println(form.Serialize())
	// Output: q=green%20tea&size=S
}

func ExampleSelection_Append() {
	doc := page("<p>a</p><i>b</i>")
	doc.Find("p").Append(domq.HTML("<br>"), domq.Text("<br>"), doc.Find("i")).Wrap(domq.HTML("<div>"))
	fmt.Println(doc.Find("body").HTML())
	// Output: <div><p>a<br>&lt;br&gt;<i>b</i></p></div>
}

func ExampleSelection_CleanTexts() {
	doc := page("<p> Green&nbsp;tea </p><details><summary>More</summary><p>Black tea</details>")
	fmt.Printf("%q\n", doc.Find("p").CleanTexts())
	// Output: ["Green tea" "Black tea"]
}

func ExampleSelection_InnerText() {
	div := page("<div><h2>Opening   hours</h2>Mon<br>Tue<script>x()</script></div>").Find("div")
	fmt.Printf("%q\n%q\n", div.Text(), div.InnerText())
	// Output:
	// "Opening   hoursMonTuex()"
	// "Opening hours\nMon\nTue"
}

func ExampleSelection_AbsURL() {
	doc := page(`<a href="../tea">`, domq.WithURL(&url.URL{Scheme: "https", Host: "example.com", Path: "/shop/new/"}))
	fmt.Println(doc.Find("a").AbsURL("href"))
	// Output: https://example.com/shop/tea
}
