package main

import (
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/PuerkitoBio/goquery"
	"golang.org/x/net/html"

	"github.com/go-domq/domq"
)

// A job is what a program does with a freshly parsed input. The two libraries must agree on its
// result and on the tree that it leaves.
type job struct {
	name   string
	inputs func(page string) []string
	theirs func(*goquery.Document) int
	ours   func(*domq.Document) int
}

const (
	wrapper = `<span class="link"></span>`
	snippet = `<span class="external">↗</span>`
)

var jobs = []job{
	{"a paragraph: read", shortParagraphs, theirReading, ourReading},
	{"a post: read", posts, theirReading, ourReading},
	{"a post: edit", posts, theirPostEdit, ourPostEdit},
	{"a page: edit", wholePage, theirPageEdit, ourPageEdit},
	{"a page: score and prune", wholePage, theirPruning, ourPruning},
	{"a page: prune, with raw nodes", wholePage, theirPruning, func(doc *domq.Document) int { return ourPruning(exposed(doc)) }},
}

func wholePage(page string) []string { return []string{page} }

func paragraphs(page string) []string {
	return domq.Map(must(domq.ParseString(page)).Find("p"), func(_ int, p *domq.Selection) string { return p.OuterHTML() })
}

func shortParagraphs(page string) []string {
	const maxBytes = 600
	return slices.DeleteFunc(paragraphs(page), func(p string) bool { return len(p) >= maxBytes })
}

func posts(page string) (all []string) {
	const paragraphsInPost = 8
	for post := range slices.Chunk(paragraphs(page), paragraphsInPost) {
		all = append(all, strings.Join(post, "\n"))
	}
	return all
}

func theirReading(doc *goquery.Document) int { return doc.Find("a[href]").Length() + len(doc.Text()) }

func ourReading(doc *domq.Document) int { return doc.Find("a[href]").Length() + len(doc.Text()) }

func theirPostEdit(doc *goquery.Document) int {
	doc.Find("a[href]").SetAttr("rel", "nofollow").AddClass("out").WrapHtml(wrapper)
	doc.Find("img").Remove()
	return strings.Count(must(doc.Find("body").Html()), "</span>")
}

func ourPostEdit(doc *domq.Document) int {
	doc.Find("a[href]").SetAttr("rel", "nofollow").AddClass("out").Wrap(domq.HTML(wrapper))
	doc.Find("img").Remove()
	return strings.Count(doc.Find("body").HTML(), "</span>")
}

func theirPageEdit(doc *goquery.Document) int {
	doc.Find("script, style, nav").Remove()
	links := doc.Find("a[href]").Each(func(_ int, a *goquery.Selection) { a.SetAttr("rel", "nofollow").AppendHtml(snippet) })
	check(html.Render(io.Discard, doc.Get(0)))
	return links.Length()
}

func ourPageEdit(doc *domq.Document) int {
	doc.Find("script, style, nav").Remove()
	links := doc.Find("a[href]").Each(func(_ int, a *domq.Selection) { a.SetAttr("rel", "nofollow").Append(domq.HTML(snippet)) })
	check(doc.Render(io.Discard))
	return links.Length()
}

const unlikelyContent = ".sidebar, .footer, .comment, [hidden]"

func theirPruning(doc *goquery.Document) (score int) {
	doc.Find("div, p, td").Each(func(_ int, block *goquery.Selection) {
		links, commas := block.Find("a").Length(), strings.Count(block.Text(), ",")
		score += commas - links
		if block.Is(unlikelyContent) || links > 2 && commas == 0 {
			block.Remove()
		}
	})
	return score
}

func ourPruning(doc *domq.Document) (score int) {
	doc.Find("div, p, td").Each(func(_ int, block *domq.Selection) {
		links, commas := block.Find("a").Length(), strings.Count(block.Text(), ",")
		score += commas - links
		if block.Is(unlikelyContent) || links > 2 && commas == 0 {
			block.Remove()
		}
	})
	return score
}

