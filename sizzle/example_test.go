package sizzle_test

import (
	"fmt"
	"log"
	"strings"

	"golang.org/x/net/html"

	"github.com/go-domq/domq/sizzle"
)

func menu() *html.Node {
	root, err := html.Parse(strings.NewReader(`<ul><li>tea<li id="1:2">chef's "pick"<li>milk</ul>`))
	if err != nil {
		log.Fatal(err)
	}
	return root
}

func Example() {
	for _, item := range sizzle.MustCompile("ul > li:gt(0)").Select(menu()) {
		fmt.Println(sizzle.Text(item))
	}
	// Output:
	// chef's "pick"
	// milk
}

func ExampleCompile() {
	_, err := sizzle.Compile("li:frist")
	fmt.Println(err)
	// Output: selector "li:frist", offset 2: unknown pseudo-class :frist; did you mean :first?
}

func ExampleQuote() {
	selector := "#" + sizzle.Escape("1:2") + ":contains(" + sizzle.Quote(`'s "pick`) + ")"
	fmt.Println(selector, len(sizzle.MustCompile(selector).Select(menu())))
	// Output: #\31 \:2:contains("'s \"pick") 1
}

func ExampleWithPositional() {
	engine := sizzle.NewEngine(sizzle.WithPositional("middle", func(string) (func(index, length int) bool, error) {
		return func(index, length int) bool { return index == length/2 }, nil
	}))
	middle, err := engine.Compile("li:middle")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sizzle.Text(middle.SelectFirst(menu())))
	// Output: chef's "pick"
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
