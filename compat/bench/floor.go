package main

import (
	"fmt"
	"strings"

	"github.com/PuerkitoBio/goquery"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// bareWalk is the least that a search without an index can do.
func bareWalk(root *html.Node) (titles int) {
	for n := root; n != nil; {
		if n.DataAtom == atom.Title {
			titles++
		}
		if n.FirstChild != nil {
			n = n.FirstChild
			continue
		}
		for n != nil && n.NextSibling == nil {
			n = n.Parent
		}
		if n != nil {
			n = n.NextSibling
		}
	}
	return titles
}

func compareFloor(pages []string) {
	fresh, cached := newRace(), newRace()
	for _, page := range pages {
		for round := range *rounds {
			var want, got int
			doc := must(goquery.NewDocumentFromReader(strings.NewReader(page)))
			find := func() { want = doc.Find("title").Length() }
			fresh.theirs[round] += timed(1, find)
			root := must(html.Parse(strings.NewReader(page)))
			walk := func() { got = bareWalk(root) }
			fresh.ours[round] += timed(1, walk)
			cached.time(round, 10, find, walk)
			agree("titles", want, got)
		}
	}
	fmt.Println(`µs a page: goquery's Find("title"), a bare walk`)
	fmt.Printf("%-30s %s\n", "first search", fresh.summary(len(pages)))
	fmt.Printf("%-30s %s\n", "in cache", cached.summary(len(pages)))
}
