package main

import (
	"fmt"
	"runtime"
	"strings"

	"github.com/PuerkitoBio/goquery"

	"github.com/go-domq/domq"
)

// A method is work on a selection, with a result that both must agree on.
type method struct {
	name, start string
	theirs      func(*goquery.Selection) int
	ours        func(*domq.Selection) int
}

func theirRowLoop(rows *goquery.Selection) (links int) {
	rows.Each(func(_ int, row *goquery.Selection) { links += row.Find("a[href]").Length() })
	return links
}

func ourRowLoop(rows *domq.Selection) (links int) {
	for _, row := range rows.All() {
		links += row.Find("a[href]").Length()
	}
	return links
}

var methods = []method{
	{"Find in each row", "tr, li", theirRowLoop, ourRowLoop},
	{
		"Find from nested contexts", "div",
		func(s *goquery.Selection) int { return s.Find("a").Length() },
		func(s *domq.Selection) int { return s.Find("a").Length() },
	},
	{
		"Parents", "a",
		func(s *goquery.Selection) int { return s.Parents().Length() },
		func(s *domq.Selection) int { return s.Parents().Length() },
	},
	{
		"Text", "html",
		func(s *goquery.Selection) int { return len(s.Text()) },
		func(s *domq.Selection) int { return len(s.Text()) },
	},
	{
		// The two escape differently, so only the ends are compared.
		"OuterHTML", "html",
		func(s *goquery.Selection) int { return lastTag(must(goquery.OuterHtml(s))) },
		func(s *domq.Selection) int { return lastTag(s.OuterHTML()) },
	},
}

func lastTag(markup string) int { return len(markup) - strings.LastIndex(markup, "</body>") }

func compareMethods(pages []string) {
	const repeats = 5
	fmt.Println("µs a page: goquery, domq")
	for _, m := range methods {
		r := newRace()
		for _, page := range pages {
			theirDoc, ourDoc := parseBoth(page)
			theirs, ours := theirDoc.Find(m.start), ourDoc.Find(m.start)
			agree(m.name, m.theirs(theirs), m.ours(ours))
			for round := range *rounds {
				r.time(round, repeats, func() { m.theirs(theirs) }, func() { m.ours(ours) })
			}
		}
		fmt.Printf("%-30s %s\n", m.name, r.summary(len(pages)))
	}
}

// comparePipeline times whole passes, so that each side pays for its own garbage.
func comparePipeline(pages []string) {
	r := newRace()
	for round := range *rounds {
		var theirs, ours int
		r.time(round, 2, func() {
			for _, page := range pages {
				doc := must(goquery.NewDocumentFromReader(strings.NewReader(page)))
				for _, selector := range everyday {
					theirs += doc.Find(selector).Length()
				}
				doc.Find("tr, li").Each(func(_ int, row *goquery.Selection) { theirs += len(row.Find("a[href]").Text()) })
			}
		}, func() {
			for _, page := range pages {
				doc := must(domq.Parse(strings.NewReader(page)))
				for _, selector := range everyday {
					ours += doc.Find(selector).Length()
				}
				for _, row := range doc.Find("tr, li").All() {
					ours += len(row.Find("a[href]").Text())
				}
			}
		})
		agree("pipeline", theirs, ours)
	}
	fmt.Printf("%-30s %9.1f µs, %.1f µs: %.2fx\n", "Parse, 20 searches, row loop",
		median(r.theirs)/1e3/float64(len(pages)), median(r.ours)/1e3/float64(len(pages)), r.ratio())
}

// held returns what build returns, and how many bytes that keeps alive.
func held[T any](build func() T) (T, float64) {
	heap := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // the second empties the pools
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	before := heap()
	value := build()
	return value, heap() - before
}

func compareMemory(pages []string) {
	_, theirs := held(func() (docs []*goquery.Document) {
		for _, page := range pages {
			docs = append(docs, must(goquery.NewDocumentFromReader(strings.NewReader(page))))
		}
		return docs
	})
	_, ours := held(func() (docs []*domq.Document) {
		for _, page := range pages {
			docs = append(docs, must(domq.Parse(strings.NewReader(page))))
			warm(docs[len(docs)-1])
		}
		return docs
	})
	runtime.KeepAlive(pages)
	fmt.Printf("a document: goquery %.0f KB, domq with its index %.0f KB: %.2fx as much\n",
		theirs/1e3/float64(len(pages)), ours/1e3/float64(len(pages)), ours/theirs)
}

func compareLargePage() {
	var b strings.Builder
	for i := range 250_000 {
		fmt.Fprintf(&b, `<tr id="r%d" class="row c%d"><td class="name"><a href="/items/%[1]d">Item %[1]d</a></td><td class="note">%[3]s</td></tr>`,
			i, i%50, strings.Repeat("lorem ipsum ", 7))
	}
	page := "<table>" + b.String()
	theirs, theirBytes := held(func() *goquery.Document { return must(goquery.NewDocumentFromReader(strings.NewReader(page))) })
	ours, ourBytes := held(func() *domq.Document {
		doc := must(domq.Parse(strings.NewReader(page)))
		warm(doc)
		return doc
	})
	fmt.Printf("%d MB, %d elements; memory with the index %.2fx goquery's\n", len(page)/1e6, ours.Find("*").Length(), ourBytes/theirBytes)
	fmt.Println("µs: goquery, domq with its index")
	for _, selector := range []string{"#r200000 a", ".c7 > td", "td.name a", "tr:has(a[href$='99'])", "td:contains('12345')"} {
		agree(selector, theirs.Find(selector).Length(), ours.Find(selector).Length())
		r := newRace()
		for round := range *rounds {
			r.time(round, 1, func() { theirs.Find(selector) }, func() { ours.Find(selector) })
		}
		fmt.Printf("%-30s %s\n", selector, r.summary(1))
	}
}
