package main

import (
	"fmt"
	"slices"
	"strconv"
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
		doc.Find(fmt.Sprintf("#warm-%d, .warm-%[1]d, [warm-%[1]d]", i))
	}
}

// A contest is the races of one selector.
type contest struct {
	fresh   *race // once, straight after the parse, with the tree mostly out of cache
	walking *race // with no index, and the tree in cache
	indexed *race
	unseen  *race // indexed, spelled anew each time
}

func compareSelectors(pages, selectors []string) {
	var columns [4][]*race
	fmt.Printf("%-28s %26s %26s %26s %8s\n", "µs a page: goquery, domq", "first search", "no index, in cache", "searched many times", "unseen")
	for _, selector := range selectors {
		c := contest{newRace(), newRace(), newRace(), newRace()}
		for _, page := range pages {
			c.run(page, selector)
		}
		for i, r := range []*race{c.fresh, c.walking, c.indexed, c.unseen} {
			columns[i] = append(columns[i], r)
		}
		n := len(pages)
		fmt.Printf("%-28s %s %s %s %7.1fx\n", selector, c.fresh.summary(n), c.walking.summary(n), c.indexed.summary(n), c.unseen.ratio())
	}
	fmt.Printf("%-28s %25.1fx %25.1fx %25.1fx %7.1fx\n", "geometric mean",
		geometricMean(columns[0]), geometricMean(columns[1]), geometricMean(columns[2]), geometricMean(columns[3]))
}

var spellings int

func (c contest) run(page, selector string) {
	const repeats = 10
	var theirs *goquery.Document
	var ours *domq.Document
	findTheirs, findOurs := func() { theirs.Find(selector) }, func() { ours.Find(selector) }
	for round := range *rounds {
		theirs = must(goquery.NewDocumentFromReader(strings.NewReader(page)))
		c.fresh.theirs[round] += timed(1, findTheirs)
		ours = must(domq.Parse(strings.NewReader(page)))
		c.fresh.ours[round] += timed(1, findOurs)
	}
	warm(ours)
	respelled := func() string {
		spellings++
		return selector + "/*" + strconv.Itoa(spellings) + "*/"
	}
	for round := range *rounds {
		c.indexed.time(round, repeats, findTheirs, findOurs)
		c.unseen.time(round, repeats, func() { theirs.Find(respelled()) }, func() { ours.Find(respelled()) })
	}
	agree(selector, positions(theirs.Find("*").Nodes, theirs.Find(selector).Nodes), ourPositions(ours, selector))
	for round := range *rounds {
		c.walking.time(round, repeats, findTheirs, findOurs)
	}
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
