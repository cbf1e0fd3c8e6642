package main

import (
	"fmt"
	"runtime"
	"strings"
	"time"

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
		// goquery has only Text, which does far less, so only having some is compared.
		"CleanText, against Text", "html",
		func(s *goquery.Selection) int { return min(len(strings.TrimSpace(s.Text())), 1) },
		func(s *domq.Selection) int { return min(len(s.CleanText()), 1) },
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
	fmt.Println("µs a page: goquery, domq")
	for _, m := range methods {
		var theirs []*goquery.Selection
		var ours []*domq.Selection
		for i, page := range pages {
			theirDoc, ourDoc := parseBoth(page)
			theirs, ours = append(theirs, theirDoc.Find(m.start)), append(ours, ourDoc.Find(m.start))
			agree(m.name, m.theirs(theirs[i]), m.ours(ours[i]))
		}
		r := newRace()
		for round := range *rounds {
			r.theirs[round], r.ours[round] = timedPass(theirs, m.theirs), timedPass(ours, m.ours)
		}
		fmt.Printf("%-30s %s\n", m.name, r.summary(len(pages)))
	}
}

// timedPass has one library go through all pages, so that it pays for its own
// garbage and for none of the other's.
func timedPass[T any](inputs []T, work func(T) int) (total time.Duration) {
	const repeats = 10
	runtime.GC()
	for _, input := range inputs {
		total += timed(repeats, func() { work(input) })
	}
	return total
}

func theirPipeline(page string) (sum int) {
	doc := must(goquery.NewDocumentFromReader(strings.NewReader(page)))
	for _, selector := range everyday {
		sum += doc.Find(selector).Length()
	}
	doc.Find("tr, li").Each(func(_ int, row *goquery.Selection) { sum += len(row.Find("a[href]").Text()) })
	return sum
}

func ourPipeline(page string) (sum int) {
	doc := must(domq.Parse(strings.NewReader(page)))
	for _, selector := range everyday {
		sum += doc.Find(selector).Length()
	}
	for _, row := range doc.Find("tr, li").All() {
		sum += len(row.Find("a[href]").Text())
	}
	return sum
}

func comparePipeline(pages []string) {
	whole, parse := newRace(), newRace()
	for _, page := range pages {
		agree("pipeline", theirPipeline(page), ourPipeline(page))
		for round := range *rounds {
			whole.time(round, 3, func() { theirPipeline(page) }, func() { ourPipeline(page) })
			parse.time(round, 3,
				func() { must(goquery.NewDocumentFromReader(strings.NewReader(page))) },
				func() { must(domq.Parse(strings.NewReader(page))) })
		}
	}
	fmt.Println("µs a page: goquery, domq")
	fmt.Printf("%-30s %s\n", "Parse", parse.summary(len(pages)))
	fmt.Printf("%-30s %s\n", "Parse, 20 searches, row loop", whole.summary(len(pages)))
	fmt.Printf("the HTML parser alone caps that at %.2fx\n", median(whole.theirs)/median(parse.theirs))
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

// generatedTable has about 200 bytes a row.
func generatedTable(rows int) string {
	var b strings.Builder
	for i := range rows {
		fmt.Fprintf(&b, `<tr id="r%d" class="row c%d"><td class="name"><a href="/items/%[1]d">Item %[1]d</a></td><td class="note">%[3]s</td></tr>`,
			i, i%50, strings.Repeat("lorem ipsum ", 7))
	}
	return "<table>" + b.String()
}

func compareLargePage() {
	page := generatedTable(250_000)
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