// exposed hands out a raw node, as most programs that came from goquery do.
func exposed(doc *domq.Document) *domq.Document {
	doc.Node(0)
	return doc
}

func theirDocument(input string) *goquery.Document {
	return must(goquery.NewDocumentFromReader(strings.NewReader(input)))
}

func ourDocument(input string) *domq.Document { return must(domq.Parse(strings.NewReader(input))) }

// verify runs j once on input.
func (j job) verify(input string) {
	theirs, ours := theirDocument(input), ourDocument(input)
	agree(j.name, j.theirs(theirs), j.ours(ours))
	agreeOnTrees(j.name, theirs, ours)
}

func agreeOnTrees(what string, theirs *goquery.Document, ours *domq.Document) {
	check(ours.Err())
	want, got := contentsOf(theirs.Get(0)), contentsOf(ours.Node(0))
	for i := range min(len(want), len(got)) {
		agree(what, want[i], got[i])
	}
	agree(what, len(want), len(got))
}

// contentsOf lists a tree's elements and text. It leaves out what the libraries only spell
// differently: comments, the order of attributes, white space in values, and an empty class.
func contentsOf(root *html.Node) (lines []string) {
	for n := range root.Descendants() {
		if n.Type != html.ElementNode && n.Type != html.TextNode {
			continue
		}
		var attrs []string
		for _, a := range n.Attr {
			if a.Key != "class" || a.Val != "" {
				attrs = append(attrs, a.Key+"="+strings.Join(strings.Fields(a.Val), " "))
			}
		}
		slices.Sort(attrs)
		lines = append(lines, fmt.Sprint(n.Parent.Data, " > ", n.Data, attrs))
	}
	return lines
}

// inTurns times the two sides on each batch of inputs, one after the other. They take turns
// at going first, which fetches the batch into the processor's cache for the other.
func inTurns(batches [][]string, theirs, ours func(batch []string)) *race {
	r := newRace()
	sides := [...]func([]string){theirs, ours}
	for round := range *rounds {
		runtime.GC()
		for i, batch := range batches {
			var took [len(sides)]time.Duration
			for j := range sides {
				side := (round + i + j) % len(sides)
				took[side] = timed(1, func() { sides[side](batch) })
			}
			r.add(round, took[0], took[1])
		}
	}
	return r
}

func (j job) runTheirs(batch []string) {
	for _, input := range batch {
		j.theirs(theirDocument(input))
	}
}

func (j job) runOurs(batch []string) {
	for _, input := range batch {
		j.ours(ourDocument(input))
	}
}

func compareJobs(pages []string) {
	fmt.Println("µs an input, with parsing: goquery, domq")
	for _, j := range jobs {
		if !strings.Contains(j.name, *row) {
			continue
		}
		for _, page := range pages {
			for _, input := range j.inputs(page) {
				j.verify(input)
			}
		}
		var batches [][]string
		inputs := 0
		for _, page := range repeated(pages) {
			batches = append(batches, j.inputs(page))
			inputs += len(batches[len(batches)-1])
		}
		fmt.Printf("%-30s %s\n", j.name, inTurns(batches, j.runTheirs, j.runOurs).summary(inputs))
	}
	if name := "a page: edit, two goroutines"; strings.Contains(name, *row) {
		const pagesInBatch = 20
		j, pages := job{theirs: theirPageEdit, ours: ourPageEdit}, repeated(pages)
		batches := slices.Collect(slices.Chunk(pages, pagesInBatch))
		fmt.Printf("%-30s %s\n", name, inTurns(batches, onTwoGoroutines(j.runTheirs), onTwoGoroutines(j.runOurs)).summary(len(pages)))
	}
}

func onTwoGoroutines(run func(batch []string)) func([]string) {
	return func(batch []string) {
		var wg sync.WaitGroup
		wg.Go(func() { run(batch[:len(batch)/2]) })
		wg.Go(func() { run(batch[len(batch)/2:]) })
		wg.Wait()
	}
}
