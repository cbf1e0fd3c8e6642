package sizzle_test

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/sizzle"
)

func Example() {
	root, err := html.Parse(strings.NewReader(`<ul>
		<li><a href="/sencha">Sencha</a></li>
		<li class="ad"><a href="/kettles">Kettles!</a></li>
		<li><a href="/assam">Assam</a></li>
	</ul>`))
	if err != nil {
		log.Fatal(err)
	}
	links, err := sizzle.Compile("li:not(.ad) > a[href]")
	if err != nil {
		log.Fatal(err)
	}
	for _, link := range links.Select(root) {
		href, _ := sizzle.Attr(link, "href")
		fmt.Println(sizzle.Text(link), href)
	}
	// Output:
	// Sencha /sencha
	// Assam /assam
}

// Compiling

func ExampleCompile() {
	_, err := sizzle.Compile("li:frist")
	fmt.Println(err)
	// Output: selector "li:frist", offset 2: unknown pseudo-class :frist; did you mean :first?
}

func ExampleSyntaxError() {
	_, err := sizzle.Compile("ul > li:frist")
	if mistake, ok := errors.AsType[*sizzle.SyntaxError](err); ok {
		fmt.Println(mistake.Selector)
		fmt.Println(strings.Repeat("-", mistake.Offset)+"^", mistake.Msg)
	}
	// Output:
	// ul > li:frist
	// -------^ unknown pseudo-class :frist; did you mean :first?
}

func ExampleEscape() {
	// Without the backslashes, this id would be read as an id, a pseudo-class and a class.
	fmt.Println("#" + sizzle.Escape("cart:item.price"))
	// Output: #cart\:item\.price
}

func ExampleQuote() {
	title := `The "best" tea (2024)`
	fmt.Println("h2:contains(" + sizzle.Quote(title) + ")")
	// Output: h2:contains("The \"best\" tea (2024)")
}

func ExampleTokenize() {
	groups, err := sizzle.Tokenize("ul > li.new, a[href]")
	if err != nil {
		log.Fatal(err)
	}
	for i, tokens := range groups {
		for _, token := range tokens {
			fmt.Println(i, token.Type, token.Value)
		}
	}
	// Output:
	// 0 TAG ul
	// 0 > >
	// 0 TAG li
	// 0 CLASS .new
	// 1 TAG a
	// 1 ATTR [href]
}

// Searching and matching

func ExampleSelector_Select() {
	root, _ := html.Parse(strings.NewReader(`<main><ul><li>Sencha</li><li>Assam</li></ul></main>`))
	list := sizzle.MustCompile("ul").SelectFirst(root)
	fmt.Println(len(sizzle.MustCompile("li").Select(list)))
	// Every part of the selector must match inside the list, and main is around it.
	fmt.Println(len(sizzle.MustCompile("main li").Select(list)))
	// Output:
	// 2
	// 0
}

func ExampleSelector_MatchAll() {
	root, _ := html.Parse(strings.NewReader(`<main><ul><li>Sencha</li><li>Assam</li></ul></main>`))
	list := sizzle.MustCompile("ul").SelectFirst(root)
	// Unlike Select, MatchAll tests the list itself, and looks at what is around it.
	for _, element := range sizzle.MustCompile("main *").MatchAll(list) {
		fmt.Println(element.Data)
	}
	// Output:
	// ul
	// li
	// li
}

func ExampleSelector_Match() {
	root, _ := html.Parse(strings.NewReader(`<nav><a>Home</a></nav><main><a>Sencha</a></main>`))
	inMenu := sizzle.MustCompile("nav a")
	for _, link := range sizzle.MustCompile("a").Select(root) {
		fmt.Println(sizzle.Text(link), inMenu.Match(link))
	}
	// Output:
	// Home true
	// Sencha false
}

func ExampleSelector_Filter() {
	root, _ := html.Parse(strings.NewReader(`<li class="green">Sencha</li><li>Assam</li><li class="green">Matcha</li>`))
	teas := sizzle.MustCompile("li").Select(root)
	for _, tea := range sizzle.MustCompile(".green").Filter(teas) {
		fmt.Println(sizzle.Text(tea))
	}
	// Output:
	// Sencha
	// Matcha
}

func ExampleUniqueSort() {
	root, _ := html.Parse(strings.NewReader(`<li class="new">Sencha</li><li class="new sale">Assam</li>`))
	onSale := sizzle.MustCompile(".sale").Select(root)
	recent := sizzle.MustCompile(".new").Select(root)
	for _, tea := range sizzle.UniqueSort(append(onSale, recent...)) {
		fmt.Println(sizzle.Text(tea))
	}
	// Output:
	// Sencha
	// Assam
}

