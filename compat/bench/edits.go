package main

import (
	"fmt"
	"strings"
	"time"

	"github.com/PuerkitoBio/goquery"

	"github.com/go-domq/domq"
)

type (
	theirSelection = *goquery.Selection
	ourSelection   = *domq.Selection
)

// An editing is one family of editing methods. It is given a page's links, all at once or one by
// one, and an empty element at the end of the body.
type editing struct {
	name   string
	theirs func(links, bin theirSelection)
	ours   func(links, bin ourSelection)
}

var editings = []editing{
	{"SetAttr", func(s, _ theirSelection) { s.SetAttr("rel", "nofollow") }, func(s, _ ourSelection) { s.SetAttr("rel", "nofollow") }},
	{"RemoveAttr", func(s, _ theirSelection) { s.RemoveAttr("href") }, func(s, _ ourSelection) { s.RemoveAttr("href") }},
	{
		"AddClass, ToggleClass, RemoveClass",
		func(s, _ theirSelection) { s.AddClass("out").ToggleClass("on").RemoveClass("out") },
		func(s, _ ourSelection) { s.AddClass("out").ToggleClass("on").RemoveClass("out") },
	},
	{"SetText", func(s, _ theirSelection) { s.SetText("link") }, func(s, _ ourSelection) { s.SetText("link") }},
	{"SetHTML", func(s, _ theirSelection) { s.SetHtml(snippet) }, func(s, _ ourSelection) { s.SetHTML(snippet) }},
	{
		"Append, Prepend markup",
		func(s, _ theirSelection) { s.AppendHtml(snippet).PrependHtml(snippet) },
		func(s, _ ourSelection) { s.Append(domq.HTML(snippet)).Prepend(domq.HTML(snippet)) },
	},
	{
		"Append new markup each time",
		func(s, _ theirSelection) { s.AppendHtml(theirNotes.next()) },
		func(s, _ ourSelection) { s.Append(domq.HTML(ourNotes.next())) },
	},
	{
		"Before, After markup",
		func(s, _ theirSelection) { s.BeforeHtml(snippet).AfterHtml(snippet) },
		func(s, _ ourSelection) { s.Before(domq.HTML(snippet)).After(domq.HTML(snippet)) },
	},
	{"ReplaceWith markup", func(s, _ theirSelection) { s.ReplaceWithHtml(snippet) }, func(s, _ ourSelection) { s.ReplaceWith(domq.HTML(snippet)) }},
	{"Append a selection", func(s, bin theirSelection) { bin.AppendSelection(s) }, func(s, bin ourSelection) { bin.Append(s) }},
	{"Append a clone", func(s, bin theirSelection) { bin.AppendSelection(s.Clone()) }, func(s, bin ourSelection) { bin.Append(s.Clone()) }},
	{"Wrap", func(s, _ theirSelection) { s.WrapHtml(wrapper) }, func(s, _ ourSelection) { s.Wrap(domq.HTML(wrapper)) }},
	{"WrapInner", func(s, _ theirSelection) { s.WrapInnerHtml(wrapper) }, func(s, _ ourSelection) { s.WrapInner(domq.HTML(wrapper)) }},
	{"WrapAll", func(s, _ theirSelection) { s.WrapAllHtml(wrapper) }, func(s, _ ourSelection) { s.WrapAll(domq.HTML(wrapper)) }},
	{"Unwrap", func(s, _ theirSelection) { s.Contents().Unwrap() }, func(s, _ ourSelection) { s.Contents().Unwrap() }},
	{"Remove", func(s, _ theirSelection) { s.Remove() }, func(s, _ ourSelection) { s.Remove() }},
	{"Empty", func(s, _ theirSelection) { s.Empty() }, func(s, _ ourSelection) { s.Empty() }},
}

// notes gives markup that no cache has seen.
type notes int

var theirNotes, ourNotes notes

func (n *notes) next() string {
	*n++
	return fmt.Sprintf("<sup>%d</sup>", *n)
}

