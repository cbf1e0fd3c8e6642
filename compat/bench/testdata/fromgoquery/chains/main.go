// This program runs the chains that a test writes into chains.go, and prints what each call gives.
package main

import (
	"bufio"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/PuerkitoBio/goquery"
	"golang.org/x/net/html"
)

var (
	out     = bufio.NewWriter(os.Stdout)
	page    string
	numbers map[*html.Node]int // the nodes in the order that they were first seen
	known   []*html.Node
	slots   map[**html.Node]*html.Node
)

func main() {
	for i, chain := range chains {
		for j := range pagesPerChain {
			page, numbers, known = pages[(i+j)%len(pages)], map[*html.Node]int{}, nil
			slots = map[**html.Node]*html.Node{}
			fmt.Fprintf(out, "\nchain %d on %s\n", i, page)
			func() {
				defer func() {
					if recover() != nil {
						fmt.Fprintln(out, "panic")
					}
				}()
				chain()
			}()
		}
	}
	out.Flush()
}

// maxNodes ends a chain that inserts everything everywhere, which would fill the memory in a few steps.
const maxNodes = 300

func number(n *html.Node) int {
	if _, ok := numbers[n]; !ok {
		numbers[n], known = len(known), append(known, n)
	}
	if len(known) > maxNodes {
		panic("too many nodes")
	}
	return numbers[n]
}

// show prints the number of the call, its results, and every tree that has had a node of the chain.
func show(call int, results ...any) {
	for i, result := range results {
		switch result := result.(type) {
		case *html.Node:
			results[i] = number(result)
		case []*html.Node:
			watch(result)
			var list []int
			for _, n := range result {
				list = append(list, number(n))
			}
			results[i] = list
		}
	}
	var trees strings.Builder
	for i := 0; i < len(known); i++ {
		if n := known[i]; n.Parent == nil {
			outline(&trees, n)
		} else {
			number(n.Parent)
		}
	}
	fmt.Fprintf(out, "%d %q %q\n", call, fmt.Sprint(results), trees.String())
}

func outline(w *strings.Builder, n *html.Node) {
	fmt.Fprint(w, "<", number(n), ":", n.Data)
	if n.Type != html.ElementNode && n.Parent != nil && n.FirstChild != nil { // such as a document in an element
		w.WriteString(" MISPLACED")
	}
	for _, a := range n.Attr {
		fmt.Fprint(w, a)
	}
	for child := range n.ChildNodes() {
		outline(w, child)
	}
	w.WriteString(">")
}

// watch ends the chain once one of goquery's selections has overwritten a node in the list of another.
func watch(nodes []*html.Node) {
	for slot, n := range slots {
		if *slot != n {
			panic("overwritten")
		}
	}
	nodes = nodes[:cap(nodes)]
	for i, n := range nodes {
		if n != nil {
			slots[&nodes[i]] = n
		}
	}
}

func pack(results ...any) string { return fmt.Sprint(results) }

func load() *goquery.Document {
	doc, _ := goquery.NewDocumentFromReader(strings.NewReader(page))
	return doc
}

// parse returns the body of a tree that no library has seen.
func parse() *html.Node {
	root, _ := html.Parse(strings.NewReader(page))
	return root.LastChild.LastChild
}

// encloses reports whether one of content is a target or lies above one. goquery would make a cycle
// of that or, of a wrapper, double it for each target.
func encloses(content, targets []*html.Node) bool {
	for _, n := range targets {
		for ; n != nil; n = n.Parent {
			if slices.Contains(content, n) {
				return true
			}
		}
	}
	return false
}

func firstOr(nodes []*html.Node) *html.Node {
	if len(nodes) == 0 {
		return &html.Node{Type: html.ElementNode, Data: "u"}
	}
	return nodes[0]
}
