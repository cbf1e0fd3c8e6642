package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/PuerkitoBio/goquery"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

var everyday = []string{
	"a", "p", "title", "#content", "#footer a", ".title", "div.content", ".nav li", "a[href]", "img[src]",
	"a[href^='http']", "meta[name='description']", "link[href*='.css']", "ul > li", "ul li a", "div p",
	"table tr td", "h1, h2, h3", "li:first-child", "form input[name]",
}

// sizzleKind is in the manner of the old benchmarks of selector libraries. The
// argument of :contains has no letters, since goquery ignores their case.
var sizzleKind = []string{
	"div ~ p", "div + p", "div > p", "div[class^=exa][class$=mple]", "div[class*=e]", "p:nth-child(2n+1)",
	"p:only-child", "div:not(.x)", "h1#t + div > p", "div:has(p)", "li:has(a[href])", "p:contains('20')",
}

func parseBoth(page string) (*goquery.Document, *domq.Document) {
	return must(goquery.NewDocumentFromReader(strings.NewReader(page))), must(domq.Parse(strings.NewReader(page)))
}

// warm searches doc as a scraper would have, with selectors that no race uses.
func warm(doc *domq.Document) {
	for i := range 10 {
		doc.Find(fmt.Sprintf("span.warm-%d", i))
	}
}

func compareSelectors(pages, selectors []string) {
	const repeats = 10
	var first, repeated, unseen []*race
	for range selectors {
		first, repeated, unseen = append(first, newRace()), append(repeated, newRace()), append(unseen, newRace())
	}
	spellings := 0
	for _, page := range pages {
		for i, selector := range selectors {
			var theirs *goquery.Document
			var ours *domq.Document
			for round := range *rounds {
				// Each searches straight after its own parse, so both find their tree equally warm.
				theirs = must(goquery.NewDocumentFromReader(strings.NewReader(page)))
				first[i].theirs[round] += timed(1, func() { theirs.Find(selector) })
				ours = must(domq.Parse(strings.NewReader(page)))
				first[i].ours[round] += timed(1, func() { ours.Find(selector) })
			}
			warm(ours)
			for round := range *rounds {
				repeated[i].time(round, repeats, func() { theirs.Find(selector) }, func() { ours.Find(selector) })
				spellings++
				novel := fmt.Sprintf("%s/*%d*/", selector, spellings)
				unseen[i].time(round, 1, func() { theirs.Find(novel) }, func() { ours.Find(novel) })
			}
			agree(selector, positions(theirs.Find("*").Nodes, theirs.Find(selector).Nodes), ourPositions(ours, selector))
		}
	}
	fmt.Printf("%-30s %26s %26s %8s\n", "µs a page: goquery, domq", "first search", "searched many times", "unseen")
	for i, selector := range selectors {
		fmt.Printf("%-30s %s %s %7.1fx\n", selector, first[i].summary(len(pages)), repeated[i].summary(len(pages)), unseen[i].ratio())
	}
	fmt.Printf("%-30s %25.1fx %25.1fx %7.1fx\n", "geometric mean", geometricMean(first), geometricMean(repeated), geometricMean(unseen))
}

// ourPositions checks both ways of searching: Nodes turns the index off.
func ourPositions(doc *domq.Document, selector string) string {
	indexed := doc.Find(selector)
	all := doc.Find("*").Nodes()
	agree(selector+" with and without the index", positions(all, doc.Find(selector).Nodes()), positions(all, indexed.Nodes()))
	return positions(all, indexed.Nodes())
}

func positions(all, found []*html.Node) string {
	numbers := make([]int, len(found))
	for i, n := range found {
		numbers[i] = slices.Index(all, n)
	}
	slices.Sort(numbers)
	return fmt.Sprint(numbers)
}
