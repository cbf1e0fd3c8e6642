package main

import (
	"fmt"

	"github.com/go-domq/domq"
)

// compareUntil races a load that stops early against goquery, which has to parse the whole page.
func compareUntil(pages []string) {
	pages = repeated(pages)
	fmt.Println("µs a page, to count the head's meta elements: goquery, domq")
	for _, until := range []string{"head", "h1", "#no-match", ""} {
		r := newRace()
		for _, page := range pages {
			theirs := func() int { return theirScraper(page)("head meta") }
			ours := func() int { return must(domq.Parse(reader(page), domq.WithUntil(until))).Find("head meta").Length() }
			agree("until "+until, theirs(), ours())
			for round := range *rounds {
				r.time(round, 1, func() { theirs() }, func() { ours() })
			}
		}
		name := fmt.Sprintf("WithUntil(%q)", until)
		if until == "" {
			name = "the whole page"
		}
		fmt.Printf("%-30s %s\n", name, r.summary(len(pages)))
	}
}
