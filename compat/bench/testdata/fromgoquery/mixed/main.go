// In this program some selections must stay on goquery. A comment names the note that each line gets.
package main

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"example.com/crawler"
	"github.com/PuerkitoBio/goquery"
	"golang.org/x/net/html"
)

const page = `<ul><li>a<br><li>b</ul>`

func main() {
	crawler.Visit(page, func(e *crawler.Element) {
		list := e.DOM.Find("ul") // note: what-stays-on-goquery
		list.Children().EachWithBreak(func(_ int, s *goquery.Selection) bool { return printItem(s) })
		own, _ := goquery.NewDocumentFromReader(strings.NewReader(list.Text()))
		fmt.Println(own.Find("body").Size(), list.Size())
	})
	fmt.Println(crawler.Run(plugin{})) // note: what-stays-on-goquery
	crawler.Visit(page, linked)
	handedOver()
	custom()
	reversed()
	asValue()
	asInterface()
	throughAny()
}

func printItem(item *goquery.Selection) bool {
	fmt.Println(item.Html())
	return true
}

type tree struct {
	parent *tree
	*goquery.Selection
}

func linked(e *crawler.Element) {
	top := tree{nil, e.DOM} // note: what-stays-on-goquery
	fmt.Println(tree{parent: &top}.parent.Size())
}

type plugin struct{}

func (plugin) Inspect(s *goquery.Selection) string { return s.Text() }

func handedOver() {
	doc, _ := goquery.NewDocumentFromReader(strings.NewReader(page))
	fmt.Println(crawler.Count(doc.Find("li"))) // note: what-stays-on-goquery
}

type everything struct{}

func (everything) Match(*html.Node) bool                  { return true }
func (everything) MatchAll(n *html.Node) []*html.Node     { return slices.Collect(n.Descendants()) }
func (everything) Filter(nodes []*html.Node) []*html.Node { return nodes }

func custom() {
	doc, _ := goquery.NewDocumentFromReader(strings.NewReader(page))
	fmt.Println(doc.FindMatcher(everything{}).Size()) // note: what-stays-on-goquery
}

func reversed() {
	doc, _ := goquery.NewDocumentFromReader(strings.NewReader(page))
	items := doc.Find("li")
	slices.Reverse(items.Nodes)   // note: what-stays-on-goquery
	items.Nodes[1] = items.Get(0) // note: what-stays-on-goquery
	fmt.Println(items.Text())
}

func asValue() {
	doc, _ := goquery.NewDocumentFromReader(strings.NewReader(page))
	next := doc.Find("li").Next // note: what-stays-on-goquery
	fmt.Println(next().Size())
}

type markupSource interface{ Html() (string, error) }

func asInterface() {
	doc, _ := goquery.NewDocumentFromReader(strings.NewReader(page))
	sources := map[string]markupSource{"list": doc.Find("ul")} // note: what-stays-on-goquery
	fmt.Println(sources["list"].Html())
}

func throughAny() {
	var store sync.Map
	crawler.Visit(page, func(e *crawler.Element) { store.Store("key", e.DOM) }) // note: what-stays-on-goquery
	value, _ := store.Load("key")
	fmt.Println(value.(*goquery.Selection).Size())
	switch s := value.(type) {
	case *goquery.Selection:
		fmt.Println(s.Html())
	}
}
