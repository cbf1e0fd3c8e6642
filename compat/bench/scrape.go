package main

import (
	"fmt"
	"strings"

	"github.com/PuerkitoBio/goquery"

	"github.com/go-domq/domq"
	"github.com/go-domq/domq/extract"
)

// A summary is what a crawler might keep of any page.
type summary struct {
	Title       string   `find:"title"`
	Description string   `find:"meta[name=description]" attr:"content"`
	Headings    []string `find:"h1, h2, h3"`
	Paragraphs  []string `find:"p"`
	Items       []item   `find:"li"`
}

type item struct {
	Text string `find:"a"`
	Link string `find:"a" attr:"href"`
}

func theirSummary(page string) (s summary) {
	doc := must(goquery.NewDocumentFromReader(reader(page)))
	text := func(_ int, s *goquery.Selection) string { return strings.Join(strings.Fields(s.Text()), " ") }
	s.Title = text(0, doc.Find("title").First())
	s.Description = doc.Find("meta[name=description]").AttrOr("content", "")
	s.Headings, s.Paragraphs = doc.Find("h1, h2, h3").Map(text), doc.Find("p").Map(text)
	doc.Find("li").Each(func(_ int, li *goquery.Selection) {
		link := li.Find("a").First()
		s.Items = append(s.Items, item{text(0, link), link.AttrOr("href", "")})
	})
	return s
}

func ourSummary(page string) (s summary) {
	check(extract.Unmarshal(must(domq.Parse(reader(page))).Selection, &s))
	return s
}

// counts is what the two can agree on: only domq's text is what a reader sees.
func (s summary) counts() [3]int { return [3]int{len(s.Headings), len(s.Paragraphs), len(s.Items)} }

func compareScrape(pages []string) {
	r := newRace()
	pages = repeated(pages)
	for _, page := range pages {
		agree("scrape", theirSummary(page).counts(), ourSummary(page).counts())
		for round := range *rounds {
			r.time(round, 1, func() { theirSummary(page) }, func() { ourSummary(page) })
		}
	}
	fmt.Println("µs a page: goquery by hand, extract.Unmarshal")
	fmt.Printf("%-30s %s\n", "Parse and fill a struct", r.summary(len(pages)))
}
