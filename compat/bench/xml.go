package main

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"time"

	"github.com/antchfx/xmlquery"
	"github.com/beevik/etree"

	"github.com/go-domq/domq"
)

// productFeed makes about 4 MB of RSS, with namespaces, attributes, references and CDATA.
func productFeed() string {
	var b strings.Builder
	b.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<rss version="2.0" xmlns:g="http://base.google.com/ns/1.0"><channel>`)
	for i := range 8000 {
		fmt.Fprintf(&b, `
  <item>
    <guid isPermaLink="false">%d</guid>
    <title>Tea &amp; cup no. %[1]d, für zwei</title>
    <link>https://example.com/shop/%[1]d?from=feed&amp;page=2</link>
    <description><![CDATA[<p>%[2]s</p>]]></description>
    <enclosure url="https://example.com/img/%[1]d.jpg" length="2048" type="image/jpeg"/>
    <g:price>%[3]d.50 EUR</g:price>
    <g:availability>in stock</g:availability>
  </item>`, i, strings.Repeat("Mild and green. ", 3+i%9), i%90)
	}
	return b.String() + "</channel></rss>"
}

func etreeItems(feed string) int {
	doc := etree.NewDocument()
	check(doc.ReadFromString(feed))
	return len(doc.Root().SelectElement("channel").ChildElements())
}

func xmlqueryItems(feed string) int {
	return len(must(xmlquery.Parse(reader(feed))).SelectElement("rss/channel").SelectElements("item"))
}

func ourItems(feed string) int {
	return must(domq.ParseXML(reader(feed))).Children().Children().Children().Length()
}

func xmlqueryStream(feed string) (items int) {
	stream := must(xmlquery.CreateStreamParser(reader(feed), "/rss/channel/item"))
	for _, err := stream.Read(); !errors.Is(err, io.EOF); _, err = stream.Read() {
		check(err)
		items++
	}
	return items
}

func ourStream(feed string) (items int) {
	for _, err := range domq.StreamXML(reader(feed), "channel > item") {
		check(err)
		items++
	}
	return items
}

func compareXML() {
	feeds := []string{productFeed()}
	fmt.Println("MB/s: the peer, domq")
	for _, c := range []struct {
		name         string
		theirs, ours func(string) int
	}{
		{"ParseXML, etree", etreeItems, ourItems},
		{"ParseXML, xmlquery", xmlqueryItems, ourItems},
		{"StreamXML, etree", etreeItems, ourStream},
		{"StreamXML, xmlquery's stream", xmlqueryStream, ourStream},
	} {
		agree(c.name, c.theirs(feeds[0]), c.ours(feeds[0]))
		r := newRace()
		for round := range *rounds {
			r.add(round, timedPass(feeds, c.theirs), timedPass(feeds, c.ours))
		}
		speed := func(times []time.Duration) float64 {
			return float64(len(feeds[0])) / median(times) * float64(time.Microsecond)
		}
		fmt.Printf("%-30s %9.0f %8.0f %6.2fx\n", c.name, speed(r.theirs), speed(r.ours), r.ratio())
	}
}

// measureStream shows the heap that streaming 2 GB takes.
func measureStream() {
	start, rest, _ := strings.Cut(productFeed(), "<channel>")
	items := strings.TrimSuffix(rest, "</channel></rss>")
	parts := []io.Reader{strings.NewReader(start + "<channel>")}
	for range int(2e9) / len(items) {
		parts = append(parts, strings.NewReader(items))
	}
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	before, peak, count := stats.HeapAlloc, uint64(0), 0
	for _, err := range domq.StreamXML(io.MultiReader(append(parts, strings.NewReader("</channel></rss>"))...), "item") {
		check(err)
		if count++; count%100_000 == 0 {
			runtime.GC()
			runtime.ReadMemStats(&stats)
			peak = max(peak, stats.HeapAlloc-min(before, stats.HeapAlloc))
		}
	}
	fmt.Printf("%d items in 2 GB: at most %.1f MB more were live\n", count, float64(peak)/1e6)
}
