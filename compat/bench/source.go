package main

import (
	"fmt"
	"io"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"time"

	"github.com/go-domq/domq"
)

var usesOfSource = []struct {
	name string
	use  func(*domq.Document)
}{
	{"nothing", func(*domq.Document) {}},
	{"a first Position", func(doc *domq.Document) { doc.Find("body").Position() }},
	{"an edit and RenderSource", func(doc *domq.Document) {
		doc.Find("body").AddClass("new")
		check(doc.RenderSource(io.Discard))
	}},
}

func compareSource(pages []string) {
	fmt.Println("µs a page in domq: Parse WithSource and more, Parse alone")
	for _, c := range usesOfSource {
		r := newRace()
		for _, page := range pages {
			for round := range *rounds {
				r.time(round, 1, func() { c.use(must(domq.Parse(reader(page), domq.WithSource()))) }, func() { must(domq.Parse(reader(page))) })
			}
		}
		fmt.Printf("%-30s %s as long\n", c.name, r.summary(len(pages)))
	}
}

// measurePeaks uses inputs of 20 MB or so, beside which the rest of the heap is small.
func measurePeaks(pages []string) {
	const size = 20e6
	var joined strings.Builder
	for joined.Len() < size {
		joined.WriteString(pages[joined.Len()%len(pages)])
	}
	inputs := []string{joined.String(), generatedTable(100_000), "<table>" + strings.Repeat("<tr><td>1</td><td>2.50</td></tr>\n", 600_000)}
	fmt.Println("peak memory, in times the input: the pages joined, a table with text, a table of short numbers")
	printPeaks := func(name string, work func(input string)) {
		fmt.Printf("%-30s", name)
		for _, input := range inputs {
			peaks := make([]float64, *rounds)
			for round := range peaks {
				peaks[round] = peakOf(func() { work(input) })
			}
			fmt.Printf(" %5.0f", median(peaks)/float64(len(input)))
		}
		fmt.Println()
	}
	printPeaks("without WithSource", func(input string) { must(domq.Parse(strings.NewReader(input))) })
	for _, c := range usesOfSource {
		printPeaks(c.name, func(input string) { c.use(must(domq.Parse(strings.NewReader(input), domq.WithSource()))) })
	}
}

// peakOf returns the most bytes that work adds to what the process holds, garbage included.
func peakOf(work func()) float64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	inUse := func() float64 {
		metrics.Read(samples)
		return float64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
	}
	debug.FreeOSMemory()
	before := inUse()
	done := make(chan struct{})
	go func() {
		work()
		close(done)
	}()
	peak := before
	for tick := time.Tick(time.Millisecond); ; <-tick {
		peak = max(peak, inUse())
		select {
		case <-done:
			return peak - before
		default:
		}
	}
}
