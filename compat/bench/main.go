// Bench prints how many times faster domq is than goquery on real pages.
//
// Run ../fetch-pages.sh once, then:
//
//	go run . [-rounds n] [-only name] [-row text] [-pages folder]
//
// It exits with an error if the two libraries disagree on any result.
package main

import (
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
	"time"
)

var (
	rounds  = flag.Int("rounds", 3, "how many times to measure each thing; the median counts")
	folder  = flag.String("pages", "../pages", "the folder of *.html files to measure on")
	only    = flag.String("only", "", "run only the section of this name")
	row     = flag.String("row", "", "in the sections jobs and edits, run only the rows whose name has this text")
	profile = flag.String("cpuprofile", "", "write a CPU profile to this file")
)

var sections = []struct {
	name string
	run  func(pages []string)
}{
	{"headline", compareFreshPages},
	{"jobs", compareJobs},
	{"edits", compareEditings},
	{"everyday", func(pages []string) { compareSelectors(pages, everyday) }},
	{"sizzle", func(pages []string) { compareSelectors(pages, sizzleKind) }},
	{"floor", compareFloor},
	{"methods", compareMethods},
	{"pipeline", comparePipeline},
	{"scrape", compareScrape},
	{"until", compareUntil},
	{"source", compareSource},
	{"peak", measurePeaks},
	{"xml", func([]string) { compareXML() }},
	{"stream", func([]string) { measureStream() }},
	{"growth", func([]string) { compareGrowth() }},
	{"command", func([]string) { compareCommand() }},
	{"memory", compareMemory},
	{"large", func([]string) { compareLargePage() }},
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if *profile != "" {
		check(pprof.StartCPUProfile(must(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}
	var pages []string
	for _, name := range must(filepath.Glob(filepath.Join(*folder, "*.html"))) {
		// Both libraries get UTF-8 without a mark, since goquery reads nothing else.
		page := strings.ToValidUTF8(strings.TrimPrefix(string(must(os.ReadFile(name))), "\uFEFF"), "\uFFFD")
		// Only goquery searches inside a template, so those get a name that both search.
		pages = append(pages, strings.NewReplacer("<template", "<x-template", "</template", "</x-template").Replace(page))
	}
	if pages == nil {
		log.Panic("no pages: run compat/fetch-pages.sh first, or give -pages")
	}
	fmt.Printf("%d pages, %s, %s/%s, %d CPUs\n", len(pages), runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, s := range sections {
		if *only == "" || *only == s.name {
			fmt.Printf("\n== %s\n", s.name)
			s.run(pages)
		}
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func agree[T comparable](what string, theirs, ours T) {
	if theirs != ours {
		log.Fatalf("%s: goquery gives %.200s, domq %.200s", what, fmt.Sprint(theirs), fmt.Sprint(ours))
	}
}

// A race sums the times of the two libraries over the pages, round by round.
type race struct{ theirs, ours []time.Duration }

func newRace() *race { return &race{make([]time.Duration, *rounds), make([]time.Duration, *rounds)} }

// time runs each side so many times, and adds the mean to the round.
func (r *race) time(round, times int, theirs, ours func()) {
	r.add(round, timed(times, theirs), timed(times, ours))
}

func (r *race) add(round int, theirs, ours time.Duration) {
	r.theirs[round] += theirs
	r.ours[round] += ours
}

func timed(times int, work func()) time.Duration {
	start := time.Now()
	for range times {
		work()
	}
	return time.Since(start) / time.Duration(times)
}

func median[T time.Duration | float64](values []T) float64 {
	return float64(slices.Sorted(slices.Values(values))[len(values)/2])
}

// ratio compares each round with itself, since the machine's speed drifts between rounds.
func (r *race) ratio() float64 {
	ratios := make([]float64, len(r.ours))
	for round := range ratios {
		ratios[round] = float64(r.theirs[round]) / float64(r.ours[round])
	}
	return median(ratios)
}

// summary gives both times in microseconds a page, and their ratio.
func (r *race) summary(pages int) string {
	unit := float64(time.Microsecond) * float64(pages)
	return fmt.Sprintf("%9.1f %8.1f %6.2fx", median(r.theirs)/unit, median(r.ours)/unit, r.ratio())
}

func geometricMean(races []*race) float64 {
	sum := 0.0
	for _, r := range races {
		sum += math.Log(r.ratio())
	}
	return math.Exp(sum / float64(len(races)))
}
