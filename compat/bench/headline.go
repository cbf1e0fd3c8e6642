package main

import (
	"fmt"
	"io"
	"runtime"
	"slices"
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

// scrapeAll runs so many different searches on each page, straight after parsing it. The
// selectors take turns, so each is used as often as the others.
func scrapeAll(pages []string, searches int, parse scraper) (searching, whole time.Duration) {
	const stride = 7 // shares no factor with the number of selectors, and mixes their kinds
	runtime.GC()
	start := time.Now()
	for i, page := range pages {
		find := parse(page)
		parsed := time.Now()
		for j := range searches {
			find(everyday[(i+j)*stride%len(everyday)])
		}
		searching += time.Since(parsed)
	}
	return searching, time.Since(start)
}

func repeated(pages []string) (pass []string) {
	for len(pass) < pagesPerPass {
		pass = append(pass, pages...)
	}
	return pass
}

func compareFreshPages(pages []string) {
	pages = repeated(pages)
	fmt.Printf("%-30s %26s %26s\n", "µs a page: goquery, domq", "searching", "with parsing")
	for _, searches := range []int{1, 5, 10, 20} {
		searching, whole := newRace(), newRace()
		for round := range *rounds {
			// Short turns, so that a slow spell of the machine falls on both.
			for part := range slices.Chunk(pages, 3*len(everyday)) {
				theirSearches, theirWhole := scrapeAll(part, searches, theirScraper)
				ourSearches, ourWhole := scrapeAll(part, searches, ourScraper)
				searching.add(round, theirSearches, ourSearches)
				whole.add(round, theirWhole, ourWhole)
			}
		}
		fmt.Printf("%-30s %s %s\n", fmt.Sprint("different searches: ", searches), searching.summary(len(pages)), whole.summary(len(pages)))
	}
}

// reader hides the length of a page, as the body of a response does.
func reader(page string) io.Reader { return struct{ io.Reader }{strings.NewReader(page)} }