const (
	// editedLinks leaves out the links in SVG, where goquery parses markup otherwise, and links in links.
	editedLinks = "a[href]:not(svg a, a a)"
	bin         = `<div id="bench-bin"></div>`
)

// prepare returns the edit of one page by each library, with the searches already done.
func (e editing) prepare(theirs *goquery.Document, ours *domq.Document, oneByOne bool) (theirEdit, ourEdit func()) {
	theirLinks, theirBin := theirs.Find(editedLinks), theirs.Find("body").AppendHtml(bin).Children().Last()
	ourLinks, ourBin := ours.Find(editedLinks), ours.Find("body").Append(domq.HTML(bin)).Children().Last()
	if !oneByOne {
		return func() { e.theirs(theirLinks, theirBin) }, func() { e.ours(ourLinks, ourBin) }
	}
	theirEdit = func() { theirLinks.Each(func(_ int, link theirSelection) { e.theirs(link, theirBin) }) }
	ourEdit = func() { ourLinks.Each(func(_ int, link ourSelection) { e.ours(link, ourBin) }) }
	return theirEdit, ourEdit
}

func (e editing) race(pages []string, oneByOne bool) *race {
	r := newRace()
	for round := range *rounds {
		for i, page := range pages {
			theirs, ours := parseBoth(page)
			theirEdit, ourEdit := e.prepare(theirs, ours, oneByOne)
			// Each searches straight before it edits, as a program would, so its tree is in the processor's cache.
			var theirTime, ourTime time.Duration
			for turn := range 2 {
				if (round+i+turn)%2 == 0 {
					theirs.Find(editedLinks)
					theirTime = timed(1, theirEdit)
				} else {
					ours.Find(editedLinks)
					ourTime = timed(1, ourEdit)
				}
			}
			r.add(round, theirTime, ourTime)
			if round == 0 {
				agreeOnTrees(e.name, theirs, ours)
			}
		}
	}
	return r
}

func compareEditings(pages []string) {
	fmt.Printf("%-36s %26s %26s\n", "µs for a page's links: goquery, domq", "in one call", "one by one")
	for _, e := range editings {
		if strings.Contains(e.name, *row) {
			fmt.Printf("%-36s %s %s\n", e.name, e.race(pages, false).summary(len(pages)), e.race(pages, true).summary(len(pages)))
		}
	}
	if name := "labels"; strings.Contains(name, *row) {
		compareLabelling(pages)
	}
}

// compareLabelling shows what Remove costs when each node has to remember its document.
func compareLabelling(pages []string) {
	fmt.Printf("\n%-36s %26s %26s\n", "ns to remove a link: goquery, domq", "in one call", "one by one")
	for _, tree := range []struct {
		name string
		of   func(*domq.Document) ourSelection
	}{
		{"a page", func(doc *domq.Document) ourSelection { return doc.Selection }},
		{"a page, with raw nodes", func(doc *domq.Document) ourSelection { return exposed(doc).Selection }},
		{"a clone of a page", (*domq.Document).Clone},
	} {
		fmt.Printf("%-36s %s %s\n", tree.name, raceRemovals(pages, tree.of, false), raceRemovals(pages, tree.of, true))
	}
}

func raceRemovals(pages []string, treeOf func(*domq.Document) ourSelection, oneByOne bool) string {
	r, removed := newRace(), 0
	for round := range *rounds {
		for _, page := range pages {
			theirs, ours := parseBoth(page)
			theirLinks, ourLinks := theirs.Find(editedLinks), treeOf(ours).Find(editedLinks)
			removed += ourLinks.Length()
			if oneByOne {
				r.time(round, 1,
					func() { theirLinks.Each(func(_ int, link theirSelection) { link.Remove() }) },
					func() { ourLinks.Each(func(_ int, link ourSelection) { link.Remove() }) })
			} else {
				r.time(round, 1, func() { theirLinks.Remove() }, func() { ourLinks.Remove() })
			}
		}
	}
	links := float64(removed / *rounds)
	return fmt.Sprintf("%9.0f %8.0f %6.2fx", median(r.theirs)/links, median(r.ours)/links, r.ratio())
}