func ExampleEnv() {
	root, _ := html.Parse(strings.NewReader(`<h2 id="green">Green teas</h2><h2 id="black">Black teas</h2>`))
	// The nodes cannot say that the page's URL ends in #black, so the Env does.
	env := sizzle.Env{Target: "black"}
	fmt.Println(sizzle.Text(env.Select(sizzle.MustCompile(":target"), root)...))
	// Output: Black teas
}

func ExampleEnv_Matching() {
	root, _ := html.Parse(strings.NewReader(`<nav><a>Home</a></nav><main><a>Sencha</a><a>Assam</a></main>`))
	// The calls of match share their work, such as the search for a main around each link.
	sizzle.Env{}.Matching(sizzle.MustCompile("main a"), func(match func(*html.Node) bool) {
		for node := range root.Descendants() {
			if match(node) {
				fmt.Println(sizzle.Text(node))
			}
		}
	})
	// Output:
	// Sencha
	// Assam
}

func ExampleNewIndex() {
	root, _ := html.Parse(strings.NewReader(`<li class="green">Sencha</li><li class="black">Assam</li>`))
	// An index speeds up repeated searches. The tree must not be edited while it is in use.
	env := sizzle.Env{Index: sizzle.NewIndex(root)}
	for _, selector := range []string{".green", ".black", ".white"} {
		fmt.Println(selector, len(env.Select(sizzle.MustCompile(selector), root)))
	}
	// Output:
	// .green 1
	// .black 1
	// .white 0
}

// Adding pseudo-classes

func ExampleWithPseudo() {
	// The outer function runs once for each use in a selector, and the inner one for each element.
	startsWith := func(prefix string) (func(*html.Node) bool, error) {
		return func(n *html.Node) bool { return strings.HasPrefix(sizzle.Text(n), prefix) }, nil
	}
	engine := sizzle.NewEngine(sizzle.WithPseudo("starts-with", startsWith))
	selector, err := engine.Compile("li:starts-with(Green)")
	if err != nil {
		log.Fatal(err)
	}

	root, _ := html.Parse(strings.NewReader(`<li>Black tea</li><li>Green tea</li>`))
	fmt.Println(sizzle.Text(selector.SelectFirst(root)))
	// Output: Green tea
}

func ExampleWithPositional() {
	// The test sees only where an element is in the list of matches so far.
	middle := func(string) (func(index, length int) bool, error) {
		return func(index, length int) bool { return index == length/2 }, nil
	}
	engine := sizzle.NewEngine(sizzle.WithPositional("middle", middle))
	selector, err := engine.Compile("li:middle")
	if err != nil {
		log.Fatal(err)
	}

	root, _ := html.Parse(strings.NewReader(`<li>Small</li><li>Medium</li><li>Large</li>`))
	fmt.Println(sizzle.Text(selector.SelectFirst(root)))
	// Output: Medium
}

func ExampleWithCascadiaRules() {
	root, _ := html.Parse(strings.NewReader(`<table><tr><td>Tea</td><td>Milk</td></tr></table>`))
	table := sizzle.MustCompile("table").SelectFirst(root)

	engine := sizzle.NewEngine(sizzle.WithCascadiaRules())
	selector, err := engine.Compile("table td:contains(tea)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sizzle.Text(selector.Select(table)...))
	// Output: Tea
}

// Asking about a selector

func ExampleSelector_NeedsContext() {
	// An element alone cannot say whether it is the first match, or a child of where a search began.
	for _, selector := range []string{"li:first-child", "li:first", "> li"} {
		fmt.Println(selector, sizzle.MustCompile(selector).NeedsContext())
	}
	// Output:
	// li:first-child false
	// li:first true
	// > li true
}

func ExampleSelector_Early() {
	whole := sizzle.MustCompile("article:has(img)")
	early, err := whole.Early()
	if err != nil {
		log.Fatal(err)
	}
	// A stream has read only this start tag. The element may yet match, so it is worth keeping.
	started := &html.Node{Type: html.ElementNode, Data: "article"}
	fmt.Println(early.Match(started), whole.Match(started))
	// Output: true false
}

func ExampleSelector_Explain() {
	fmt.Print(sizzle.MustCompile("#menu li:has(b).new:first > a").Explain())
	// Output:
	// selector #menu li:has(b).new:first > a
	//   seed: the rarest of (class .new, tag li) from the index, or else a walk
	//   narrow the seed: to the reach of id #menu, if rarer
	//   match right to left: li, then .new, then :has(b)
	//     any ancestor: #menu
	//   filter the set: :first (the search stops at match 1)
	//   then from those, left to right
	//   step left to right to children: a
}
