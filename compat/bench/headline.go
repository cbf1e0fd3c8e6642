package main

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/PuerkitoBio/goquery"

	"github.com/go-domq/domq"
)

// pagesPerPass is how many pages a pass parses at least, so that a small folder is timed as well as a large one.
const pagesPerPass = 250

// A scraper parses a page, and returns a function that searches it.
type scraper func(page string) (find func(selector string) int)

func theirScraper(page string) func(string) int {
	doc := must(goquery.NewDocumentFromReader(reader(page)))
	return func(selector string) int { return doc.Find(selector).Length() }
}

func ourScraper(page string) func(string) int {
	doc := must(domq.Parse(reader(page)))
	return func(selector string) int { return doc.Find(selector).Length() }
}

// scrape runs so many different searches on a page, straight after parsing it. The selectors
// take turns from page to page, so each is used as often as the others.
func (parse scraper) scrape(page string, turn, searches int) (searching, whole time.Duration) {
	const stride = 7 // shares no factor with the number of selectors, and mixes their kinds
	start := time.Now()
	find := parse(page)
	parsed := time.Now()
	for i := range searches {
		find(everyday[(turn+i)*stride%len(everyday)])
	}
	return time.Since(parsed), time.Since(start)
}

func repeated(pages []string) (pass []string) {
	for len(pass) < pagesPerPass {
		pass = append(pass, pages...)
	}
	return pass
}

func compareFreshPages(pages []string) {
	pages = repeated(pages)
	scrapers := [...]scraper{theirScraper, ourScraper}
	fmt.Printf("%-30s %26s %26s\n", "µs a page: goquery, domq", "searching", "with parsing")
	for _, searches := range []int{1, 5, 10, 20} {
		searching, whole := newRace(), newRace()
		for round := range *rounds {
			for i, page := range pages {
				// They take turns page by page, so that a slow spell of the machine falls on both, and
				// at going first, which fetches the page into the processor's cache for the other.
				var searched, took [len(scrapers)]time.Duration
				for j := range scrapers {
					side := (round + i + j) % len(scrapers)
					searched[side], took[side] = scrapers[side].scrape(page, i, searches)
				}
				searching.add(round, searched[0], searched[1])
				whole.add(round, took[0], took[1])
			}
		}
		fmt.Printf("%-30s %s %s\n", fmt.Sprint("different searches: ", searches), searching.summary(len(pages)), whole.summary(len(pages)))
	}
}

// reader hides the length of a page, as the body of a response does.
func reader(page string) io.Reader { return struct{ io.Reader }{strings.NewReader(page)} }
