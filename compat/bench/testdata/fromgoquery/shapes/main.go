// This program has the shapes that calls take in real code.
package main

import (
	"fmt"
	"net/url"
	"strings"
	"sync/atomic"

	"github.com/PuerkitoBio/goquery"
	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"

	"example.com/user/page"
)

var shop = page.Load(`<h1>Tea <br> "shop"</h1><ul><li>Green<li>black <i>new</i></ul><style>a > b {}</style>`)

func main() {
	markup()
	nodes()
	embedded()
	functionValues()
	matchers()
	nilMatchers()
	interfaces()
	withoutImport()
	dotImport()
	constrained()
}

func inner(s *goquery.Selection) (string, error) { return s.Html() }

func markup() {
	shop.Find("::-moz-placeholder:nonsense") // a bad selector is no error of Html
	var text, err = shop.Title().Html()
	fmt.Println(text, err)
	if text, err = goquery.OuterHtml(shop.Title()); err == nil {
		fmt.Println(text)
	}
	fmt.Println(inner(shop.Find("style")))
	fmt.Println(shop.Find("none").Html())
	defer shop.Html()
	fmt.Println(shop.Find("li").Contents().Not("i").Not("b").Text(), shop.Find("li:contains(green)").Length())
}

func nodes() {
	items := shop.Find("li")
	seen := map[*html.Node]bool{}
	seen[items.Nodes[0]] = true
	for i, n := range items.Nodes {
		fmt.Println(i, n.FirstChild.Data, seen[n], len(items.Nodes), items.Nodes[uint8(i)] == n)
	}
	items.Nodes[1].Data = "dt"
	fmt.Println(goquery.NodeName(&goquery.Selection{Nodes: items.Nodes[1:]}), shop.Find("li").Length(), shop.Find("none").Nodes == nil)

	list := page.List{{Nodes: items.Nodes[:1]}, new(goquery.Selection), {}}
	list[1].Nodes = append(list[1].Nodes, items.Get(-1))
	for _, s := range list {
		fmt.Println(s.Text())
	}
}

type visitor struct{}

func (visitor) Visit(s *goquery.Selection) string { return s.Text() }

func embedded() {
	var err error
	if shop.Url, err = url.Parse("%"); err != nil {
		fmt.Println(shop.Url == nil, err)
	}
	shop.Url, _ = url.Parse("/coffee")
	fmt.Println(shop.Url)
	shop.Url = &url.URL{Path: "/tea"}
	fmt.Println(shop.Url, shop.URL, shop.Size(), shop.Length, shop.Document.Url.Path, len(shop.Nodes))
	var latest atomic.Pointer[goquery.Document]
	latest.Store(shop.Document)
	fmt.Println(latest.Load().Size(), shop.Find("ul").Union(shop.Title()).Get(0).Data)
	row := page.Row{Selection: *shop.Find("li")}
	fmt.Println(row.Html())
	fmt.Println(row.Selection.Html())
	fmt.Println(page.Visitor(visitor{}).Visit(&row.Selection), row.Get(0).Data)
}

func functionValues() {
	size, find, outer, length := shop.Find("ul").Size, shop.Find, goquery.OuterHtml, (*goquery.Selection).Size
	fmt.Println(outer(find("h1")))
	fmt.Println(size(), length(find("li")), (*goquery.Selection).Text(find("li")))
	title := shop.Title()
	inner, name, load := title.Html, goquery.NodeName, goquery.NewDocumentFromReader
	title = find("li") // inner keeps the selection that it was made from
	fmt.Println(inner())
	loaded, _ := load(strings.NewReader("<p>"))
	fmt.Println(name(title), loaded.Find("p").Size())
	fmt.Println(goquery.Map[int](find("ul"), func(_ int, s *goquery.Selection) int { return s.Children().Size() }))
}

type rule struct{ matcher cascadia.Selector }

func count(m goquery.Matcher) int { return shop.FindMatcher(m).Length() }

func matchers() {
	compiled, err := cascadia.Compile("ul i")
	_, bad := cascadia.Compile("[")
	fmt.Println(count(rule{compiled}.matcher), err, bad != nil, shop.FindMatcher(goquery.Single("h1, ul")).Text())
}

func compile(selector string) (goquery.Matcher, error) {
	if selector == "" {
		return nil, nil
	}
	return cascadia.Compile(selector)
}

func nilMatchers() {
	none, _ := compile("")
	var alsoNone goquery.Matcher = nil
	rules := []rule{{nil}, {matcher: nil}, {cascadia.MustCompile("i")}}
	rules[2].matcher = nil
	fmt.Println(none == nil, nil != alsoNone, rules[0].matcher == nil, rules[1].matcher == nil, rules[2].matcher == nil)
	fmt.Println(shop.Title().NextUntilMatcher(nil).Size())
}

type finder interface {
	Find(selector string) *goquery.Selection
}

type cell goquery.Selection

func interfaces() {
	for _, f := range []finder{shop.Document, shop.Find("ul")} {
		fmt.Println((*goquery.Selection)((*cell)(f.Find("li"))).Size())
	}
	switch value := any(shop.Title()).(type) {
	case *goquery.Selection:
		fmt.Println(value.Size())
	}
}
